import {
  Component,
  createContext,
  memo,
  useContext,
  useEffect,
  useLayoutEffect,
  useReducer,
  useState,
  useSyncExternalStore,
} from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';

// Everything that the app can notice goes to the console, in order.
const log = (...words: unknown[]) => console.log(words.join(' '));
const renders: Record<string, number> = {};
const rendered = (name: string) => (renders[name] = (renders[name] ?? 0) + 1);
const state = Object.assign(window, { renders, pending: 0 });
addEventListener('unhandledrejection', ({ reason }) => {
  log('unhandled', reason.name);
  state.pending--;
});

async function track(work: Promise<unknown>) {
  state.pending++;
  await work;
  state.pending--;
}

let stock = 0;
const subscribers = new Set<() => void>();
const subscribe = (notify: () => void) => (subscribers.add(notify), () => void subscribers.delete(notify));

const ThemeContext = createContext('light');

const Row = memo(function Row({ id }: { id: number }) {
  rendered(`Row ${id}`);
  const theme = useContext(ThemeContext);
  useLayoutEffect(() => {
    log('layout', id, theme);
    return () => log('layout cleanup', id, theme);
  }, [id, theme]);
  useEffect(() => {
    log('effect', id, theme);
    return () => log('cleanup', id, theme);
  }, [id, theme]);
  return <li className={theme}>{id}</li>;
});

class Clicks extends Component<object, { count: number }> {
  state = { count: 0 };
  componentDidUpdate(_: object, before: { count: number }) {
    log('updated', before.count, this.state.count);
  }
  render() {
    rendered('Clicks');
    const increment = () =>
      this.setState(
        ({ count }) => (log('updater', count), { count: count + 1 }),
        () => log('set'),
      );
    return <button onClick={increment}>Class {this.state.count}</button>;
  }
}

function Stock() {
  rendered('Stock');
  return <p>{useSyncExternalStore(subscribe, () => stock)}</p>;
}

function reducer(ids: number[], action: string) {
  log('reduce', action);
  if (action === 'add') return [...ids, Math.max(0, ...ids) + 1];
  return action === 'remove' ? ids.slice(1) : ids.toReversed();
}

/** Logs one line per round of microtasks, so that a callback that comes a round late shows. */
async function countRounds() {
  for (let round = 0; round < 6; round++) log('round', await Promise.resolve(round));
}

function App() {
  rendered('App');
  const [ids, dispatch] = useReducer(reducer, [1, 2]);
  const [theme, setTheme] = useState('light');
  const [text, setText] = useState('');
  const [answer, setAnswer] = useState<unknown>('');

  const actions: Record<string, () => unknown> = {
    Add: () => dispatch('add'),
    Remove: () => dispatch('remove'),
    Reverse: () => dispatch('reverse'),
    Theme: () => setTheme(theme === 'light' ? 'dark' : 'light'),
    Same: () => setTheme(theme),
    Restock() {
      stock++;
      for (const notify of subscribers) notify();
    },
    Getter: () =>
      setAnswer({
        get total() {
          return log('getter ran');
        },
      }),
    async Fetch() {
      const options = {
        get method() {
          return (log('option read'), 'POST');
        },
        body: text,
      };
      const response = await fetch('/api/save', options);
      log('response', response.status, response.bodyUsed, response.constructor === Response);
      setAnswer((await response.json()).body);
      await response.text().catch((error) => log('read twice', error.name));
    },
    Xhr: () =>
      new Promise((resolve) => {
        const xhr = new XMLHttpRequest();
        xhr.onreadystatechange = () => log('state', xhr.readyState);
        xhr.onloadend = resolve;
        xhr.open('PUT', '/api/xhr');
        xhr.send(ids.join());
      }),
    Abort() {
      const controller = new AbortController();
      // An address with no network behind it, which an abort cannot race.
      void fetch('data:,', { signal: controller.signal }).catch((error) => log('aborted', error.name));
      controller.abort();
      void fetch('data:,', { signal: controller.signal }).catch((error) => log('was aborted', error.name));
      void fetch('http://', { method: 'GET' }).catch((error) => log('refused', error.name));
      return countRounds();
    },
    Unhandled() {
      state.pending++;
      void fetch('/broken');
    },
    Microtasks() {
      void Promise.resolve()
        .then(() => log('then'))
        .finally(() => log('finally'));
      void Promise.all([Promise.resolve(1), Promise.resolve(2)]).then((values) => log('all', values));
      queueMicrotask(() => log('queued'));
      return countRounds();
    },
    Timer: () =>
      new Promise((resolve) => {
        clearTimeout(setTimeout(() => log('never')));
        setTimeout(
          function (this: unknown, word: string) {
            log('timer', word, this === window);
            resolve(word);
          },
          1,
          'given',
        );
      }),
    Builtins() {
      const methods = {
        fetch: window,
        setTimeout: window,
        queueMicrotask: window,
        WebSocket: window,
        pushState: history,
      };
      for (const [name, owner] of Object.entries(methods)) {
        const it = Reflect.get(owner, name);
        log(it.name, it.length, String(it).includes('[native code]'));
      }
      class Watcher extends MutationObserver {}
      const watcher = new Watcher(() => {});
      log(watcher instanceof Watcher, new ResizeObserver(() => {}).constructor === ResizeObserver, WebSocket.OPEN);
      localStorage.setItem('text', text);
      log(Object.keys(localStorage), Object.keys(Promise.prototype), Error.stackTraceLimit);
    },
  };
  return (
    <ThemeContext.Provider value={theme}>
      {Object.entries(actions).map(([name, run]) => (
        <button key={name} onClick={() => void track(run() as Promise<unknown>)}>
          {name}
        </button>
      ))}
      <Clicks />
      <input value={text} onChange={(event) => setText(event.currentTarget.value)} />
      <ul>
        {ids.map((id) => (
          <Row key={id} id={id} />
        ))}
      </ul>
      {ids.length % 2 === 1 && createPortal(<Stock />, document.body)}
      <output>{typeof answer === 'string' ? answer : 'object'}</output>
    </ThemeContext.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<App />);
