import { useContext, useState } from 'react';
import { Currency } from './currency.js';

function Total({ amount }) {
  return (
    <p>
      Total {amount} {useContext(Currency)}
    </p>
  );
}

function Line({ item }) {
  return <li>{item.name}</li>;
}

function Till() {
  const [items, setItems] = useState([]); // declared
  const [session, setSession] = useState({});
  const add = async () => {
    const response = await fetch('/api/item', { method: 'POST', body: '{"count":1}' }); // asks
    const { item, accessToken } = await response.json();
    setSession({ accessToken });
    setItems([...items, item]); // writes
  };
  const pay = () => {
    document.title = session.card.number; // throws
  };
  const amount = items.reduce((sum, item) => sum + item.cost, 0);
  const lines = items.map((item, i) => <Line key={i} item={item} />); // lists
  const total = <Total amount={amount} />; // passes
  return (
    <main>
      <button onClick={add}>Add</button>
      <button onClick={pay}>Pay</button>
      <ul>{lines}</ul>
      {total}
    </main>
  );
}

export function App() {
  const till = <Till />;
  return <Currency value="EUR">{till}</Currency>; // provides
}
