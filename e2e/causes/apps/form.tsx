import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Form() {
  const [status, setStatus] = useState('idle');
  const [isShown, setShown] = useState(false);
  const signIn = (event: any) => {
    event.preventDefault();
    const body = new URLSearchParams(new FormData(event.target) as any);
    void fetch('/api/session', { method: 'POST', body });
    setStatus('sent');
  };
  return (
    <main>
      <form aria-label="Account" onSubmit={signIn}>
        <label htmlFor="email">Email</label>
        <input id="email" name="email" placeholder="you@shop.test" data-testid="email" />
        <label>
          Passphrase{' '}
          <input
            name="phrase"
            type={isShown ? 'text' : 'password'}
            onKeyDown={() => setStatus(String(Math.random()))}
          />
        </label>
        <label>
          <input type="checkbox" onChange={() => setShown(!isShown)} /> <span>Show</span>
        </label>
        <select aria-label="Size">
          <option>S</option>
          <option>M</option>
        </select>
        <button>
          <span aria-hidden="true">→</span> <b>Sign in</b>
        </button>
      </form>
      <button hidden>Remove</button>
      <button onClick={(event) => event.stopPropagation()}>Remove</button>
      <button onClick={() => document.querySelector<HTMLElement>('#inner')!.click()}>Remove</button>
      <button id="inner" onClick={() => setStatus('forwarded')}>
        Inner
      </button>
      <p onPointerMove={() => setStatus('hovered')}>Hover here</p>
      <p>Nothing here</p>
      <output>{status}</output>
    </main>
  );
}

createRoot(document.getElementById('root')!).render(<Form />);
