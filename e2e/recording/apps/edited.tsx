import { useState } from 'react';
import { createRoot } from 'react-dom/client';

/** Set for the later version of the app, in which `Counter` has lost a hook and `Banner` has gone. */
const isEdited = 'EDITED' in window;

function Banner() {
  const [isRead, setRead] = useState(false);
  return <button onClick={() => setRead(true)}>{isRead ? 'Read' : 'Unread'}</button>;
}

function Counter() {
  const [count, setCount] = useState(0);
  const [stride, setStride] = isEdited ? [1] : useState(1);
  const grow = () => {
    setCount(count + stride);
    setStride?.(stride * 2);
  };
  return <button onClick={grow}>{`Count ${count}`}</button>;
}

function App() {
  return (
    <>
      {!isEdited && <Banner />}
      <Counter />
    </>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
