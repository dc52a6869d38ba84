import { createContext, memo, useContext, useEffect, useId, useReducer, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { Clock, Note, reduceCart, Stock } from './cells.tsx';
import { log, request } from './log.ts';

const Tone = createContext('plain');

const Swatch = memo(function Swatch() {
  return <i className={useContext(Tone)}>tone</i>;
});

const Task = memo(function Task({ id }) {
  const [isDone, setDone] = useState(false);
  const field = useId();
  useEffect(() => () => log(`task ${id} left`), [id]);
  return (
    <li>
      <input id={field} type="checkbox" checked={isDone} onChange={() => setDone(!isDone)} />
      <label htmlFor={field}>{`task ${id}`}</label>
      {isDone && <Swatch />}
    </li>
  );
});

function Profile({ user }) {
  const [answer, setAnswer] = useState(null);
  useEffect(() => void request(`/api/users/${user}`, setAnswer), [user]);
  return <p>{answer?.path ?? 'loading'}</p>;
}

export function Everything({ children }) {
  const [tasks, setTasks] = useState([1, 2]);
  const [tone, setTone] = useState('warm');
  const [user, setUser] = useState(1);
  const [draft, setDraft] = useState('');
  const [isOpen, setOpen] = useState(false);
  const [cart, dispatch] = useReducer(reduceCart, []);
  const lastId = useRef(2);
  return (
    <Tone.Provider value={tone}>
      <button onClick={() => setTasks([++lastId.current, ...tasks])}>new task</button>
      <button onClick={() => setTasks(tasks.slice(0, -1))}>drop task</button>
      <button onClick={() => setTasks(tasks.toReversed())}>reverse</button>
      <button onClick={() => setTone(tone === 'warm' ? 'cool' : 'warm')}>tone</button>
      <button onClick={() => setUser(user + 1)}>next user</button>
      <button onClick={() => setOpen(!isOpen)}>dialog</button>
      <button onClick={() => dispatch({ type: 'add', item: cart.length })}>add</button>
      <input type="text" value={draft} onChange={(event) => setDraft(event.target.value)} />
      <p>{`${cart.join()} ${draft} ${lastId.current}`}</p>
      <ul>
        {tasks.map((id) => (
          <Task key={id} id={id} />
        ))}
      </ul>
      {user % 3 > 0 && <Profile user={user} />}
      {tone === 'warm' && <Clock />}
      {isOpen && createPortal([<Note key="note" />, <Swatch key="swatch" />], document.getElementById('layer'))}
      {children}
    </Tone.Provider>
  );
}

export function EverythingWithStore() {
  return (
    <Everything>
      <Stock />
    </Everything>
  );
}
