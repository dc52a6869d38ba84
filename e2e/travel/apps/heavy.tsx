import { useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** 160 kB in the heap. */
const ballast = (n) => Array.from({ length: 20_000 }, (_, i) => i + n + 0.5);
const HIDDEN = Symbol('hidden');

class Vault {
  #items;
  constructor(items) {
    this.#items = items;
  }
  get count() {
    return this.#items.length;
  }
}

function reader(n) {
  const items = ballast(n);
  return () => Math.floor(items[0]);
}

/** What the state holds at each write. */
const KINDS = {
  closure: (n) => ({ read: reader(n) }),
  'closure in a long list': (n, { list = Array.from({ length: 1_000 }, () => null) }) => ({
    list: list.with(7, { read: reader(n) }),
  }),
  'closure that outlasts a write': (n, { read }) => ({ read: n % 2 ? reader(n) : read }),
  'private field': (n) => ({ vault: new Vault(ballast(n)) }),
  'symbol key': (n) => ({ data: { [HIDDEN]: ballast(n) } }),
  promise: (n) => ({ promise: Promise.resolve(ballast(n)) }),
  element: (n) => ({ element: <data value={ballast(n)} /> }),
  'detached node': (n) => ({ node: Object.assign(document.createElement('p'), { items: ballast(n) }) }),
  'view of a large buffer': () => ({ view: new Uint8Array(160_000).subarray(0, 8) }),
  'typed array': (n) => ({ samples: new Float32Array(40_000).fill(n) }),
  'image data': (n) => {
    const image = new ImageData(512, 512);
    image.data.fill(n);
    return { image };
  },
  blob: () => ({ blob: new Blob([new Uint8Array(160_000)]) }),
  'handler of the write': () => ({}),
  'view that goes': () => ({}),
  canvas: () => ({}),
  frame: () => ({}),
  'long text in a node': () => ({}),
};

const frameLoads = new EventTarget();

function scatter(canvas, n) {
  if (!canvas) return;
  const context = canvas.getContext('2d');
  context.clearRect(0, 0, 800, 600);
  for (let i = 0; i < 1_000; i++) context.fillRect((i * n * 37) % 800, (i * 53) % 600, 3, 3);
}

function Guest({ n }) {
  const [read] = useState(() => reader(n));
  return <i>{read()}</i>;
}

function Heavy() {
  const [{ n, kind, ...held }, setState] = useState({ n: 0, kind: undefined });
  window.setHeld = setState;
  return (
    <>
      <output>{held.read?.() ?? n}</output>
      {kind === 'view that goes' && <Guest key={n} n={n} />}
      {kind === 'long text in a node' && <p key={n} hidden ref={(it) => it?.append(String(n).padEnd(160_000, '.'))} />}
      {kind === 'canvas' && <canvas width={800} height={600} ref={(it) => scatter(it, n)} />}
      {kind === 'frame' && (
        <iframe key={n} srcDoc={`<p>${n}`} onLoad={() => frameLoads.dispatchEvent(new Event('load'))} />
      )}
    </>
  );
}

const { port1, port2 } = new MessageChannel();
const nextTask = () => new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));

function write(kind) {
  // The stack of the write holds the function below, and so these.
  const items = kind === 'handler of the write' ? ballast(0) : [];
  flushSync(() => {
    window.written = items.length;
    window.setHeld(update.bind(null, kind));
  });
}

const update = (kind, state) => ({ n: state.n + 1, kind, ...KINDS[kind](state.n + 1, state) });

window.kinds = Object.keys(KINDS);
window.writeEach = async (kind, times) => {
  for (let i = 0; i < times; i++) {
    write(kind);
    await (kind === 'frame'
      ? new Promise((resolve) => frameLoads.addEventListener('load', resolve, { once: true }))
      : nextTask());
  }
};
createRoot(document.getElementById('root')).render(<Heavy />);
