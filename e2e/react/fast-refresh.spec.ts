import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { attach } from '../../integrations/playwright/index.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect, test as base } from '../harness/test.ts';
import { mutations } from './scenes.ts';

const MAIN = `
import { createRoot } from 'react-dom/client';
import { Counter } from './counter.jsx';
createRoot(document.getElementById('root')).render(<Counter />);`;

const counter = (label, extraHook = '') => `
import { useState } from 'react';
export function Counter() {
  ${extraHook}
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>{'${label} ' + count}</button>;
}`;

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async project({}, use) {
    // Inside the checkout, so that its packages are found.
    await mkdir(join(ROOT, '.cache'), { recursive: true });
    const root = await mkdtemp(join(ROOT, '.cache/fast-refresh-'));
    const write = (name, text) => writeFile(join(root, name), text);
    await write('index.html', '<div id="root"></div><script type="module" src="/main.jsx"></script>');
    await write('main.jsx', MAIN);
    await write('counter.jsx', counter('clicked'));
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      cacheDir: join(ROOT, '.cache/fast-refresh-vite'),
      plugins: [react()],
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    await server.listen();
    const edit = async (text) => {
      await write('counter.jsx', text);
      server.watcher.emit('change', join(root, 'counter.jsx'));
    };
    await use({ url: server.resolvedUrls.local[0], edit });
    await server.close();
    await rm(root, { recursive: true });
  },
});

test('a hot update keeps state; one that adds a hook is inspected, and old steps say they do not fit', async ({
  page,
  project,
}) => {
  const strata = await attach(page);
  await page.goto(project.url);
  const button = page.getByRole('button');
  await button.click();
  const clicked = await strata.step();

  await project.edit(counter('pressed'));
  await expect(button).toHaveText('pressed 1');
  await button.click();
  expect(await mutations(strata)).toEqual(['count: 0 > 1', 'count: 1 > 2']);

  await project.edit(counter('tapped', "const [unit] = useState('cm');"));
  await expect(button).toHaveText('tapped 0');
  await button.click();
  expect(await strata.tree()).toBe('Counter');
  expect(await strata.view('Counter').state()).toMatchObject([
    { name: 'unit', value: 'cm' },
    { name: 'count', value: 1 },
  ]);

  await strata.travel(clicked);
  await expect(button).toHaveText('clicked 1');
  await strata.view('Counter').setState('count', 7);
  expect(await strata.notices()).toEqual([
    expect.objectContaining({ topic: 'travel', text: expect.stringContaining('Counter does not fit this step') }),
  ]);
  await strata.resume();
  await expect(button).toHaveText('tapped 1');
});

test('Fast Refresh goes on working when its hook is there before the agent', async ({ page, project }) => {
  const agent = await readFile(join(ROOT, 'dist/agent.js'), 'utf8');
  // Vite's preamble has run by the time the app's own modules do.
  await page.route('**/main.jsx', async (route) => {
    const body = `import '/strata-agent.js';\n${await (await route.fetch()).text()}`;
    await route.fulfill({ contentType: 'text/javascript', body });
  });
  await page.route('**/strata-agent.js', (route) => route.fulfill({ contentType: 'text/javascript', body: agent }));
  await page.goto(project.url);
  const strata = await attach(page);
  await page.getByRole('button').click();
  await project.edit(counter('pressed'));
  await expect(page.getByRole('button')).toHaveText('pressed 1');
  expect(await mutations(strata)).toEqual(['count: 0 > 1']);
});
