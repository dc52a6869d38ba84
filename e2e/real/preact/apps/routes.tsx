import { render } from 'preact';
import { ErrorBoundary, lazy, LocationProvider, Route, Router, useRoute } from 'preact-iso';
import { useEffect, useState } from 'preact/hooks';
import { request } from '../../../contract/apps/log.ts';

function Home() {
  const [likes, setLikes] = useState(0);
  return <button onClick={() => setLikes(likes + 1)}>{`likes ${likes}`}</button>;
}

function Product() {
  const { id } = useRoute().params;
  const [answer, setAnswer] = useState();
  useEffect(() => void request(`/api/products/${id}`, setAnswer), [id]);
  return <h1>{answer?.path ?? 'loading'}</h1>;
}

const LazyProduct = lazy(async () => Product);

function Shop() {
  return (
    <LocationProvider>
      <a href="/">home</a>
      <a href="/products/1">tea</a>
      <a href="/products/2">jam</a>
      <ErrorBoundary>
        <Router>
          <Route path="/" component={Home} />
          <Route path="/products/:id" component={LazyProduct} />
        </Router>
      </ErrorBoundary>
    </LocationProvider>
  );
}

render(<Shop />, document.getElementById('root'));
window.started = true;
