import { createContext, useContext, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

// Every kind of input. `?moved` gives the same app with other markup.

const isMoved = location.search === '?moved';
const Unit = createContext('cm');
const STYLE = `li button { display: none } li:hover button { display: inline } li { width: 300px; height: 24px }
  .track { width: 300px; height: 30px; background: #ddd } .log { height: 60px; width: 200px; overflow: auto }
  .tray { display: inline-block; padding: 12px; border: 1px solid }`;

function Tasks() {
  const [tasks, setTasks] = useState(['Sweep', 'Dust', 'Mop']);
  const remove = (task) => setTasks(tasks.filter((it) => it !== task));
  const [opened, setOpened] = useState('');
  return (
    <ul aria-label={opened}>
      {tasks.map((task) => (
        <li key={task}>
          {isMoved && <button onClick={() => remove(task)}>Remove</button>}
          <span onDoubleClick={() => setOpened(task)}>{task}</span>
          {!isMoved && <button onClick={() => remove(task)}>Remove</button>}
        </li>
      ))}
    </ul>
  );
}

function Ruler() {
  const [length, setLength] = useState(0);
  const follow = ({ buttons, clientX, currentTarget }) => {
    if (buttons) setLength(Math.round((clientX - currentTarget.getBoundingClientRect().x) / 10));
  };
  return (
    <div className="track" data-testid="ruler" onPointerMove={follow}>
      {length} {useContext(Unit)}
    </div>
  );
}

function Trays() {
  const [filed, setFiled] = useState('nothing');
  return (
    <p>
      <span className="tray" draggable onDragStart={(event) => event.dataTransfer.setData('text/plain', 'a letter')}>
        Letter
      </span>
      <span
        className="tray"
        style={{ marginLeft: isMoved ? 200 : 20 }}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => setFiled(event.dataTransfer.getData('text/plain'))}
      >
        {`Filed ${filed}`}
      </span>
    </p>
  );
}

function Log() {
  const [line, setLine] = useState(0);
  return (
    <div
      className="log"
      data-testid="log"
      onScroll={(event) => setLine(Math.round(event.currentTarget.scrollTop / 20))}
    >
      <div style={{ height: 900 }}>Line {line}</div>
    </div>
  );
}

function Letter() {
  const [fields, setFields] = useState({ to: 'Somebody', date: '', size: 'A4' });
  const [marks, setMarks] = useState([]);
  const [sent, setSent] = useState('');
  const bind = (name) => ({
    value: fields[name],
    onChange: (event) => setFields({ ...fields, [name]: event.target.value }),
  });
  const mark = (text) => setMarks((all) => [...all, text]);
  const send = async () =>
    setSent((await fetch('/api/letters', { method: 'POST', body: JSON.stringify(fields) })).status);
  const button = <button onClick={send}>Send</button>;
  return (
    <div>
      {isMoved && <section style={{ padding: 20 }}>{button}</section>}
      <input
        aria-label="To"
        {...bind('to')}
        onPaste={() => mark('pasted')}
        onKeyDown={(event) => event.altKey && event.key === 'k' && mark('shortcut')}
      />
      <input aria-label="Date" type="date" {...bind('date')} />
      <select aria-label="Size" {...bind('size')}>
        <option>A4</option>
        <option>A5</option>
      </select>
      <input aria-label="Remark" onFocus={() => mark('focused')} />
      {!isMoved && button}
      <p>{marks.join(' ')}</p>
      {isMoved ? (
        <h4>
          <b>Status</b> {sent}
        </h4>
      ) : (
        <p>Status {sent}</p>
      )}
    </div>
  );
}

function Desk() {
  const [room, setRoom] = useState(location.hash);
  const [unit, setUnit] = useState('cm');
  useEffect(() => addEventListener('hashchange', () => setRoom(location.hash)), []);
  return (
    <Unit.Provider value={unit}>
      <style>{STYLE}</style>
      {isMoved && <div style={{ height: 70 }} />}
      <a href="#attic">Attic</a> <button onClick={() => setUnit('inch')}>Imperial</button>
      <h2>Room {room}</h2>
      <Tasks />
      <Ruler />
      <Trays />
      <Log />
      <Letter />
    </Unit.Provider>
  );
}

createRoot(document.getElementById('root')).render(<Desk />);
