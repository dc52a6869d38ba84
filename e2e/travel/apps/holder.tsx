import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Guest() {
  const watch = (node) => {
    if (node) window.guest = new WeakRef(node);
  };
  return <aside ref={watch}>Guest</aside>;
}

function Holder() {
  const [value, setValue] = useState(null);
  window.held = value;
  window.hold = (next) => setValue(() => next);
  return (
    <>
      <output>{window.describe?.(value) ?? typeof value}</output>
      {value === 'guest' && <Guest />}
    </>
  );
}

createRoot(document.getElementById('root')).render(<Holder />);
