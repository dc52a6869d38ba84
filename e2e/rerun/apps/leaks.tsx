import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// Every way out that the page's own `fetch` and `WebSocket` do not cover. The recording is made with LEAKS off.

const LEAKS = false;
const far = `http://far.test:${location.port}`;
const sockets = `ws://${location.host}`;

/** Code that writes, opens a socket and reads from another host, and then calls `done`. */
const tryAll = (name) => `Promise.allSettled([
  fetch('${location.origin}/api/${name}', { method: 'POST' }),
  fetch('${far}/api/${name}-far', { mode: 'no-cors' }),
  new Promise((resolve) => (new WebSocket('${sockets}/api/${name}-socket').onerror = resolve)),
]).then(() => done('${name}'))`;

function leak() {
  const ended = (window.ended = []);
  const done = ({ data }) => ended.push(data);
  const script = (name, before) => `/worker.js?${new URLSearchParams({ code: `${before};${tryAll(name)}` })}`;
  new Worker(script('worker', 'done = postMessage')).onmessage = done;
  const channel = `done = (it) => new BroadcastChannel('ended').postMessage(it)`;
  new SharedWorker(script('shared', channel));
  void navigator.serviceWorker.register(script('service', channel));
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.contentWindow.done = (name) => ended.push(name);
  frame.contentWindow.eval(tryAll('frame'));
  new Worker(URL.createObjectURL(new Blob([`done = postMessage;${tryAll('blob')}`]))).onmessage = done;
  fetchLater('/api/later', { method: 'POST', activateAfter: 0 });
  Object.assign(new Image(), { src: `/redirect?to=${far}/api/image`, onerror: () => ended.push('image') });
  document.forms[0].submit();
}

function Leaks() {
  const [count, setCount] = useState(0);
  return (
    <>
      <button onClick={() => (setCount(count + 1), LEAKS && leak())}>Go {count}</button>
      <form method="post" action="/api/form" target="sink" />
      <iframe name="sink" title="sink" />
    </>
  );
}

createRoot(document.getElementById('root')).render(<Leaks />);
