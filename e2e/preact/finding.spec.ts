import { openScene } from '../contract/scene.ts';
import { bundle } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';

const COUNTER = './e2e/preact/apps/counter.tsx';

const values = async (view) => (await view.state()).map(({ value }) => value);
const trapsIn = (page) =>
  page.evaluate(() => [
    ...[Object, Function, Node].flatMap(({ name, prototype }) =>
      ['__', '__k', '__r', 'brand'].filter((key) => Object.hasOwn(prototype, key)).map((key) => `${name}.${key}`),
    ),
    ...(String(Symbol.for).includes('[native code]') ? [] : ['Symbol.for']),
  ]);

/** Stands in for Preact Devtools: it sets its hook, and joins the chain of `options` for each copy it is told of. */
function installDevtools() {
  window.devtools = { versions: [], commits: 0 };
  window.__PREACT_DEVTOOLS__ = {
    attachPreact(version, options) {
      window.devtools.versions.push(version);
      const commit = options.__c;
      options.__c = (...args) => {
        commit?.(...args);
        window.devtools.commits++;
      };
    },
  };
}

for (const framework of ['preact10', 'preact11']) {
  test.describe(framework, () => {
    test('a build that announces nothing is found, and the traps that found it are removed', async ({
      page,
      serve,
    }) => {
      const { strata, click, settle } = await openScene(page, await serve(COUNTER, { framework, production: true }));
      expect(await trapsIn(page)).toEqual(['Function.__', 'Function.__r', 'Node.__k', 'Symbol.for']);
      const start = await settle();
      await click('0 cups');
      expect(await values(strata.view('Counter'))).toEqual([1]);
      expect(await strata.status()).toMatchObject({
        frameworks: [{ name: 'Preact', version: framework.slice(-2) }],
        notices: [],
      });
      expect(await trapsIn(page)).toEqual(['Function.__', 'Symbol.for']);
      await strata.travel(start);
      await expect(page.getByRole('button')).toHaveText('0 cups');
    });

    for (const order of ['before the agent', 'after the agent', 'after the app']) {
      test(`Preact Devtools works too when it loads ${order}`, async ({ page, serve }) => {
        if (order === 'before the agent') await page.addInitScript(installDevtools);
        const script = order === 'after the agent' ? `<script>(${String(installDevtools)})()</script>` : '';
        const { strata, click } = await openScene(page, await serve(COUNTER, { framework, html: script }));
        if (order === 'after the app') await page.evaluate(installDevtools);
        await page.evaluate(() => (window.devtools.commits = 0));
        await click('0 cups');
        expect(await values(strata.view('Counter'))).toEqual([1]);
        const [{ version }] = (await strata.status()).frameworks;
        expect(version).toMatch(/^\d+\.\d+\.\d+$/);
        expect(await page.evaluate(() => window.devtools)).toEqual({ versions: [version], commits: 1 });
      });
    }

    // Without preact/debug, the agent joins `options` only at the first render, and so after prefresh.
    for (const production of [false, true]) {
      test(`a hot update that adds a hook is followed, with prefresh ${production ? 'first' : 'second'}`, async ({
        page,
        serve,
      }) => {
        const url = await serve('e2e/preact/apps/hot.tsx', { framework, production });
        const { strata, click } = await openScene(page, url);
        const before = await click('waves 0');
        await page.evaluate(() => window.edit());
        await click('Ada 100');
        expect(await values(strata.view('Greeting'))).toEqual(['Grace', 100]);

        await strata.travel(before);
        await expect(page.getByRole('button')).toHaveText('waves 1');
        await strata.view('Greeting').setState((await strata.view('Greeting').state())[0].name, 5);
        expect(await strata.notices()).toMatchObject([{ topic: 'travel', text: expect.stringContaining('not fit') }]);
      });
    }
  });
}

test('two copies of Preact and React share a page and a history', async ({ page, serve }) => {
  const others = { 'quiet.js': { framework: 'preact10', production: true }, 'react.js': { framework: 'react19' } };
  const routes = {};
  for (const [file, options] of Object.entries(others)) routes[`/${file}`] = (await bundle(COUNTER, options))['app.js'];
  const html = Object.keys(others).map((file) => `<script type="module" src="/${file}"></script>`);
  const url = await serve(COUNTER, { framework: 'preact11', routes, html: html.join('') });
  const { strata, settle } = await openScene(page, url);
  const buttons = page.getByRole('button');
  await expect(buttons).toHaveCount(3);
  const start = await settle();
  for (const nth of [0, 1, 1, 2, 2, 2]) await buttons.nth(nth).click();
  for (const nth of [0, 1, 2]) expect(await values(strata.view('Counter', { nth }))).toEqual([nth + 1]);
  const second = strata.view('Counter', { nth: 1 });
  await second.override((await second.environment()).find(({ read }) => read).name, 'pots');
  await expect(buttons).toHaveText(['1 cups', '2 pots', '3 cups']);
  await strata.travel(start);
  await expect(buttons).toHaveText(['0 cups', '0 cups', '0 cups']);
});

test('a page without Preact is left with no trap once it is used', async ({ page, serve }) => {
  const { click } = await openScene(page, await serve(COUNTER, { framework: 'react19' }));
  await click('0 cups');
  expect(await trapsIn(page)).toEqual([]);
});

test('an untested version is inspected, with a notice', async ({ page, serve }) => {
  const code = (await bundle(COUNTER, { framework: 'preact11' }))['app.js'];
  const routes = { '/app.js': code.replace(/attachPreact\("[\d.]+"/, 'attachPreact("12.0.0"') };
  const { strata } = await openScene(page, await serve(COUNTER, { framework: 'preact11', routes }));
  expect(await strata.tree()).toBe('Counter');
  expect(await strata.notices()).toEqual([{ topic: 'support', text: expect.stringContaining('runs 12.0.0') }]);
});

test('`use` is a read, with or without a provider, and sees overrides', async ({ page, serve }) => {
  const { strata, text } = await openScene(page, await serve('e2e/preact/apps/use.tsx', { framework: 'preact11' }));
  const badge = strata.view('Badge');
  const read = (await badge.environment()).filter((entry) => entry.read);
  expect(read.map(({ name, value }) => `${name} ${String(value)}`).toSorted()).toEqual(['Role guest', 'Scheme dark']);
  await badge.override('Scheme', 'pink');
  await badge.override('Role', 'admin');
  expect(await text('badge')).toBe('pink admin');
});
