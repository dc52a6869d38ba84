import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../harness/bundle.ts';

const KIT = `import { cloneElement, createContext, createElement, useContext, useRef, useState } from 'react';
const Look = createContext({ palette: {} });
const Cells = createContext(0);
function LookHolder({ look, children }) {
  return createElement(Look.Provider, { value: look }, children);
}
export function LookProvider(props) {
  return createElement(LookHolder, props);
}
function ChipLabel({ text }) {
  return createElement('b', { style: { color: useContext(Look).palette.main } }, text);
}
export function Chip({ text }) {
  const [pressed] = useState(false);
  return createElement('span', { 'data-pressed': pressed }, createElement(ChipLabel, { text }));
}
function Cell({ draw }) {
  return createElement('div', null, draw());
}
export function Table({ draw }) {
  return createElement(Cells.Provider, { value: 1 }, createElement(Cell, { draw }));
}
export function Press({ onPress, children }) {
  return createElement('button', { onClick: () => onPress(children) }, children);
}
export function Tip({ children }) {
  return cloneElement(children, { ref: useRef(null) });
}`;

/** Installs a small component library as `kit`. */
export const kit: Plugin = {
  name: 'kit',
  setup(build) {
    build.onResolve({ filter: /^kit$/ }, () => ({ path: join(ROOT, 'node_modules/kit/index.js') }));
    build.onLoad({ filter: /node_modules.kit.index\.js$/ }, () => ({ contents: KIT, resolveDir: ROOT }));
  },
};

export const OWNERS_APP = 'e2e/contract/apps/owners.tsx';

/** The number of the app's first line that holds the text. */
export function lineOf(text: string, file = OWNERS_APP) {
  const lines = readFileSync(join(ROOT, file), 'utf8').split('\n');
  const index = lines.findIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`${file} has no line with ${text}`);
  return index + 1;
}
