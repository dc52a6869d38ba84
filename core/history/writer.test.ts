import { expect, test } from 'vitest';
import { step, view } from '../filter/fixtures/shop.ts';
import { History } from './history.ts';
import { writerOf } from './writer.ts';

const site = (library, more) => ({
  origin: { url: library ? 'ui.js' : 'app.js', line: 1, column: 1, library, ...more },
});

test.each([
  ["the user's handler", site(false, { component: 'Page' }), 'Page'],
  ["the user's custom hook", site(false), 'Page'],
  ["the library's own code", site(true), 'Button'],
  ['code that has not been read', {}, 'Button'],
])("a write after a click on a library's button, made by %s", (_, where, writer) => {
  const history = new History();
  const page = view(1, 0, 'Page', { site: site(false, { variable: 'Page' }) });
  history.append(step(1, { views: [page, view(2, 1, 'Button', { owner: 1, site: site(true) })] }));
  expect(writerOf(history, { kind: 'mutation', writer: 2, site: where }).name).toBe(writer);
});
