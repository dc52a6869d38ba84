import { Component, useEffect, useLayoutEffect, useMemo, useReducer, useState, useSyncExternalStore } from 'react';
import { log } from './log.ts';

const listeners = new Set();
export const store = {
  value: 10,
  read: () => store.value,
  subscribe: (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
  set(value) {
    store.value = value;
    for (const listener of listeners) listener();
  },
};

export function Stock() {
  const stock = useSyncExternalStore(store.subscribe, store.read);
  window.store = store;
  return (
    <>
      <button onClick={() => store.set(stock - 1)}>sell</button>
      <p id="stock">{stock}</p>
    </>
  );
}

export function reduceCart(cart, action) {
  log(`reduce ${action.type}`);
  if (action.type === 'add') return [...cart, action.item];
  throw new Error(`Unknown action ${action.type}`);
}

export class Clock extends Component {
  state = { hour: 1, zone: 'UTC' };
  componentDidMount() {
    window.clock = this;
    log('clock mounted');
  }
  componentDidUpdate() {
    log(`clock at ${this.state.hour}`);
  }
  componentWillUnmount() {
    log('clock unmounted');
  }
  render() {
    return (
      <>
        <button onClick={() => this.setState(({ hour }) => ({ hour: hour + 1 }))}>hour</button>
        <p id="hour">{this.state.hour}</p>
      </>
    );
  }
}

export function Note() {
  const [likes, setLikes] = useState(0);
  useEffect(() => {
    window.like ??= () => setLikes((it) => it + 1);
    log('note subscribed');
    return () => log('note unsubscribed');
  }, []);
  return (
    <>
      <button onClick={() => setLikes(likes + 1)}>like</button>
      <p id="likes">{likes}</p>
    </>
  );
}

function Label({ count }) {
  return <p id="count">{count}</p>;
}

function Bystander() {
  return <hr />;
}

export function Counter() {
  const [count, setCount] = useState(0);
  const [isOpen, setOpen] = useState(true);
  const [cart, dispatch] = useReducer(reduceCart, []);
  const query = useMemo(() => ({ count }), [count]);
  window.increment = () => setCount((it) => it + 1);
  useLayoutEffect(() => log(`measure ${count}`), [count]);
  useEffect(() => {
    log(`save ${query.count}`);
    return () => log(`forget ${query.count}`);
  }, [query]);
  return (
    <>
      <button onClick={() => setCount(count + 1)}>increment</button>
      <button onClick={() => dispatch({ type: 'add', item: 'tea' })}>add</button>
      <button onClick={() => setOpen(!isOpen)}>toggle</button>
      <Label count={count} />
      <Bystander />
      <p id="cart">{cart.join()}</p>
      {isOpen && <Note />}
      {isOpen && <Clock />}
    </>
  );
}

export function Price() {
  const [price, setPrice] = useState({ cents: 100 });
  return <button onClick={() => setPrice({ cents: price.cents + 1 })}>{price.cents}</button>;
}

export function Search() {
  const [page, setPage] = useState(1);
  const [term] = useState('tea');
  const filter = { term };
  // oxlint-disable-next-line exhaustive-deps -- The fault on show.
  useEffect(() => log(`search ${filter.term}`), [term, filter]);
  return <button onClick={() => setPage(page + 1)}>next</button>;
}
