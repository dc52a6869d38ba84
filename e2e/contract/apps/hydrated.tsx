import { createContext, lazy, Suspense, useContext } from 'react';
import { hydrateRoot } from 'react-dom/client';

const Scheme = createContext('light');
Scheme.displayName = 'Scheme';

function Label() {
  const scheme = useContext(Scheme);
  return <p className={scheme}>{scheme}</p>;
}

/** Its code arrives when the test says so, and it is hydrated only then. */
const LateLabel = lazy(() => new Promise((resolve) => (window.deliver = () => resolve({ default: Label }))));

function Page() {
  return (
    <main>
      <Label />
      <Suspense>
        <LateLabel />
      </Suspense>
    </main>
  );
}

hydrateRoot(document.getElementById('root'), <Page />);
