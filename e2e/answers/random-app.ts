import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import fc from 'fast-check';
import { ROOT } from '../harness/bundle.ts';

// Writes a random app one element a line, and so knows who provides what, and where.

const LIBRARY = `import { createContext, createElement } from 'react';
export const Look = createContext('plain');
const Elevation = createContext(0);
const Holder = ({ look, children }) => createElement(Look.Provider, { value: look }, children);
export const LookProvider = (props) => createElement(Holder, props);
const Paper = ({ children }) => createElement('div', null, children);
export const Card = ({ children }) => createElement(Elevation.Provider, { value: 1 }, createElement(Paper, null, children));
export const List = ({ draw }) => createElement('div', null, draw());`;

export const library: Plugin = {
  name: 'library',
  setup(build) {
    build.onResolve({ filter: /^library$/ }, () => ({ path: join(ROOT, 'node_modules/library/index.js') }));
    build.onLoad({ filter: /node_modules.library.index\.js$/ }, () => ({ contents: LIBRARY, resolveDir: ROOT }));
  },
};

export const DEFAULTS = { Tone: 'none', Unit: 'm', Look: 'plain' };
export type Key = keyof typeof DEFAULTS;
export const KEYS = Object.keys(DEFAULTS) as Key[];

const HEAD = `import { Card, List, Look, LookProvider } from 'library';
import { createContext, useContext } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';
const Tone = createContext('none');
const Unit = createContext('m');
const useAll = () => [useContext(Tone), useContext(Unit), useContext(Look)].join();
function Panel({ children }) { return <section>{children}</section>; }
function Overlay({ children }) { return createPortal(children, document.body); }
function WithTone({ value, children }) { return <Tone.Provider value={value}>{children}</Tone.Provider>; }
function WithUnit({ value, children }) { return <Unit.Provider value={value}><Panel>{children}</Panel></Unit.Provider>; }
function WithLook({ value, children }) { return <LookProvider look={value}>{children}</LookProvider>; }`.split('\n');

export interface Setting {
  key: Key;
  value: string;
  placedBy: string;
  placedLine: number;
  mountedBy: string;
  mountedLine: number;
}

export interface Reader {
  name: string;
  owner: string;
  line: number;
  /** The providers above it, nearest first. */
  above: Setting[];
}

interface Node {
  kind: 'reader' | 'provider' | 'wrapper' | 'component' | 'Panel' | 'Card' | 'Overlay' | 'List';
  key: Key;
  children: Node[];
}

function nodes(depth: number): fc.Arbitrary<Node> {
  const key = fc.constantFrom(...KEYS);
  if (depth === 0) return fc.record({ kind: fc.constant('reader'), key, children: fc.constant([]) });
  const kind = fc.constantFrom(
    'provider',
    'provider',
    'wrapper',
    'wrapper',
    'component',
    'Panel',
    'Card',
    'Overlay',
    'List',
  );
  const below = nodes(depth - 1);
  const children = fc.oneof(fc.tuple(below), fc.tuple(below), fc.tuple(below), fc.tuple(nodes(depth >> 1), below));
  return fc.record({ kind, key, children });
}

export function randomApp(seed: number) {
  const lines = [...HEAD];
  const write = (line: string) => lines.push(line);
  const readers: Reader[] = [];
  const settings: Setting[] = [];
  const waiting: { name: string; children: Node[]; above: Setting[] }[] = [];

  const place = ({ kind, key, children }: Node, owner: string, above: Setting[]) => {
    const around = (open: string, close: string, set?: (line: number) => Setting) => {
      const line = write(open);
      if (set) settings.push(set(line));
      const inner = set ? [settings.at(-1)!, ...above] : above;
      for (const child of children) place(child, owner, inner);
      write(close);
    };
    const value = `v${lines.length}`;
    const direct = (line: number) => ({
      key,
      value,
      placedBy: owner,
      placedLine: line,
      mountedBy: owner,
      mountedLine: line,
    });
    if (kind === 'reader') {
      const name = `Reader${readers.length}`;
      readers.push({ name, owner, above, line: write(`<${name} />`) });
    } else if (kind === 'component') {
      const name = `Part${lines.length}`;
      write(`<${name} />`);
      waiting.push({ name, children, above });
    } else if (kind === 'wrapper') {
      const placedLine = HEAD.findIndex((it) => it.startsWith(`function With${key}`)) + 1;
      around(`<With${key} value="${value}">`, `</With${key}>`, (line) => ({
        ...direct(line),
        placedBy: `With${key}`,
        placedLine,
      }));
    } else if (kind === 'provider' && key === 'Look')
      around(`<LookProvider look="${value}">`, '</LookProvider>', direct);
    else if (kind === 'provider') around(`<${key}.Provider value="${value}">`, `</${key}.Provider>`, direct);
    else if (kind === 'List') around('<List draw={() => <>', '</>} />');
    else around(`<${kind}>`, `</${kind}>`);
  };

  const outside: Node = { kind: 'reader', key: 'Tone', children: [] };
  waiting.push({
    name: 'App',
    children: [outside, ...fc.sample(nodes(7), { seed, numRuns: 2, unbiased: true })],
    above: [],
  });
  for (const { name, children, above } of waiting) {
    write(`function ${name}() { return <>`);
    for (const child of children) place(child, name, above);
    write('</>; }');
  }
  for (const { name } of readers) write(`function ${name}() { return <p id="${name}">{useAll()}</p>; }`);
  write("createRoot(document.getElementById('root')).render(<App />);");
  return { source: lines.join('\n'), readers, settings };
}
