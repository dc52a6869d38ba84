import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
let confirm = () => {};

function request(url: string, onEnd: (xhr: XMLHttpRequest) => void) {
  const xhr = new XMLHttpRequest();
  xhr.open('GET', url);
  xhr.onloadend = () => onEnd(xhr);
  xhr.send();
  return xhr;
}

function Scenarios() {
  const [result, setResult] = useState<unknown>('none');
  useEffect(() => {
    const onPop = () => setResult(`at ${location.pathname}`);
    addEventListener('popstate', onPop);
    return () => removeEventListener('popstate', onPop);
  }, []);
  Object.assign(window, { setResult });

  async function search(query: string) {
    const response = await fetch(`/gate?q=${query}`);
    setResult(await response.json());
  }

  const scenarios: Record<string, () => unknown> = {
    'Search a': () => search('a'),
    'Search b': () => search('b'),
    Timers: () => setTimeout(() => requestAnimationFrame(() => setResult('late')), 5),
    Idle: () => setTimeout(() => setTimeout(() => (document.title = 'idle'), 2), 1),
    async Sleep() {
      await sleep(7);
      setResult('woke');
    },
    Loop() {
      let count = 0;
      const tick = () => (++count < 12 ? setTimeout(tick, 1) : setResult('looped'));
      tick();
    },
    Then: () =>
      fetch('/api/then')
        .then((it) => it.clone().json())
        .then((it) => setResult(it.path)),
    Read: () => new Blob(['text']).text().then(() => setResult('read')),
    Digest: () => crypto.subtle.digest('SHA-1', new Uint8Array(1)).then(() => setResult('hashed')),
    async Unknown() {
      await new Blob(['text']).text();
      setResult('unexplained');
    },
    Ask: () => new Promise<void>((resolve) => (confirm = resolve)).then(() => setResult('confirmed')),
    Confirm: () => confirm(),
    async Stream() {
      const reader = (await fetch('/gate?q=stream')).body!.getReader();
      while (!(await reader.read()).done);
      setResult('streamed');
    },
    Missing: () => fetch('/api/missing?status=404'),
    Broken: () => fetch('/broken').catch(() => setResult('offline')),
    Abort() {
      const controller = new AbortController();
      fetch('/gate?q=never', { signal: controller.signal }).catch((error) => setResult(error.name));
      controller.abort();
    },
    async Xhr() {
      const xhr = await new Promise<XMLHttpRequest>((resolve) => request('/api/xhr', resolve));
      setResult(`xhr ${xhr.status}`);
    },
    'Abort xhr': () => request('/gate?q=never', () => setResult('xhr ended')).abort(),
    Beacon: () => navigator.sendBeacon('/api/beacon', 'seen'),
    Socket() {
      const socket = new WebSocket(`ws://127.0.0.1:${new URLSearchParams(location.search).get('port')}/live`);
      socket.onopen = () => socket.send('ping');
      socket.onmessage = ({ data }) => {
        setResult(data);
        socket.close(1000);
      };
    },
    Store() {
      localStorage.setItem('cart', '["tea"]');
      sessionStorage.removeItem('draft');
      document.cookie = 'theme=dark';
    },
    Overflow() {
      try {
        localStorage.setItem('huge', 'x'.repeat(6e6));
      } catch (error) {
        setResult((error as Error).name);
      }
    },
    Database() {
      const opening = indexedDB.open('shop');
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore('orders').put('tea', 1).onsuccess = () => setResult('stored');
      };
    },
    Push: () => history.pushState(null, '', '/orders?page=2'),
    Back: () => history.back(),
    Hash: () => (location.hash = 'top'),
    Throw() {
      throw new RangeError('too many');
    },
    Reject: () => void fetch('/broken'),
    'Sign request': () =>
      fetch('/api/me?access_token=url%2Btoken&page=1', { headers: { Authorization: 'Bearer header-token' } }),
  };
  return (
    <main>
      {Object.entries(scenarios).map(([name, run]) => (
        <button key={name} onClick={() => void run()}>
          {name}
        </button>
      ))}
      <output>{String(result)}</output>
    </main>
  );
}

createRoot(document.getElementById('root')!).render(<Scenarios />);
