import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';

// What component libraries do, each reduced to a few lines.

const Title = createContext('Title');
const Heading = () => <div id="title">{useContext(Title)}</div>;

/** Starts its work once, behind a flag that its cleanup lowers. */
function Guarded() {
  const isRunning = useRef(false);
  const [, renderAgain] = useState(0);
  useEffect(() => {
    if (isRunning.current) return undefined;
    isRunning.current = true;
    window.running = true;
    renderAgain(1);
    return () => void (isRunning.current = window.running = false);
  }, []);
  return (
    <section id="scroller" style={{ height: 40, overflow: 'auto' }}>
      <input aria-label="Note" />
      <p style={{ height: 400 }} />
    </section>
  );
}

function Attached({ children }) {
  const [container] = useState(() => document.createElement('div'));
  useLayoutEffect(() => {
    document.body.append(container);
    return () => container.remove();
  }, [container]);
  return createPortal(children, container);
}

function MadeInEffect({ children }) {
  const [container, setContainer] = useState(null);
  useLayoutEffect(() => {
    const made = document.body.appendChild(document.createElement('div'));
    setContainer(made);
    return () => made.remove();
  }, []);
  return container && createPortal(children, container);
}

function Presence() {
  const [children, setChildren] = useState([]);
  return (
    <p>
      <button onClick={() => setChildren([<b key="a" />])}>Enter</button>
      {children.map((child) => child.key)}
    </p>
  );
}

class Price {
  cents = 250;
  format() {
    return `${this.cents / 100} euros`;
  }
}

function Quote() {
  const [price, setPrice] = useState(null);
  return <button onClick={() => setPrice(new Price())}>{price?.format() ?? 'Quote'}</button>;
}

class Bell {
  rings = 0;
  listeners = new Set();
  ring() {
    this.rings++;
    for (const listener of this.listeners) listener();
  }
}
const shared = new Bell();

function Door() {
  const [bell] = useState(shared);
  const [, setRings] = useState(0);
  useEffect(() => void bell.listeners.add(() => setRings(bell.rings)), [bell]);
  return <button onClick={() => shared.ring()}>{bell === shared ? 'Ring' : 'A copy'}</button>;
}

function App() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Heading />
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      <div contentEditable id="editor" />
      <Presence />
      <Quote />
      <Door />
      {isOpen && <Guarded />}
      {isOpen && <Attached>attached</Attached>}
      {isOpen && <MadeInEffect>made</MadeInEffect>}
    </>
  );
}

createRoot(document.getElementById('root')).render(<App />);
window.started = true;
