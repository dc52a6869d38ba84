import { Component, createContext, useContext, useEffect, useId, useRef, useState } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { log } from '../../contract/apps/log.ts';

const UnitContext = createContext('kg');

function Field() {
  const id = useId();
  const edits = useRef(0);
  const [text, setText] = useState('');
  const change = (event) => {
    edits.current++;
    setText(event.target.value);
  };
  return (
    <p>
      <label htmlFor={id}>Weight</label>
      <input id={id} value={text} onChange={change} />
      <output>{`${edits.current} edits in ${useContext(UnitContext)}`}</output>
    </p>
  );
}

export function Weighing() {
  const [round, setRound] = useState(0);
  return (
    <>
      <button onClick={() => setRound(round + 1)}>next</button>
      <Field key={round} />
    </>
  );
}

/** Derives state while it renders, the way React's manual shows. */
export function Conversions() {
  const unit = useContext(UnitContext);
  const [lastUnit, setLastUnit] = useState(unit);
  const [changes, setChanges] = useState(0);
  const [clicks, setClicks] = useState(0);
  if (unit !== lastUnit) {
    setLastUnit(unit);
    setChanges(changes + 1);
  }
  return (
    <>
      <button onClick={() => setClicks(clicks + 1)}>click</button>
      <output id="out">{`${unit}, ${changes} changes, ${clicks} clicks`}</output>
    </>
  );
}

function Icon() {
  const [shape] = useState('star');
  return <b>{shape}</b>;
}

export function Markup() {
  const [first, setFirst] = useState('first');
  const markup = renderToString(<Icon />);
  const [second] = useState('second');
  return <button onClick={() => setFirst('changed')}>{`${first} ${markup} ${second}`}</button>;
}

function Greeting({ who }) {
  const [waves, setWaves] = useState(0);
  return <button id={useId()} onClick={() => setWaves(waves + 1)}>{`${who} ${waves}`}</button>;
}

export function hydrated(container) {
  container.innerHTML = renderToString(<Greeting who="server" />);
  window.serverButton = container.firstChild;
  hydrateRoot(container, <Greeting who="server" />);
}

export function mismatched(container) {
  container.innerHTML = renderToString(<Greeting who="server" />);
  hydrateRoot(container, <Greeting who="client" />, { onRecoverableError: () => log('recovered') });
}

export function refilled(container) {
  const root = createRoot(container);
  window.fill = (who) => root.render(who && <Greeting who={who} />);
  window.fill('first');
}

class Boundary extends Component {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  componentDidCatch() {
    log('reported');
  }
  render() {
    return <output id="out">{this.state.hasFailed ? 'failed' : this.props.children}</output>;
  }
}

function Scale() {
  const unit = useContext(UnitContext);
  const [load, setLoad] = useState(0);
  useEffect(() => void (window.load = setLoad), []);
  if (unit === 'stone') throw new Error('Unknown unit');
  return `${load} ${unit}`;
}

export function Unguarded() {
  return (
    <output id="out">
      <Scale />
    </output>
  );
}

export function Guarded() {
  return (
    <Boundary>
      <Scale />
    </Boundary>
  );
}

/** As a library with no source map would have them. */
export function anonymous(container) {
  const [first, second] = [createContext(1), createContext(2)];
  const CartProvider = ({ children }) => (
    <first.Provider value={10}>
      <second.Provider value={20}>{children}</second.Provider>
    </first.Provider>
  );
  createRoot(container).render(
    <CartProvider>
      <Conversions />
    </CartProvider>,
  );
}
