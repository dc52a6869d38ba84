import { expect, test } from 'vitest';
import { ownerOf } from './ownership.ts';

test.each([
  ['<define:import.meta.env>', 'library'],
  ['http://localhost/%3Cdefine:process.env%3E', 'library'],
  ['http://localhost/%3Cruntime%3E', 'library'],
  ['http://localhost/@vite/client', 'library'],
  ['http://localhost/@id/__x00__virtual:routes', 'library'],
  ['http://localhost/%3Cstdin%3E', 'app'],
  ['http://localhost/src/runtime.ts', 'app'],
])("%s is the %s's", (url, owner) => {
  expect(ownerOf(url)).toBe(owner);
});
