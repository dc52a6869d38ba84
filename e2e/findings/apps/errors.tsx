import { Component, createContext, useContext, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Plan = createContext('free');

class Boundary extends Component<{ children: any }, { error?: Error }> {
  state: { error?: Error } = {};
  static getDerivedStateFromError = (error: Error) => ({ error });
  render() {
    return this.state.error ? <p>Sorry</p> : this.props.children;
  }
}

function Profile({ user }: { user: any }) {
  const [tab] = useState('posts');
  const plan = useContext(Plan);
  return <p>{[user.address.city, tab, plan].join()}</p>; // profile
}

function Card({ user }: { user: any }) {
  return <Profile user={user} />;
}

function Counter() {
  const [count, setCount] = useState(0);
  if (count > 0) throw new RangeError('too many'); // counter
  return <button onClick={() => setCount(1)}>Count</button>;
}

function Chart() {
  useEffect(() => {
    throw new Error('no canvas'); // chart
  }, []);
  return null;
}

const cart = { items: ['tea'] };

function Logger() {
  const log = () => {
    const result = console.log('cart of %s', 'Ada', cart); // log
    cart.items.push('milk');
    console.warn(result, cart);
    console.assert(true, 'holds');
    console.error('sign in', { apiKey: 'k3J9xQ7mZp2Lw8Vb' });
  };
  return <button onClick={log}>Log</button>;
}

function Keyless() {
  // oxlint-disable-next-line react/jsx-key
  return (
    <ul>
      {['a', 'b'].map((it) => (
        <li>{it}</li>
      ))}
    </ul>
  );
}

function App() {
  const [shown, show] = useState('');
  return (
    <Plan.Provider value="team">
      {['Open', 'Draw', 'Crash', 'List'].map((name) => (
        <button key={name} onClick={() => show(name)}>
          {name}
        </button>
      ))}
      <Logger />
      <Boundary>{shown === 'Open' && <Card user={{ name: 'Ada' }} />}</Boundary>
      <Boundary>
        <Counter />
      </Boundary>
      <Boundary>{shown === 'Draw' && <Chart />}</Boundary>
      {shown === 'Crash' && <Profile user={{ name: 'Bo' }} />}
      {shown === 'List' && <Keyless />}
    </Plan.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
