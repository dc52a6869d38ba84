import { Price } from '../../components/currency.jsx';

export function getServerSideProps() {
  return { props: { fee: 5 } };
}

export default function About({ fee }) {
  return (
    <main>
      <h1>About</h1>
      <Price amount={fee} />
    </main>
  );
}
