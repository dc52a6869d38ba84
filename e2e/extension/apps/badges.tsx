import { createContext, useContext, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Scheme = createContext('none');
Scheme.displayName = 'Scheme';

function Badge() {
  return <p>{useContext(Scheme)} badge</p>;
}

function Card() {
  return (
    <Scheme.Provider value="light">
      <Badge />
    </Scheme.Provider>
  );
}

function Counter() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>Count {count}</button>;
}

// `?name=` tells one tab or frame from another in the tree.
function Name() {
  return null;
}
Name.displayName = new URLSearchParams(location.search).get('name') ?? 'Name';

function App() {
  return (
    <Scheme.Provider value="dark">
      <Card />
      <Counter />
      <Name />
    </Scheme.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
