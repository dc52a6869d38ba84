import { Component, createContext, memo, useContext } from 'react';
import { createRoot } from 'react-dom/client';

// Nothing provides these, and they have no displayName.
const PlanContext = createContext('free');
const Currency = createContext('EUR');

const rendered: string[] = [];
Object.assign(window, { rendered });

const Offer = memo(function Offer() {
  const plan = useContext(PlanContext);
  rendered.push(plan);
  return <p>{plan}</p>;
});

class Price extends Component {
  static contextType = Currency;

  render() {
    rendered.push(this.context as string);
    return <p>{this.context as string}</p>;
  }
}

function App() {
  return [<Offer key="offer" />, <Price key="price" />];
}

createRoot(document.getElementById('root')!).render(<App />);
