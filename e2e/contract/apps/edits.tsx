import { Component, createContext, lazy, memo, Suspense, useContext, useState } from 'react';

class Guard extends Component {
  static getDerivedStateFromError() {
    return { failed: true };
  }
  render() {
    return this.state?.failed ? <p id="card">sorry</p> : this.props.children;
  }
}

const Price = memo(function Price({ amount, unit }) {
  return <p id="price">{`${amount.toFixed(0)} ${unit}`}</p>;
});

class Caption extends Component {
  render() {
    return <p id="caption">{this.props.words}</p>;
  }
}

function Card() {
  return <p id="card">card</p>;
}

export function Stall() {
  const [amount, setAmount] = useState(1);
  const [clicks, setClicks] = useState(0);
  return (
    <>
      <button onClick={() => setAmount(amount + 1)}>dearer</button>
      <button onClick={() => setClicks(clicks + 1)}>again</button>
      <Price amount={amount} unit="EUR" />
      <Caption words="fresh" />
      <Guard>
        <Suspense fallback={<p id="wait">wait</p>}>
          <Card />
        </Suspense>
      </Guard>
    </>
  );
}

const LazyCard = lazy(() => new Promise((resolve) => (window.arrive = () => resolve({ default: Card }))));
const never = new Promise(() => {});

function Reviews() {
  throw never;
}

export function Waiting() {
  return (
    <>
      <Suspense fallback={null}>
        <LazyCard />
      </Suspense>
      <Suspense fallback={null}>
        <section>
          <Reviews />
        </section>
      </Suspense>
    </>
  );
}

const Basket = createContext({ total: 0 });

function Amount({ value }) {
  return <output>Total: {value}</output>;
}

function Summary() {
  return <Amount value={useContext(Basket).total} />;
}

export function Till() {
  const [order, setOrder] = useState({ note: 'finance', total: 0, buyer: localStorage.getItem('buyer') });
  const load = async () => {
    const { path } = await (await fetch('/api/Quince')).json();
    setOrder({ ...order, buyer: path });
    localStorage.setItem('last', JSON.stringify({ path }));
  };
  return (
    <Basket.Provider value={{ total: order.total }}>
      <input aria-label="Count" onInput={(event) => setOrder({ ...order, total: event.target.value * 2 })} />
      <button onClick={load}>load</button>
      <Summary />
      <b>{order.buyer}</b>
    </Basket.Provider>
  );
}
