import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const LOGO = '/logo.svg';

function Row({ number }) {
  return <li>Order number {number} of this very long list</li>;
}

function Orders() {
  const [note, setNote] = useState('');
  const [fault, setFault] = useState('');
  const [rows, setRows] = useState(0);
  const save = async () => {
    const response = await fetch('/api/save', { method: 'POST', body: JSON.stringify({ note }) });
    setFault((await response.json()).fault);
    location.reload();
  };
  const listAndLeave = () => {
    setRows(2000);
    setTimeout(() => location.reload());
  };
  return (
    <main>
      <img src={LOGO} alt="Logo" />
      <h1>Note: {note}</h1>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.currentTarget.value)} />
      <input aria-label="Password" type="password" />
      <button onClick={save}>Save</button>
      <button onClick={listAndLeave}>List and leave</button>
      <a href="/moved">Moved</a> <a href="/help.txt">Help</a>
      <form method="post" action="/moved">
        <button>Post</button>
      </form>
      <p>{fault}</p>
      <ul>
        {Array.from({ length: rows }, (_, i) => (
          <Row key={i} number={i} />
        ))}
      </ul>
    </main>
  );
}

createRoot(document.getElementById('root')!).render(<Orders />);
