import { signal } from '@preact/signals';
import { step, view } from '../../../core/filter/fixtures/shop.ts';
import { History } from '../../../core/history/history.ts';
import { IDLE } from '../../../core/client/client.ts';
import { ServerConnection } from '../../../core/protocol/server.ts';
import { mountPanel } from '../../../panel/mount.tsx';

// A home whose agent is a script, for what is slow or hard to provoke in a real app. Tests steer it through `script`.
const GROUP = 100;

const history = new History();
const status = structuredClone(IDLE);
const theme = signal('light');
const frames = { all: signal([]), current: signal('top'), choose: (id) => (frames.current.value = id) };
let listener;
let connection;

const append = (records, events?) => history.append(step(history.last + 1, records, events));

function mountSheet() {
  const draft = { id: 1, owner: 1, kind: 'binding', name: 'draft', named: true, value: 'Milk' };
  const sheet = view(2, 1, 'Sheet', { kind: 'isolated' });
  append({
    keys: [{ id: 1, kind: 'key', name: 'font', named: true, value: 14 }],
    cells: [draft],
    views: [view(1, 0, 'App', { cells: [1], provides: [{ key: 1, value: 20 }] })],
  });
  append({ views: [sheet, view(3, 2, 'Form', { cells: [1], reads: [1] })] });
}

/** Groups of stateful rows. */
function mountMany(count) {
  const cell = (id, value) => ({ id, owner: id, kind: 'state', name: 'count', named: true, value });
  const views = [view(1, 0, 'App', { provides: [{ key: 1, value: 'dark' }] })];
  for (let id = 2; id <= count; id++) {
    const place = (id - 2) % GROUP;
    const links = place === 0 ? { follows: Math.max(0, id - GROUP) } : { follows: place === 1 ? 0 : id - 1 };
    views.push(
      view(id, place === 0 ? 1 : id - place, place === 0 ? 'Group' : 'Row', {
        ...links,
        elementKey: String(id),
        cells: [id],
        reads: [1],
      }),
    );
  }
  const keys = [{ id: 1, kind: 'context', name: 'Scheme', named: true, value: 'none' }];
  append({ keys, views, cells: views.slice(1).map(({ id }) => cell(id, 0)) });
}

/** With `isSlow`, a long message waits for `script.deliver()`. */
function connect({ isSlow = false } = {}) {
  const handlers = {
    highlight: () => {},
    inherited: () => [],
    travel: (command) => void Object.assign(status, { mode: 'past', step: command.step }),
  };
  connection = new ServerConnection({ history, epoch: 'script', status: () => status, handlers }, (text) => {
    const deliver = () => listener.onMessage(text);
    if (isSlow && text.length > 1_000_000) window.script.deliver = deliver;
    else queueMicrotask(deliver);
  });
  listener.onOpen();
}

window.script = {
  status,
  theme,
  frames,
  mountSheet,
  mountMany,
  connect,
  changed: () => connection.notifyChanged(),
  post: (text) => listener.onMessage(text),
  disconnect: () => listener.onClose(),
};

mountPanel(document.body, {
  transport: { start: (given) => ((listener = given), () => {}), send: (text) => connection.receive(text) },
  theme,
  frames,
  connectionHint: 'Switch this site on.',
});
