import { Suspense } from 'react';
import { Price } from '../../components/currency.jsx';

async function Delivery({ fee }) {
  await new Promise((resolve) => setImmediate(resolve));
  return (
    <>
      <h2>Delivery</h2>
      <Price amount={fee} />
    </>
  );
}

async function Hours() {
  'use cache';
  return <p>Open until six</p>;
}

export default function About() {
  return (
    <main>
      <h1>About</h1>
      <Suspense fallback="Looking it up">
        <Delivery fee={5} />
      </Suspense>
      <Hours />
    </main>
  );
}
