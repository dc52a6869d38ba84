import { createContext, useContext, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Unit = createContext('cups');

function Counter() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>{`${count} ${useContext(Unit)}`}</button>;
}
Counter.displayName = 'Counter';

const container = document.body.appendChild(document.createElement('div'));
createRoot(container).render(<Counter />);
window.started = true;
