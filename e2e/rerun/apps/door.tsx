import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Door() {
  const [form, setForm] = useState({ email: '', password: '' });
  const [session, setSession] = useState(null);
  const [badge, setBadge] = useState('');
  const bind = (name) => ({ value: form[name], onChange: (event) => setForm({ ...form, [name]: event.target.value }) });
  const signIn = async (event) => {
    event.preventDefault();
    const key = crypto.getRandomValues(new Uint8Array(16));
    window.key = Array.from(key, (byte) => byte.toString(16).padStart(2, '0')).join('');
    setSession(await (await fetch('/api/session', { method: 'POST', body: JSON.stringify(form) })).json());
  };
  return (
    <form onSubmit={signIn}>
      <input aria-label="Email" type="email" {...bind('email')} />
      <label>
        Password<span aria-hidden> *</span>
        <input type="password" {...bind('password')} />
      </label>
      <input aria-label="Badge" type="file" onChange={async (event) => setBadge(await event.target.files[0].text())} />
      <button>Sign in</button>
      <p>{session && `Welcome, ${session.user.name} ${badge}`}</p>
      <p data-strata-private>{session && ['Flat', 9 * 9].join(' ')}</p>
      <p>{session && ['Wage', 7 * 11].join(' ')}</p>
      <button type="button" onClick={() => prompt('Password of the safe?')}>
        Safe
      </button>
    </form>
  );
}

createRoot(document.getElementById('root')).render(<Door />);
