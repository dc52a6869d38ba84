import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Order({ onDone }) {
  const [copies, setCopies] = useState(0);
  return (
    <>
      <button onClick={() => setCopies(copies + 1)}>More</button>
      <button onClick={() => void fetch('/api/quote')}>Quote</button>
      <button onClick={onDone}>Next</button>
    </>
  );
}

function Wizard() {
  const [path, setPath] = useState(location.pathname);
  const finish = () => {
    history.pushState(null, '', '/done');
    setPath('/done');
  };
  return path === '/done' ? <p>Thanks</p> : <Order onDone={finish} />;
}

createRoot(document.getElementById('root')).render(<Wizard />);
