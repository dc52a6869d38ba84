import { Component, createContext, memo, useContext, useEffect, useRef, useState, useSyncExternalStore } from 'react';

const makeDoc = (size) => ({ edits: 0, rows: Array.from({ length: size }, (_, id) => ({ id, qty: 1 })) });
const Doc = createContext(null);

const Qty = memo(function Qty({ rows }) {
  return <p id="qty">{rows.at(-10).qty}</p>;
});

function Editor({ size }) {
  const [doc, setDoc] = useState(() => makeDoc(size));
  window.doc = doc;
  const more = () => {
    doc.rows.at(-10).qty++;
    setDoc({ ...doc, edits: doc.edits + 1 });
  };
  return (
    <Doc.Provider value={doc}>
      <button onClick={more}>more</button>
      <p id="shown">{doc.rows.at(-10).qty}</p>
      <Qty rows={doc.rows} />
    </Doc.Provider>
  );
}

export const Rows = () => <Editor size={100} />;
export const ManyRows = () => <Editor size={5000} />;

const Limits = createContext({ rows: makeDoc(400).rows });
const store = { state: makeDoc(400), subscribe: () => () => {}, read: () => store.state };
const outside = makeDoc(400);

class Tally extends Component {
  state = { count: 0 };
  render() {
    window.tally = this;
    return <button onClick={() => this.setState({ count: 1 })}>count</button>;
  }
}

export function Places() {
  const stored = useSyncExternalStore(store.subscribe, store.read);
  const clicks = useRef({ count: 0 });
  Object.assign(window, { stored, outside, limits: useContext(Limits) });
  return (
    <>
      <button onClick={() => clicks.current.count++}>tick</button>
      <button onClick={() => stored.rows[390].qty++}>stock</button>
      <Qty rows={outside.rows} />
      <Tally />
    </>
  );
}

const Depth = createContext(0);
const User = createContext({ name: 'Ada' });

function Leaf() {
  return <p id="depth">{useContext(Depth)}</p>;
}

function Level({ children }) {
  return <Depth.Provider value={useContext(Depth) + 1}>{children}</Depth.Provider>;
}

function Name() {
  return <b id="name">{useContext(User).name}</b>;
}

export function Account() {
  const [isOpen, setOpen] = useState(true);
  return (
    <main>
      <button onClick={() => setOpen(!isOpen)}>toggle</button>
      {isOpen && <Name />}
      <Level>
        <Leaf />
      </Level>
    </main>
  );
}

class Guard extends Component {
  state = { failed: false };
  static getDerivedStateFromError() {
    return { failed: true };
  }
  render() {
    return this.state.failed ? <b id="name">failed</b> : this.props.children;
  }
}

export function Guarded() {
  return (
    <Guard>
      <Name />
    </Guard>
  );
}

function Loader() {
  const [phase, setPhase] = useState('idle');
  useEffect(() => {
    setPhase('loading');
    void fetch('/missing/list');
  }, []);
  return <i>{phase}</i>;
}

export function Paying() {
  const [status, setStatus] = useState('idle');
  const [note, setNote] = useState('');
  const pay = async () => {
    setStatus('paying');
    const request = new Request('/missing/pay', { method: 'POST', body: '{"sum":5}' });
    const answer = fetch(new Request(request.clone(), { headers: { accept: 'text/plain' } }));
    setNote('sent');
    await answer;
    setStatus('again');
    await fetch('/missing/again');
    setStatus('done');
  };
  return (
    <>
      <button onClick={pay}>pay</button>
      <p id="status">{`${status} ${note}`}</p>
      <Loader />
    </>
  );
}
