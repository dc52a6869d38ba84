import { useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const NAMES = ['Ada', 'Alan', 'Grace'];
const LONG_MS = 250;

/** Measures a drag by both of the clocks that gesture libraries use. */
function Card() {
  const [fate, setFate] = useState('waiting');
  const drag = useRef({ events: [], movedAt: 0 }).current;
  const follow = (event) => {
    if (event.type === 'pointerdown') drag.events = [];
    if (event.buttons) drag.events.push(event.nativeEvent ?? event);
    if (event.buttons) drag.movedAt = performance.now();
  };
  const release = ({ timeStamp }) => {
    window.gaps = drag.events.map((it) => (timeStamp - it.timeStamp).toFixed(1));
    setFate(performance.now() - drag.movedAt > LONG_MS ? 'put down' : 'thrown');
  };
  return (
    <p style={{ padding: 30 }} data-testid="card" onPointerDown={follow} onPointerMove={follow} onPointerUp={release}>
      Card {fate}
    </p>
  );
}

function Hold() {
  const [isArmed, setArmed] = useState(false);
  const timer = useRef(0);
  return (
    <button
      onPointerDown={() => (timer.current = setTimeout(() => setArmed(true), 2 * LONG_MS))}
      onPointerUp={() => clearTimeout(timer.current)}
    >
      {isArmed ? 'Armed' : 'Hold to arm'}
    </button>
  );
}

/** Enter takes the first suggestion, if that has come. */
function Search() {
  const [suggested, setSuggested] = useState<string[]>([]);
  const [chosen, setChosen] = useState('nobody');
  const suggest = async (text) => {
    await fetch('/api/names');
    setSuggested(NAMES.filter((it) => it.startsWith(text)));
  };
  return (
    <div>
      <input
        aria-label="Name"
        onInput={(event) => void suggest(event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && setChosen(suggested[0] ?? 'no match')}
      />
      <p>{suggested.map((it) => `Try ${it}`).join()}</p>
      <p>Chose {chosen}</p>
    </div>
  );
}

/** Like a virtual list, it knows only the parts that it has been scrolled through. */
function List() {
  const [seen, setSeen] = useState([0]);
  const note = (part) => setSeen((parts) => (parts.includes(part) ? parts : [...parts, part]));
  return (
    <div
      data-testid="list"
      style={{ height: 100, overflow: 'auto' }}
      onScroll={(event) => note(Math.floor(event.currentTarget.scrollTop / 400))}
    >
      <div style={{ height: 5000 }} title={seen.join()} />
    </div>
  );
}

createRoot(document.getElementById('root')).render(
  <>
    <Card />
    <Hold />
    <Search />
    <List />
  </>,
);
