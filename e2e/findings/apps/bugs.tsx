import { createContext, useCallback, useContext, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';

// Each bug stands beside sound code that looks like it.

const Rate = createContext(1);
const ask = (query: string) => fetch(`/gate?q=${query}`).then((response) => response.json());

function Climber() {
  const [height, setHeight] = useState(0);
  const limits = { top: 120 };
  useEffect(() => {
    if (height < limits.top) setHeight(height + 1); // loop
  }, [limits]);
  return <p>Height {height}</p>;
}

function Countdown() {
  const [left, setLeft] = useState(60);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    if (left > 0) setTimeout(() => setLeft(left - 1), 1);
  }, [left]);
  useLayoutEffect(() => setWidth(left * 2), [left]);
  return <p title={String(width)}>Left {left}</p>;
}

function Search() {
  const [query, setQuery] = useState('');
  const [results, setResults] = useState<string[]>([]);
  const [log, setLog] = useState<string[]>([]);
  const [letters, setLetters] = useState(0);
  useEffect(() => {
    if (!query) return;
    void ask(query).then((answer: string) => {
      setResults([answer]); // race
      setLog((before) => [...before, answer]);
      setLetters((before) => before + answer.length);
    });
  }, [query]);
  return (
    <p>
      <input aria-label="Search" value={query} onInput={(event: any) => setQuery(event.target.value)} />
      Found {results.join()} of {log.length} in {letters}
    </p>
  );
}

function Order({ price }: { price: number }) {
  const [count, setCount] = useState(1);
  const [paid, setPaid] = useState(0);
  const [clicks, setClicks] = useState(0);
  const rate = useContext(Rate);
  const total = useMemo(() => count * price, [count, price]);
  const pay = useCallback(() => setPaid(count * price * rate), [price]); // stale
  const tally = useCallback(() => setClicks((before) => before + price), []);
  useEffect(() => {
    document.title = `From ${count}`;
    addEventListener('keydown', () => setClicks((before) => before + 1));
  }, []);
  useEffect(() => addEventListener('keyup', () => console.log('count', count)), []); // listener
  return (
    <p title={`${total} ${clicks}`}>
      <button onClick={() => setCount(count + 1)}>More</button>
      <button onClick={tally}>Tally</button>
      <button onClick={pay}>Pay</button>
      Paid {paid}
    </p>
  );
}

function Clock() {
  const [ticks, setTicks] = useState(0);
  useEffect(() => void setInterval(() => setTicks(ticks + 1), 20), []); // interval
  return <p>Ticks {ticks}</p>;
}

function Tags() {
  const [tags, setTags] = useState(['new']);
  const [notes] = useState(['first']); // notes
  const [rows, setRows] = useState([{ done: false }]);
  const tag = () => {
    tags.push('sale');
    setTags(tags); // in place
  };
  const finish = () => {
    rows[0]!.done = true;
    setRows([...rows]);
  };
  return (
    <p>
      <button onClick={finish}>Finish</button>
      <button onClick={tag}>Tag</button>
      <button onClick={() => notes.push('second')}>Note</button>
      {[...tags, ...notes, rows[0]!.done].join()}
    </p>
  );
}

function Price() {
  return <b>{useContext(Rate)}</b>;
}

function App() {
  const [shown, show] = useState('');
  return (
    <main>
      {['Climb', 'Count down', 'Peek', 'Tick', 'Hide'].map((name) => (
        <button key={name} onClick={() => show(name)}>
          {name}
        </button>
      ))}
      {shown === 'Climb' && <Climber />}
      {shown === 'Count down' && <Countdown />}
      {shown === 'Peek' && <Price />}
      {shown === 'Tick' && <Clock />}
      <Search />
      <Rate.Provider value={2}>
        <Order price={5} />
      </Rate.Provider>
      <Tags />
    </main>
  );
}

function Greeting() {
  return <h1>Good evening</h1>;
}

const root = document.getElementById('root')!;
if (location.search === '?hydrate') hydrateRoot(root, <Greeting />);
else createRoot(root).render(location.search ? <Greeting /> : <App />);
