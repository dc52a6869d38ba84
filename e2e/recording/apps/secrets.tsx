import { createContext, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Team = createContext([]);
const people = Array.from({ length: 11 }, (_, id) => ({ id, colleagues: [] }));
for (const person of people) person.colleagues = people.filter((it) => it !== person);

const post = (path, body, headers = {}) => fetch(path, { method: 'POST', headers, body: JSON.stringify(body) });

/** Nothing but `attributes` says what the field is for. */
function Field({ format = (text) => text, ...attributes }) {
  const [text, setText] = useState('');
  const [, setLastKey] = useState(0);
  return (
    <input
      {...attributes}
      value={text}
      onKeyDown={(event) => setLastKey(event.timeStamp)}
      onChange={(event) => setText(format(event.currentTarget.value))}
      onBlur={() => void post('/api/field', { entered: text.replaceAll(' ', '') })}
    />
  );
}

/** The toggle renders another input, and neither has a name. */
function Swapped() {
  const [isShown, setShown] = useState(false);
  const [text, setText] = useState('');
  const type = isShown ? 'text' : 'password';
  return (
    <p>
      <input
        key={type}
        data-testid="swapped"
        type={type}
        value={text}
        onChange={(it) => setText(it.currentTarget.value)}
      />
      <button onClick={() => setShown(!isShown)}>Show</button>
    </p>
  );
}

function Box({ digit, onDigit }) {
  return (
    <input
      data-testid="box"
      inputMode="numeric"
      maxLength={1}
      value={digit}
      onChange={(it) => onDigit(it.currentTarget.value)}
    />
  );
}

function Boxes() {
  const [digits, setDigits] = useState(Array(6).fill(''));
  return (
    <p>
      {digits.map((digit, i) => (
        <Box key={i} digit={digit} onDigit={(to) => setDigits(digits.with(i, to))} />
      ))}
    </p>
  );
}

function Session() {
  const [, setSession] = useState();
  const signIn = async () => {
    const session = await (await fetch('/session')).json();
    localStorage.setItem('user', JSON.stringify(session));
    await post('/api/me', {}, { Authorization: `Bearer ${session.access_token}` });
    await post('/api/renew', { grant: { refresh_token: session.refresh_token } });
    setSession({ held: [session.refresh_token, session.identity], plan: session.plan });
    document.title = 'signed in';
  };
  return <button onClick={signIn}>Sign in</button>;
}

const inFours = (text) => text.replace(/\D/g, '').replace(/.{4}(?=.)/g, '$& ');

createRoot(document.getElementById('root')!).render(
  <Team.Provider value={people}>
    <Swapped />
    <Field data-testid="named" name="user[password]" />
    <Field data-testid="card" autoComplete="cc-number" format={inFours} />
    <Field data-testid="unmarked card" />
    <label>
      Security code <Field data-testid="labelled" />
    </label>
    <Field data-testid="code" autoComplete="one-time-code" />
    <Boxes />
    <Field data-testid="promo" name="promoCode" />
    <Field data-testid="hint" aria-label="Password hint" />
    <Session />
  </Team.Provider>,
);
