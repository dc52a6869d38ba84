import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// None of these texts is in state or props, so only the picture could put them in a file.
const say = (text) => (element) => void element?.replaceChildren(text);

function Account() {
  const [isOpen, setOpen] = useState(false);
  const [password, setPassword] = useState('');
  return (
    <main>
      <meta name="csrf-token" content="from-the-meta-tag" />
      <input type="hidden" ref={(it) => it?.setAttribute('value', 'from-the-hidden-field')} />
      <input aria-label="Password" type="password" value={password} onChange={(it) => setPassword(it.target.value)} />
      <p title={password}>You typed {password}</p>
      <input aria-label="Town" />
      <div data-strata-private="" style={{ width: 200 }}>
        <b ref={say('Balance of 7741')} />
      </div>
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      <section className={isOpen ? 'open' : 'closed'}>{isOpen && <address ref={say('9 Quince Lane')} />}</section>
      <p>The end</p>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Account />);
