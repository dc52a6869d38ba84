import { runInNewContext } from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { HISTORY_LIMIT_GLOBAL } from '../../core/history/limit-setting.ts';
import { editorAddress } from './editor-address.ts';
import { withStrata } from './index.ts';

afterEach(() => vi.unstubAllEnvs());

test('a build gets the very configuration that it gave', () => {
  vi.stubEnv('NODE_ENV', 'production');
  const config = { basePath: '/shop' };
  expect(withStrata(config)).toBe(config);
  expect(config).toEqual({ basePath: '/shop' });
});

test("the app's own rules stay, whether its configuration is an object, a promise or a function", async () => {
  vi.stubEnv('NODE_ENV', 'development');
  const own = {
    turbopack: { root: '/work', rules: { '*.svg': ['svg-loader'] } },
    webpack: (_config: object, _context: object) => ({ module: { rules: ['own'] } }),
  };
  const results = [withStrata(own), await withStrata(Promise.resolve(own)), await withStrata(async () => own)()];
  for (const { turbopack, webpack } of results) {
    expect(turbopack).toMatchObject(own.turbopack);
    expect(Object.keys(turbopack.rules)).toHaveLength(2);
    expect(webpack({}, { dev: true, isServer: false }).module.rules).toEqual(['own', expect.any(Object)]);
    expect(webpack({}, { dev: true, isServer: true }).module.rules).toEqual(['own']);
  }
});

test('anything else is refused by name', () => {
  expect(() => withStrata('next.config.js' as never)).toThrow('was given "next.config.js"');
});

test.each([
  ['file:///srv/app/%5Bid%5D/page.tsx', '/srv/app/[id]/page.tsx'],
  ['/srv/app/cart.tsx', '/srv/app/cart.tsx'],
  ['webpack://_N_E/./pages/cart.tsx?a1b2', './pages/cart.tsx'],
  ['turbopack:///[project]/pages/cart.tsx', 'pages/cart.tsx'],
  ['node_modules', undefined],
])('the editor is sent from %s to %s', (url, file) => {
  const address = editorAddress(new URLSearchParams({ url, line: '7', column: '2' }));
  const asked = address && Object.fromEntries(new URLSearchParams(address.split('?')[1]));
  expect(asked).toEqual(file && { file, line1: '7', column1: '2' });
});

test("the history's limit reaches the page with the agent, and a bad one is refused", () => {
  vi.stubEnv('NODE_ENV', 'development');
  const [{ loaders }] = Object.values(withStrata({}, { historyLimit: 256 }).turbopack.rules);
  const page = {};
  runInNewContext(loaders[0].options.setLimit, page);
  expect(page[HISTORY_LIMIT_GLOBAL]).toBe(256);
  expect(() => withStrata({}, { historyLimit: 0 })).toThrow('historyLimit is 0, but must be');
});
