import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';

const Currency = createContext('GBP');
/** A test sets this to plant a bug. */
const isBroken = 'BROKEN' in window;

const likes = { count: 0, listeners: new Set<() => void>() };
const subscribe = (listener) => (likes.listeners.add(listener), () => likes.listeners.delete(listener));

function Likes() {
  const liked = useSyncExternalStore(subscribe, () => likes.count);
  const like = () => {
    likes.count++;
    for (const listener of likes.listeners) listener();
  };
  return <button onClick={like}>{liked ? 'Liked' : 'Like'}</button>;
}

function Total({ items }) {
  return <output aria-label="Total">{`${items.length * 3} ${useContext(Currency)}`}</output>;
}

function Line({ name }) {
  return <li>{name}</li>;
}

function Cart() {
  const [cart, setCart] = useState({ items: [] });
  const [name, setName] = useState('Tea');
  const [saved, setSaved] = useState(false);
  const { items } = cart;
  useEffect(
    function save() {
      if (items.length === 0) return undefined;
      void fetch('/api/cart', { method: 'POST' }).then(() => setSaved(true));
      return () => setSaved(false);
    },
    [items],
  );
  const add = (event) => {
    event.preventDefault();
    setCart({ items: [...items, isBroken ? name.toLowerCase() : name] });
  };
  return (
    <form onSubmit={add}>
      <input aria-label="Item" value={name} onChange={(event) => setName(event.currentTarget.value)} />
      <button>Add</button>
      <ul>
        {items.map((item, i) => (
          <Line key={i} name={item} />
        ))}
      </ul>
      <Total items={items} />
      {saved && <p>Saved</p>}
    </form>
  );
}

function Slide() {
  const [left, setLeft] = useState(0);
  const slide = (to) => {
    setLeft(to);
    if (to < 30) requestAnimationFrame(() => slide(to + 1));
  };
  return (
    <button style={{ marginLeft: `${left}px` }} onClick={() => slide(1)}>
      Slide
    </button>
  );
}

function App() {
  const [currency, setCurrency] = useState('GBP');
  const [isGift, setGift] = useState(false);
  return (
    <Currency.Provider value={currency}>
      <select aria-label="Currency" value={currency} onChange={(event) => setCurrency(event.currentTarget.value)}>
        <option>GBP</option>
        <option>EUR</option>
      </select>
      <label>
        <input type="checkbox" checked={isGift} onChange={() => setGift(!isGift)} /> <span>Gift</span>
      </label>
      <Cart />
      <Likes />
      <Slide />
      <button onClick={() => void fetch('/api/stock?status=503')}>Check stock</button>
    </Currency.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
