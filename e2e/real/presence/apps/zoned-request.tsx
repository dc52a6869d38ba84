import 'zone.js';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Lookup() {
  const [zoneName, setZoneName] = useState('none');
  function ask() {
    Zone.current.fork({ name: 'checkout' }).run(() => {
      void fetch('/api/price')
        .then((response) => response.json())
        .then(() => setZoneName(Zone.current.name));
    });
  }
  return <button onClick={ask}>{`zone: ${zoneName}`}</button>;
}

createRoot(document.getElementById('root')).render(<Lookup />);
