import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

// Every way to draw a random value and to read the clock, beside a mock server that runs in the page.

const makeId = () => crypto.randomUUID();
const seed = new Date().getTime();

navigator.serviceWorker.onmessage = ({ ports }) => {
  ports[0].postMessage({ id: makeId(), luck: Math.random(), at: Date.now() });
};

function readAll(event) {
  const precisely = new Intl.DateTimeFormat('en', { second: 'numeric', fractionalSecondDigits: 3 });
  const one = Math.random();
  const two = Math.random();
  return {
    random: [one, two, makeId(), crypto.getRandomValues(new Uint32Array(1))[0] % 1000],
    bytes: crypto.getRandomValues(new Uint8Array(12)).join(),
    dates: [seed, Date.now(), new Date().toISOString(), Date(), precisely.format(), precisely.formatToParts()[2].value],
    temporal: [String(Temporal.Now.instant()), String(Temporal.Now.plainTimeISO())],
    elapsed: [performance.now(), performance.timeOrigin, event.timeStamp, document.timeline.currentTime],
  };
}

function Form() {
  const [saved, setSaved] = useState([]);
  const save = async (event) => {
    const { id } = await (await fetch('/mock', { method: 'POST' })).json();
    const entry = { id, ...readAll(event) };
    setSaved((all) => [...all, entry]);
  };
  return (
    <>
      <button onClick={save}>Save</button>
      <output>{JSON.stringify(saved)}</output>
    </>
  );
}

function Stopwatch() {
  const [isOn, setIsOn] = useState(false);
  const [ticks, setTicks] = useState(0);
  const [steps, setSteps] = useState(0);
  const [frame, setFrame] = useState([0, 0, 0]);
  const frames = useRef(0);
  useEffect(() => {
    if (!isOn) return undefined;
    const began = performance.now();
    const interval = setInterval(() => setTicks((it) => it + 1), 16);
    let timeout;
    const step = () => (timeout = setTimeout(() => (setSteps((it) => it + 1), step()), 7));
    step();
    const draw = (time) => {
      setFrame([++frames.current, time, performance.now() - began]);
      request = requestAnimationFrame(draw);
    };
    let request = requestAnimationFrame(draw);
    return () => (clearInterval(interval), clearTimeout(timeout), cancelAnimationFrame(request));
  }, [isOn]);
  return (
    <>
      <button onClick={() => setIsOn(!isOn)}>{isOn ? 'Stop' : 'Start'}</button>
      <p data-frames={frame[0]}>{[ticks, steps, ...frame].join(' ')}</p>
    </>
  );
}

await navigator.serviceWorker.register('/mock.js');
if (!navigator.serviceWorker.controller)
  await new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
createRoot(document.getElementById('root')).render(
  <>
    <Form />
    <Stopwatch />
  </>,
);
