'use client';
import { useState } from 'react';

export default function Notes() {
  const [note, setNote] = useState('');
  const [fault, setFault] = useState('');
  async function save() {
    const response = await fetch('/api/save', { method: 'POST', body: note });
    setFault((await response.json()).fault);
    location.reload();
  }
  return (
    <main>
      <h1>Note: {note}</h1>
      <input aria-label="Note" value={note} onChange={(event) => setNote(event.target.value)} />
      <button onClick={save}>Save</button>
      <p>{fault}</p>
    </main>
  );
}
