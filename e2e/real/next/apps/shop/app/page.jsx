import { cookies } from 'next/headers';
import Link from 'next/link';
import { Basket, Motto } from '../components/basket.jsx';
import { Price } from '../components/currency.jsx';
import { OrderForm } from '../components/order-form.jsx';

async function Fruit({ name, amount }) {
  return (
    <li>
      {name} <Price amount={amount} />
    </li>
  );
}

function GuestCorner() {
  return (
    <aside>
      <Basket />
    </aside>
  );
}

function MemberCorner() {
  return (
    <aside>
      <Basket />
    </aside>
  );
}

export default async function Home() {
  const isMember = (await cookies()).has('member');
  return (
    <main>
      <h1>Grocer</h1>
      <ul>
        <Fruit key="fig" name="Fig" amount={3} />
        <Fruit key="plum" name="Plum" amount={isMember ? 1 : 2} />
      </ul>
      {isMember ? <MemberCorner /> : <GuestCorner />}
      <Motto />
      <OrderForm />
      <Link href="/about">About</Link>
    </main>
  );
}
