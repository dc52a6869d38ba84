import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const address = () => location.pathname + location.hash;

function Route() {
  const [route, setRoute] = useState(address);
  useEffect(() => {
    for (const type of ['popstate', 'hashchange']) addEventListener(type, () => setRoute(address()));
  }, []);
  const go = (method, path) => () => (history[method]({ path }, '', path), setRoute(path));
  return (
    <nav>
      <a href="#cart">Cart</a>
      <button onClick={go('pushState', '/orders')}>Orders</button>
      <button onClick={go('replaceState', '/help')}>Help</button>
      <h1>{route}</h1>
    </nav>
  );
}

function Search() {
  const [isBusy, setBusy] = useState(false);
  const [found, setFound] = useState([]);
  const latest = useRef(null);
  async function send() {
    const { signal } = (latest.current = new AbortController());
    const { path } = await (await fetch('/api/pears', { signal })).json();
    setFound((list) => [...list, path]);
    setBusy(false);
  }
  const search = (start) => () => (setBusy(true), start());
  return (
    <search>
      <button onClick={search(() => send().catch(() => setBusy(false)))}>Search</button>
      <button onClick={search(() => setTimeout(send, 600))}>Search soon</button>
      <button onClick={() => setFound(['note'])}>Note</button>
      <output>{isBusy ? 'Searching…' : found.join()}</output>
    </search>
  );
}

function setScripted(isOpen) {
  Object.assign(document.querySelector('aside'), { hidden: !isOpen, ariaModal: isOpen ? 'true' : null });
}

function Question() {
  const dialog = useRef(null);
  const [answers, setAnswers] = useState(0);
  return (
    <>
      <button onClick={() => dialog.current.showModal()}>Ask</button>
      <dialog ref={dialog} onClose={() => setAnswers((n) => n + 1)}>
        <button onClick={() => dialog.current.close()}>Yes</button>
      </dialog>
      <p>{answers} answers</p>
      <button onClick={() => setScripted(true)}>Warn</button>
      <aside hidden onClick={() => setScripted(false)}>
        Dismiss
      </aside>
    </>
  );
}

function Fields() {
  const [name, setName] = useState('');
  window.heard ??= [];
  return (
    <>
      <input aria-label="Name" value={name} onInput={(it) => (window.heard.push(name), setName(it.target.value))} />
      <input aria-label="Mail" type="email" />
      <textarea aria-label="Notes" />
      <div aria-label="Rich" role="textbox" contentEditable />
      <h2>Hello {name}</h2>
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <main style={{ marginTop: 64 }}>
    <Route />
    <Search />
    <Question />
    <Fields />
  </main>,
);
