import { createContext, memo, useContext, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const [VIEWS, ROWS] = ['views', 'rows'].map((name) => Number(new URLSearchParams(location.search).get(name) ?? 10_000));
const SHOWN_ROWS = 50;

const Theme = createContext('light');
const Locale = createContext('en');
const User = createContext(null);
const Flags = createContext([]);
const Density = createContext(1);
const USER = { name: 'Ada' };
const FLAGS = ['beta'];

const setters = [];
const controls = {};

function Item({ index }) {
  const [count, setCount] = useState(0);
  setters[index] = setCount;
  return <p>{`${useContext(Theme)} ${count}`}</p>;
}

/** A hundred children at most, as in a real tree. */
const Group = memo(function Group({ from, size }) {
  const each = 100 ** Math.ceil(Math.log(size) / Math.log(100) - 1.001);
  const starts = Array.from({ length: size / each }, (_, i) => from + i * each);
  return (
    <div>
      {starts.map((at) => (each === 1 ? <Item key={at} index={at} /> : <Group key={at} from={at} size={each} />))}
    </div>
  );
});

const Row = memo(function Row({ row }) {
  return <li>{row.sold}</li>;
});

/** Shows a window of its rows, as a virtual list does, so that rendering does not hide the cost of recording them. */
function Table() {
  const [rows, setRows] = useState(() => Array.from({ length: ROWS }, (_, id) => ({ id, name: `Row ${id}`, sold: 0 })));
  controls.setRows = setRows;
  controls.rows = rows;
  return (
    <ul>
      {rows.slice(0, SHOWN_ROWS).map((row) => (
        <Row key={row.id} row={row} />
      ))}
    </ul>
  );
}

const content = (
  <>
    <Group from={0} size={VIEWS} />
    <Table />
  </>
);

function App() {
  const [theme, setTheme] = useState('light');
  controls.setTheme = setTheme;
  return (
    <Theme.Provider value={theme}>
      <Locale.Provider value="en-GB">
        <User.Provider value={USER}>
          <Flags.Provider value={FLAGS}>
            <Density.Provider value={2}>{content}</Density.Provider>
          </Flags.Provider>
        </User.Provider>
      </Locale.Provider>
    </Theme.Provider>
  );
}

const container = document.getElementById('root');
const root = createRoot(container);

async function commitEach(times, change) {
  for (let i = 0; i < times; i++) {
    flushSync(() => change(i));
    await Promise.resolve();
  }
}

const add = (n) => n + 1;
const texts = (selector) => Array.from(container.querySelectorAll(selector), (it) => it.textContent);

window.workloads = {
  mount: () => commitEach(1, () => root.render(<App />)),
  context: () => commitEach(1, () => controls.setTheme('dark')),
  updates: (times = 500) => commitEach(times, (i) => setters[(i * 37) % VIEWS](add)),
  /** What `updates(times)` does, in one commit. */
  updatesAtOnce: (times) =>
    commitEach(1, () => {
      for (let i = 0; i < times; i++) setters[(i * 37) % VIEWS](add);
    }),
  rows: (times = 200) =>
    commitEach(times, (i) => {
      const at = (i * 49) % ROWS;
      controls.setRows((rows) => rows.with(at, { ...rows[at], sold: rows[at].sold + 1 }));
    }),
  unmount: () => commitEach(1, () => root.render(null)),
  outcome: () => ({
    views: texts('p').length,
    dark: texts('p').filter((text) => text.startsWith('dark')).length,
    counted: texts('p').reduce((sum, text) => sum + Number(text.split(' ')[1]), 0),
    sold: controls.rows.reduce((sum, row) => sum + row.sold, 0),
  }),
};
