import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

// An app of several documents: each link and form here loads a new one.

function Login() {
  const [name, setName] = useState('');
  const signOn = () => {
    const state = crypto.randomUUID();
    sessionStorage.setItem('state', state);
    location.href = `${document.body.dataset.sso}authorize?state=${state}&back=${location.origin}`;
  };
  return (
    <>
      <form method="post" action="/api/session">
        <label>
          Name <input name="name" value={name} onChange={(event) => setName(event.target.value)} />
        </label>
        <label>
          Password <input name="password" type="password" />
        </label>
        <button>Sign in</button>
      </form>
      <button onClick={signOn}>Use the company's account</button>
    </>
  );
}

function Terms() {
  const accept = async () => {
    await fetch('/api/terms', { method: 'POST', body: '{"accepted":true}' });
    localStorage.setItem('terms', 'accepted');
    location.assign('/home');
  };
  return <button onClick={accept}>Accept</button>;
}

function Return() {
  useEffect(() => {
    const isOurs = new URLSearchParams(location.search).get('state') === sessionStorage.getItem('state');
    location.replace(isOurs ? '/home' : '/');
  }, []);
  return <p>One moment</p>;
}

function Home() {
  const [user, setUser] = useState<string>();
  const [terms] = useState(() => localStorage.getItem('terms') ?? 'open');
  const [visits, setVisits] = useState(() => history.state?.visits ?? 0);
  useEffect(() => void fetch('/api/me').then(async (it) => setUser((await it.json()).name)), []);
  const count = () => {
    history.replaceState({ visits: visits + 1 }, '');
    setVisits(visits + 1);
  };
  const save = async () => {
    if (!(await fetch('/api/save', { method: 'POST' })).ok) location.reload();
  };
  return (
    <>
      <h1>{user ? `Welcome, ${user}` : 'Loading'}</h1>
      <p>The terms are {terms}</p>
      <p>Counted {visits} times</p>
      <button onClick={count}>Count</button>
      <button onClick={save}>Save</button>
      <a href="/terms">Read the terms</a>
      <a href="/help">Help</a>
    </>
  );
}

const Page = { '/terms': Terms, '/return': Return, '/home': Home }[location.pathname] ?? Login;
createRoot(document.getElementById('root')).render(<Page />);
