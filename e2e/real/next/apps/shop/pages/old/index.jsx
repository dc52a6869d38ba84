import Link from 'next/link';
import { Basket, Motto } from '../../components/basket.jsx';
import { Price } from '../../components/currency.jsx';

export default function Home() {
  return (
    <main>
      <h1>Grocer</h1>
      <Price amount={3} />
      <Basket />
      <Motto />
      <Link href="/old/about">About</Link>
    </main>
  );
}
