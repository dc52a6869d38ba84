import { useContext, useEffect, useState } from 'react';
import { CurrencyContext } from './currency.js';

export function Quote({ count }) {
  const currency = useContext(CurrencyContext);
  const [price] = useState(3);
  return <output>{`${count * price} ${currency}`}</output>;
}

export function Basket() {
  const [count, setCount] = useState(0);
  const [saved, setSaved] = useState('nothing');
  useEffect(() => {
    document.title = `${count} in the basket`;
  }, [count]);

  async function add() {
    setCount(count + 1);
    const response = await fetch('/stock.json');
    setSaved((await response.json()).item);
  }

  return (
    <CurrencyContext.Provider value="GBP">
      <button onClick={add}>Add</button>
      <Quote count={count} />
      <p>Saved {saved}</p>
    </CurrencyContext.Provider>
  );
}
