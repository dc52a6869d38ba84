import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { h } from 'preact';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import * as runtime from './index.ts';
import { change, mount } from './test-page.ts';

const page = await readFile(join(import.meta.dirname, '../docs/runtime.md'), 'utf8');
const [shop, ...store] = Array.from(page.matchAll(/```tsx?\n(.*?)```/gs), ([, code]) => code);

/** Runs an example with the runtime's exports in scope, and gives the value of `result`. */
async function run(example, result) {
  const source = example.replace(/^import .*$|^export /gm, '');
  const { code } = await transformWithOxc(source, 'example.tsx', { jsx: { runtime: 'classic', pragma: 'h' } });
  const { constructor: AsyncFunction } = run;
  return AsyncFunction('h', ...Object.keys(runtime), `${code}; return ${result}`)(h, ...Object.values(runtime));
}

test('the reference names every export', () => {
  expect(Object.keys(runtime).filter((name) => !new RegExp(`[\`< ]${name}\\b`).test(page))).toEqual([]);
});

test('its first example adds to a cart', async () => {
  const { root } = mount(h(await run(shop, 'App'), {}));
  change(() => root.querySelector('button').click());
  expect(root.textContent).toBe('5 NOK');
});

test('its store passes its test', async () => {
  expect(await run(store.join(''), 'store.state')).toEqual({ query: 'fe', results: ['fern'] });
});
