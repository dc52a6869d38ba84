import { Component, lazy, StrictMode, Suspense, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { Note } from './cells.tsx';

function Spinner() {
  return <p>wait</p>;
}

function Chart() {
  const [zoom, setZoom] = useState(1);
  return <button onClick={() => setZoom(zoom + 1)}>{`zoom ${zoom}`}</button>;
}

const arrival = new Promise((resolve) => (window.arrive = () => resolve({ default: Chart })));
const LazyChart = lazy(() => arrival);

function Legend() {
  return <hr />;
}

export function Suspending() {
  return (
    <>
      <Suspense fallback={<Spinner />} />
      <Suspense fallback={<Spinner />}>
        <Legend />
        <LazyChart />
      </Suspense>
    </>
  );
}

function Page() {
  return (
    <main>
      <Legend />
      <Suspense fallback={<Spinner />}>
        <LazyChart />
      </Suspense>
    </main>
  );
}

export function hydration(container) {
  const isReact = new URLSearchParams(location.search).has('react');
  const [open, close] = isReact ? ['<!--$-->', '<!--/$-->'] : ['', ''];
  container.innerHTML = `<main><hr>${open}<button>zoom 1</button>${close}</main>`;
  window.serverButton = container.querySelector('button');
  hydrateRoot(container, <Page />);
}

function Apology() {
  return <p id="apology">sorry</p>;
}

class Boundary extends Component {
  state = { failed: false };
  static getDerivedStateFromError() {
    return { failed: true };
  }
  render() {
    return this.state.failed ? <Apology /> : this.props.children;
  }
}

function Fragile() {
  const [isBroken, setBroken] = useState(false);
  if (isBroken) throw new Error('broken');
  return <button onClick={() => setBroken(true)}>break</button>;
}

export function Failing() {
  return (
    <>
      <Boundary>
        <Fragile />
      </Boundary>
      <Legend />
    </>
  );
}

export function Strict() {
  return (
    <StrictMode>
      <Note />
    </StrictMode>
  );
}
