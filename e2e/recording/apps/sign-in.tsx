import { createContext, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Draft = createContext('');

function Hint({ text }) {
  const [firstSeen] = useState(text);
  return <p hidden>{firstSeen}</p>;
}

/** Spreads the password as far as a careless app would. */
function SignIn() {
  const [form, setForm] = useState({ user: '', password: '' });
  const [tried, setTried] = useState({});
  const [isShown, setShown] = useState(false);
  const [session, setSession] = useState();
  const { user, password } = form;
  useEffect(() => sessionStorage.setItem('draft', JSON.stringify(form)), [form]);

  const type = (event) => {
    const { name, value } = event.currentTarget;
    setForm({ ...form, [name]: value });
    if (name === 'password') setTried({ ...tried, [value]: btoa(value) });
  };
  const submit = async (event) => {
    event.preventDefault();
    const response = await fetch(`/api/sign-in?p=${encodeURIComponent(password)}&api_key=k3y-in-the-url`, {
      method: 'POST',
      headers: { Authorization: `Basic ${btoa(`${user}:${password}`)}`, Cookie: 'sid=c00kie-in-a-header' },
      body: JSON.stringify(form),
    });
    const request = new XMLHttpRequest();
    request.open('GET', '/api/me');
    request.setRequestHeader('Authorization', 'Bearer t0ken-of-the-session');
    request.send();
    setSession({ echo: await response.json(), token: 't0ken-of-the-session', role: 'admin' });
  };
  return (
    <form onSubmit={submit}>
      <input aria-label="User" name="user" value={user} onChange={type} />
      <input
        aria-label="Password"
        name="password"
        type={isShown ? 'text' : 'password'}
        value={password}
        onChange={type}
      />
      <button type="button" onClick={() => setShown(true)}>
        Show
      </button>
      <Draft.Provider value={password}>
        <Hint key={password} text={`You typed ${password}`} />
      </Draft.Provider>
      <button>Sign in</button>
      {session && <output>{`${user} is an ${session.role}`}</output>}
    </form>
  );
}

createRoot(document.getElementById('root')!).render(<SignIn />);
