import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Guest() {
  return <aside ref={(node) => void (node && (window.guest = new WeakRef(node)))}>Guest</aside>;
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
