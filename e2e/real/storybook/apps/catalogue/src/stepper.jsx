import { useContext, useState } from 'react';
import { Tone } from './tone.js';

export function Stepper({ by }) {
  const [total, setTotal] = useState(0);
  const tone = useContext(Tone);
  return <button onClick={() => setTotal(total + by)}>{`${tone} total ${total}`}</button>;
}
