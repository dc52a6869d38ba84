import Head from 'next/head';
import { Till } from '../components/currency.jsx';

export default function OldShop({ Component, pageProps }) {
  return (
    <Till>
      <Head>
        <link rel="icon" href="data:," />
      </Head>
      <Component {...pageProps} />
    </Till>
  );
}
