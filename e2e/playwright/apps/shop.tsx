import { Component, createContext, useContext, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Scheme = createContext('plain');
const RoleContext = createContext('guest');
RoleContext.displayName = 'Role';

const firstSeen: string[] = [];
Object.assign(window, { firstSeen });

function Badge({ label }: { label: string }) {
  const scheme = useContext(Scheme);
  const role = useContext(RoleContext);
  if (!firstSeen.some((it) => it.startsWith(label))) firstSeen.push(`${label} ${scheme} ${role}`);
  return <p data-testid={label}>{`${label} ${scheme} ${role}`}</p>;
}

function Card() {
  return (
    <Scheme.Provider value="light">
      <Badge label="inner" />
    </Scheme.Provider>
  );
}

function Item({ name }: { name: string }) {
  return <li>{name}</li>;
}

function Cart() {
  const [count, setCount] = useState(0);
  const button = useRef(null);
  useEffect(() => {
    if (count > 0) void fetch('/api/cart', { method: 'POST' });
  }, [count]);
  const names = ['tea', 'jam', 'oats'].slice(0, count).reverse();
  return (
    <section>
      <button ref={button} onClick={() => setCount(count + 1)}>
        Add
      </button>
      <output>{count}</output>
      <ul>
        {names.map((name) => (
          <Item key={name} name={name} />
        ))}
      </ul>
    </section>
  );
}

class Drawer extends Component {
  state = { open: false, width: 200 };

  render() {
    return <button onClick={() => this.setState({ open: true })}>{this.state.open ? 'Opened' : 'Open'}</button>;
  }
}

const loop: Record<string, unknown> = { name: 'loop' };
loop.self = loop;
const ODD = { big: 7n, tags: new Set(['a']), prices: new Map([['tea', 2]]), since: new Date(0), loop };

function Stock(_props: { odd: object; onSell(): void }) {
  const [rows] = useState(() => Array.from({ length: 5000 }, (_, id) => ({ id })));
  return `${rows.length} in stock`;
}

function sell() {}

function App() {
  return (
    <Scheme.Provider value="dark">
      <main lang="fr">
        <Badge label="outer" />
        <Card />
        <Cart />
        <Drawer />
        <aside>
          <Stock odd={ODD} onSell={sell} />
        </aside>
      </main>
    </Scheme.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
