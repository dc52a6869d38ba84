import { Basket } from '../src/Basket.jsx';

export default function Home() {
  return <Basket />;
}
