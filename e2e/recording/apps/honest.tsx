import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Title = createContext('Bookings');
Title.displayName = 'Title';
const send = (body) => (document.title = JSON.stringify(body));
const kept = { room: '', stock: 0, city: '' };

function Heading() {
  return <h1>{useContext(Title)}</h1>;
}

/** Uncontrolled fields, each kept in another place that is not state. */
function Booking() {
  const replaced = useRef({ guest: '' });
  const note = useRef('');
  const extras = useRef({ chosen: [] }).current;
  const submit = () =>
    send({ ...replaced.current, note: note.current, room: kept.room, city: kept.city, extras: extras.chosen });
  return (
    <p>
      <input aria-label="Guest" onChange={(it) => (replaced.current = { guest: it.currentTarget.value })} />
      <input aria-label="Note" onChange={(it) => (note.current = it.currentTarget.value)} />
      <input aria-label="Room" onChange={(it) => (kept.room = it.currentTarget.value)} />
      <button onClick={() => extras.chosen.push('cot')}>Extra</button>
      <button onClick={submit}>Book</button>
    </p>
  );
}

/** Mirrors a store in state, and reads the store again after each render, as some form libraries do. */
function City() {
  const [city, setCity] = useState('');
  useEffect(() => setCity(kept.city));
  return <input aria-label="City" value={city} onChange={(it) => setCity((kept.city = it.currentTarget.value))} />;
}

/** All of this can be put back. */
function Desk() {
  const [count, setCount] = useState(0);
  const log = useRef({ lines: [] });
  const field = useRef(null);
  useEffect(() => {
    document.documentElement.dataset.theme = `theme-${count}`;
    field.current.value = `ticket ${count}`;
  }, [count]);
  const next = () => {
    log.current.lines.push(`line ${count}`);
    setCount(count + 1);
  };
  return (
    <>
      <button onClick={next}>Next</button>
      <input aria-label="Ticket" ref={field} />
      <output>{log.current.lines.join()}</output>
      <div data-testid="list" style={{ height: 40, overflow: 'auto' }}>
        <p style={{ height: 400 }}>Rooms</p>
      </div>
    </>
  );
}

function Stock() {
  const [, render] = useState(0);
  return <button onClick={() => render(++kept.stock)}>Stock {kept.stock}</button>;
}

/** Effects draw all of this: text, and a size. */
function Gauge() {
  const [level, setLevel] = useState(0);
  const [label, bar] = [useRef(null), useRef(null)];
  useEffect(() => void (label.current.textContent = `Level ${level}`), [level]);
  useEffect(() => void (bar.current.style.width = `${20 + level * 40}px`), [level]);
  return (
    <>
      <button onClick={() => setLevel(level + 1)}>Raise</button>
      <p ref={label} />
      <div ref={bar} style={{ height: 10, background: 'teal' }} />
    </>
  );
}

function Routes() {
  const [isOpen, setOpen] = useState(false);
  const { Help } = window as { Help?: () => string };
  const open = () => import(`${location.origin}/help.js`).then(() => setOpen(true));
  return <nav>{isOpen && Help ? <Help /> : <button onClick={open}>Help</button>}</nav>;
}

createRoot(document.getElementById('root')!).render(
  <>
    <Heading />
    <Booking />
    <City />
    <Desk />
    <Stock />
    <Gauge />
    <Routes />
  </>,
);
