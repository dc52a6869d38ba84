'use client';
import { useReducer, useState } from 'react';
import { RATE, withTax } from './prices.js';

// A line that ends in a comment with an expression gets that log, and a real console.log to compare it with.

const total = 'not the one that is meant';

function reducer(items, action) {
  switch (action.type) {
    case 'add':
      return [...items, action.item]; // log [items.length, action]
    default:
      return items;
  }
}

export default function Cart({ currency = 'EUR' }) {
  const [items, dispatch] = useReducer(reducer, []);
  const [stock, setStock] = useState(); // log currency
  const secretly = items.length * 2;
  const total = items.reduce((sum, item) => sum + item.price, 0);
  const label = `${total} ${currency}`; // log { total, taxed: total * (1 + RATE) }

  function add(name, price) {
    const taxed = withTax(price);
    dispatch({ type: 'add', item: { name, price: taxed } }); // log [price, taxed, withTax(8)]
  }

  async function check() {
    const response = await fetch('/stock.json');
    const found = await response.json();
    setStock(Object.keys(found).length); // log [response.status, found]
    if (!response.ok) {
      setStock(-1);
    }
  }

  return (
    <main title={String(secretly + RATE)}>
      <button onClick={() => add('Tea', 4)}>Tea</button>
      <button onClick={() => add('Jam', 12)}>Jam</button>
      <button onClick={check}>Check</button>
      <p>Total {label}</p>
      <p>{stock ? 'In stock' : 'Not checked'}</p>
    </main>
  );
}

globalThis.unmeant = () => total;
