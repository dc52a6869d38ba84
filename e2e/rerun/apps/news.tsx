import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

// Every way in which an app takes in data, time and chance.

function Search() {
  const [query, setQuery] = useState('');
  const [found, setFound] = useState([]);
  useEffect(() => {
    const ask = async () => setFound(await (await fetch(`/api/search?q=${query}`)).json());
    const timer = query && setTimeout(ask, 3_000);
    return () => clearTimeout(timer);
  }, [query]);
  return (
    <>
      <input aria-label="Search" value={query} onChange={(event) => setQuery(event.target.value)} />
      <p>Found {found.join(' and ')}</p>
    </>
  );
}

function Feeds() {
  const [heard, setHeard] = useState([]);
  const hear = (text) => setHeard((all) => [...all, text]);
  const xhr = () => {
    const request = new XMLHttpRequest();
    request.open('GET', '/api/weather');
    request.responseType = 'json';
    request.onload = () => {
      const headers = ['x-wind', 'transfer-encoding'].map((name) => request.getResponseHeader(name));
      hear(`xhr ${request.status} ${request.response.sky} ${headers.join(' ')}`);
    };
    request.send();
  };
  const stream = async () => {
    const reader = (await fetch('/api/story')).body.pipeThrough(new TextDecoderStream()).getReader();
    for (let part; !(part = await reader.read()).done;) hear(`stream ${part.value.trim()}`);
  };
  const socket = () => {
    const connection = new WebSocket(new URL('/api/chat', location.href.replace('http', 'ws')));
    connection.binaryType = 'arraybuffer';
    connection.onopen = () => connection.send('hello');
    connection.onmessage = ({ data }) =>
      hear(`socket ${typeof data === 'string' ? data : new Uint8Array(data).join()}`);
    connection.onclose = ({ code }) => hear(`socket closed ${code}`);
  };
  const events = () => {
    const source = new EventSource('/api/ticker');
    source.onmessage = ({ data }) => hear(`event ${data}`);
    source.addEventListener('last', ({ data }) => (hear(`last ${data}`), source.close()));
  };
  const broken = () => fetch('/api/broken').catch((error) => hear(`failed ${error.name}`));
  const plain = async () => {
    const response = await fetch('/api/plain');
    const copy = response.clone();
    hear(`plain ${await copy.json().catch(() => response.text())}`);
  };
  const [controller] = useState(() => new AbortController());
  const giveUp = (error) => hear(`gave up ${error.name ?? error}`);
  const stalled = async () => {
    const response = await fetch('/api/stalled', { signal: controller.signal });
    hear('waiting');
    await response.json().catch(giveUp);
  };
  const cancel = () => controller.abort('enough');
  const impatient = () =>
    fetch('/api/stalled', { signal: AbortSignal.timeout(200) })
      .then((it) => it.text())
      .catch(giveUp);
  return (
    <>
      {Object.entries({ xhr, stream, socket, events, broken, plain, stalled, cancel, impatient }).map(
        ([name, start]) => (
          <button key={name} onClick={start}>
            {name}
          </button>
        ),
      )}
      <ol>
        {heard.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ol>
    </>
  );
}

function Notes() {
  const [notes, setNotes] = useState([]);
  const [toast, setToast] = useState('');
  const add = async () => {
    if (!confirm('Add a note?')) return;
    const note = { id: crypto.randomUUID(), luck: Math.floor(Math.random() * 1e6), title: 'Milk' };
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(
      new Request(`/api/notes/${note.id}`, { method: 'PUT', headers, body: JSON.stringify(note) }),
    );
    const saved = await response.json();
    setNotes([...notes, { ...note, isSaved: saved.id === note.id }]);
    setToast('Saved');
    setTimeout(() => setToast(''), 60_000);
  };
  return (
    <>
      <button onClick={add}>Add note</button>
      <p>{notes.map(({ luck, isSaved }) => ['luck', luck, isSaved].join(' ')).join()}</p>
      <output>{toast}</output>
    </>
  );
}

function Surroundings() {
  const [today] = useState(() => new Date());
  const dark = matchMedia('(prefers-color-scheme: dark)').matches;
  const parts = [
    today.toLocaleDateString(),
    today.getTimezoneOffset(),
    today.getHours(),
    new Date(2021, 6, 1).toISOString(),
    (1234.5).toLocaleString(),
    navigator.language,
    innerWidth,
    dark,
    localStorage.getItem('reader'),
    /edition=\w+/.exec(document.cookie),
  ];
  useEffect(() => localStorage.setItem('reader', 'someone else'), []);
  return <h1>{parts.join(' ')}</h1>;
}

createRoot(document.getElementById('root')).render(
  <main>
    <Surroundings />
    <Search />
    <Feeds />
    <Notes />
  </main>,
);
