import { join } from 'node:path';
import type { Page } from '@playwright/test';
import preact from '@preact/preset-vite';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { attach } from '../../../integrations/playwright/index.ts';
import { ROOT } from '../../harness/bundle.ts';
import { expect, FRAMEWORKS, test } from '../../harness/test.ts';

const APP = 'e2e/real/names/apps/main.tsx';

/** Checks every name, and gives the source line of a write. */
async function expectNames(page: Page, url: string) {
  const strata = await attach(page);
  await page.goto(url);
  await page.getByRole('button').click();
  const profile = strata.view('Profile');

  const contexts = (await profile.environment()).filter((it) => it.source === 'provider');
  expect(contexts.map((it) => it.name).sort()).toEqual(['Given', 'RegionContext', 'ThemeContext', 'UserContext']);
  const state = (await profile.state()).filter((it) => it.kind !== 'ref');
  expect(state.map((it) => it.name)).toEqual(['count', 'isOpen', 'isPinned', 'fruit', 'prefix']);
  const effects = (await strata.events('kind:effect')).filter((it) => it.tag === 'run');
  const names = effects.map((it) => it.name);
  expect(names).toEqual(expect.arrayContaining(['useTitle', 'announce', 'button.setAttribute']));
  expect(effects.at(-1)).toMatchObject({ name: 'button.setAttribute', why: [{ name: 'count > 0' }] });
  return (await strata.events('kind:mutation')).at(-1)!.source;
}

for (const framework of FRAMEWORKS) {
  test(`${framework}: names and lines come from a bundle's source map`, async ({ page, serve }) => {
    expect(await expectNames(page, await serve(APP, { framework }))).toBe(`${APP}:33`);
  });
}

for (const framework of ['preact11', 'react19'] as const) {
  test(`${framework}: with no source map, names come from the served text`, async ({ page, serve }) => {
    const routes = { '/app.js.map': (_: unknown, response: any) => response.writeHead(404).end() };
    expect(await expectNames(page, await serve(APP, { framework, routes }))).toMatch(/^app\.js:\d+$/);
  });
}

for (const [name, plugin] of Object.entries({ preact, react })) {
  test(`${name}: names and lines come from Vite's dev server`, async ({ page }) => {
    const server = await createServer({
      configFile: false,
      logLevel: 'error',
      root: join(ROOT, 'e2e/real/names/apps'),
      cacheDir: join(ROOT, `.cache/names-${name}/node_modules/.vite`),
      plugins: [plugin()],
      oxc: { jsx: { importSource: name } },
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    try {
      await server.listen();
      expect(await expectNames(page, server.resolvedUrls!.local[0]!)).toBe('main.tsx:33');
    } finally {
      await server.close();
    }
  });
}

test('signals take the name of their variable or property', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve('e2e/real/names/apps/signals.tsx', { framework: 'preact11' }));
  await page.getByRole('button').click();
  const written = (await strata.events('kind:mutation')).map((it) => it.name);
  expect(written).toEqual(expect.arrayContaining(['price', 'discount', 'quantity']));
  const owned = (await strata.view('Line').state()).map((it) => it.name);
  expect(owned).toEqual(expect.arrayContaining(['quantity', 'total']));
});
