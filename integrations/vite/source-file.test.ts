import { expect, test } from 'vitest';
import { fileOf } from './source-file.ts';

test.each([
  ['http://localhost:5173/src/Cart.tsx?t=12', '/', '/shop/src/Cart.tsx'],
  ['http://localhost:5173/admin/src/My%20Cart.tsx', '/admin/', '/shop/src/My Cart.tsx'],
  ['https://localhost/@fs/packages/ui/Button.tsx', '/', '/packages/ui/Button.tsx'],
])('%s under the base %s is the file %s', (address, base, file) => {
  expect(fileOf(address, '/shop', base)).toBe(file);
});

test.each(['', 'Cart.tsx', 'http://localhost/other/Cart.tsx', 'http://localhost/admin/%E0', 'data:/admin/x'])(
  '"%s" names no file',
  (address) => expect(fileOf(address, '/shop', '/admin/')).toBeUndefined(),
);
