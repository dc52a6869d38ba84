'use client';
import { useState } from 'react';

export function Basket() {
  const [pears, setPears] = useState(0);
  function add() {
    setPears(pears + 1);
  }
  return <button onClick={add}>{`pears: ${pears}`}</button>;
}

export function Motto() {
  const [words] = useState('Fresh daily');
  return <q>{words}</q>;
}
