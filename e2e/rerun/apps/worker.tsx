import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const WORK_MS = 0;
const code = `onmessage = ({ data }) => {
  for (const end = Date.now() + ${WORK_MS}; Date.now() < end; );
  postMessage(data * 2);
}`;
const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));

function Doubler() {
  const [count, setCount] = useState(1);
  const double = () => {
    worker.addEventListener('message', ({ data }) => setCount(data), { once: true });
    worker.postMessage(count);
  };
  return <button onClick={double}>Count {count}</button>;
}

createRoot(document.getElementById('root')).render(<Doubler />);
