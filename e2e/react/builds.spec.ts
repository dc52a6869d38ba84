import { attach } from '../../integrations/playwright/index.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';
import { mutations, REACTS } from './scenes.ts';

const COUNTER = 'e2e/react/apps/counter.tsx';
const scriptOf = async (entry, framework) => (await bundle(ROOT + entry, { framework }))['app.js'];

async function open(page, url) {
  const strata = await attach(page);
  await page.goto(url);
  return strata;
}

for (const framework of REACTS) {
  test(`a production build of ${framework} can be read and rewound, and says what it lacks`, async ({
    page,
    serve,
  }) => {
    const strata = await open(page, await serve(COUNTER, { framework, production: true }));
    await expect(page.getByRole('button')).toHaveText('count 0 dark');
    const start = await strata.step();
    await page.getByRole('button').click();
    const counter = strata.view('Counter');
    expect(await strata.tree()).toBe('Root  Scheme="dark"\n  Counter');
    expect(await counter.environment('env:Scheme')).toMatchObject([{ value: 'dark', source: 'provider', read: true }]);
    expect(await counter.state()).toEqual([{ name: 'state 1', kind: 'state', value: 1 }]);
    expect(await strata.notices()).toEqual([{ topic: 'support', text: expect.stringContaining('production build') }]);
    await expect(counter.override('Scheme', 'light')).rejects.toThrow('development build');
    await strata.travel(start);
    await expect(page.getByRole('button')).toHaveText('count 0 dark');
  });

  for (const order of ['before', 'after']) {
    test(`React DevTools, loaded ${order} the agent, inspects ${framework} too`, async ({ page, serve }) => {
      if (order === 'before') await page.addInitScript(await scriptOf('e2e/react/apps/devtools.ts', framework));
      const entry = order === 'before' ? COUNTER : 'e2e/react/apps/counter-with-devtools.ts';
      const strata = await open(page, await serve(entry, { framework }));
      await page.getByRole('button').click();
      expect(await page.evaluate(() => window.inspectCounter())).toEqual(['State', 'Scheme', 'Effect']);
      await page.getByRole('button').click();
      expect(await mutations(strata)).toEqual(['count: 0 > 1', 'count: 1 > 2']);
      expect(await strata.notices()).toEqual([]);
    });
  }
}

test('React 18 and two copies of 19 in one page are each recorded, overridden and rewound', async ({ page, serve }) => {
  const scripts = ['/app.js?name=one', '/app.js?name=two', '/old.js?name=old'];
  const html = `<html><body>${scripts.map((src) => `<script type="module" src="${src}"></script>`).join('')}</html>`;
  const routes = { '/old.js': await scriptOf(COUNTER, 'react18') };
  const strata = await open(page, await serve(COUNTER, { framework: 'react19', html, routes }));
  const buttons = page.getByRole('button');
  await expect(buttons).toHaveCount(3);
  const start = await strata.step();
  for (const button of await buttons.all()) await button.click();
  const two = await strata.viewOf(buttons.nth(1));
  await two.override('Scheme', 'blue');
  await expect(buttons).toHaveText(['one 1 dark', 'two 1 blue', 'old 1 dark']);
  expect(await strata.events('kind:mutation')).toHaveLength(3);
  await strata.travel(start);
  await expect(buttons).toHaveText(['one 0 dark', 'two 0 dark', 'old 0 dark']);
});

test('a version that is too old or too new is named in a notice', async ({ page, serve }) => {
  const strata = await open(page, await serve(COUNTER, { framework: 'react19' }));
  await page.evaluate(() => {
    const development = { getCurrentFiber: () => null, scheduleUpdate() {} };
    for (const version of ['17.0.2', '20.0.0'])
      window.__REACT_DEVTOOLS_GLOBAL_HOOK__.inject({ ...development, version });
  });
  expect((await strata.notices()).map(({ text }) => text)).toEqual([
    expect.stringContaining('React 17.0.2 is not shown'),
    expect.stringContaining('React 20.0.0 is untested'),
  ]);
});
