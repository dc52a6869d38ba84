import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

// Timers that all have the same delay.

const DELAY = 200;

function useInterval(isOn) {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const timer = isOn && setInterval(() => setCount((it) => it + 1), DELAY);
    return () => clearInterval(timer);
  }, [isOn]);
  return count;
}

function useTimeouts() {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const next = () => (timer = setTimeout(() => (setCount((it) => it + 1), next()), DELAY));
    let timer = next();
    return () => clearTimeout(timer);
  }, []);
  return count;
}

function Counters() {
  const [presses, setPresses] = useState(0);
  const counts = [useInterval(true), useTimeouts(), useInterval(presses > 0)];
  const press = () => {
    setPresses(presses + 1);
    // Like a library's deadline for a transition, which runs out in one run and not in the next.
    for (let left = 3; left > 0; left--) setTimeout(() => {}, DELAY);
  };
  return (
    <>
      <button onClick={press}>Press</button>
      <output hidden>{counts.join()}</output>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Counters />);
