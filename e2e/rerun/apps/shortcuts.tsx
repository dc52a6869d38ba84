import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Menu() {
  const [opened, setOpened] = useState(0);
  return (
    <main>
      <style>{'kbd { display: none } button:hover kbd { display: inline }'}</style>
      <button onClick={() => setOpened(opened + 1)}>
        Tags <kbd>G T</kbd>
      </button>
      <p>Opened {opened} times</p>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Menu />);
