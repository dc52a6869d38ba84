import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

// What reaches an app besides plain responses and clicks.

const atLoad = `state ${JSON.stringify(history.state)}`;
const other = new URLSearchParams(location.search).get('other');
navigation.addEventListener('navigate', (event) => event.canIntercept && event.intercept());

function Senses() {
  const [heard, setHeard] = useState([atLoad]);
  const hear = (text) => setHeard((all) => [...all, text]);
  useEffect(() => {
    addEventListener('message', ({ data, source }) => data.member && hear(`${data.member} ${source === window.popup}`));
    for (const type of ['online', 'offline']) addEventListener(type, () => hear(`online ${navigator.onLine}`));
    navigation.addEventListener('currententrychange', () => hear(`at ${location.pathname}`));
  }, []);
  const xhr = (method, path, onLoad, prepare?) => {
    const request = new XMLHttpRequest();
    request.open(method, path);
    request.onload = () => hear(onLoad(request));
    prepare?.(request);
    request.send(method === 'PUT' ? new Blob([new Uint8Array(50_000)]) : null);
  };
  const actions = {
    cookie: () => fetch('/api/cookie').then(() => hear(`cookie ${document.cookie}`)),
    broken: async () => hear(await (await fetch('/api/page')).json().catch((error) => `broken ${error.message}`)),
    wasm: async () =>
      hear(`wasm ${(await WebAssembly.instantiateStreaming(fetch(`${other}api/wasm`))).instance.exports.f()}`),
    xml: () => xhr('GET', '/api/xml', ({ responseXML }) => `xml ${responseXML.querySelector('b').textContent}`),
    html: () =>
      xhr(
        'GET',
        '/api/page',
        ({ response }) => `html ${response.title}`,
        (it) => (it.responseType = 'document'),
      ),
    image: async () => hear(`image ${(await createImageBitmap(await (await fetch('/api/image')).blob())).width}`),
    upload: () =>
      xhr(
        'PUT',
        '/api/upload',
        () => 'upload stored',
        (request) => {
          request.upload.onprogress = ({ loaded, total }) => hear(`sent ${loaded} of ${total}`);
          request.onprogress = ({ loaded, total }) => hear(`got ${loaded} of ${total}`);
        },
      ),
    popup() {
      window.popup = open('/consent', 'consent', 'width=300,height=200');
      const poll = setInterval(() => window.popup.closed && (clearInterval(poll), hear('popup closed')), 50);
    },
    play: () => document.querySelector('audio').play(),
    skip: () => (document.querySelector('audio').currentTime += 20),
    pause: () => document.querySelector('audio').pause(),
    away: () => navigation.navigate('/away'),
    back: () => navigation.back(),
  };
  const [position, setPosition] = useState(0);
  return (
    <>
      {Object.entries(actions).map(([name, act]) => (
        <button key={name} onClick={act}>
          {name}
        </button>
      ))}
      <input
        aria-label="Keys"
        onKeyDown={({ key, code, keyCode, location }) => hear([key, code, keyCode, location].join())}
      />
      <audio
        src="/lesson.wav"
        muted
        onTimeUpdate={({ target }) => setPosition(target.currentTime)}
        onPause={() => hear('paused')}
      />
      <output>{position}</output>
      <p>{heard.join(' | ')}</p>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Senses />);
