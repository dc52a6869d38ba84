import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { findHeadlessChromium, TEST_FLAGS } from '../../scripts/browsers.ts';
import { editApp, inFreshPage } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

const LEAKS = 'e2e/rerun/apps/leaks.tsx';
const SENDERS = ['blob', 'frame', 'service', 'shared', 'worker'];

// The other host is this test's own server under another name.
test.use({
  launchOptions: {
    executablePath: findHeadlessChromium(),
    args: [...TEST_FLAGS, '--no-proxy-server', '--host-resolver-rules=MAP far.test 127.0.0.1'],
  },
});

test('no write, socket or other host is reached, whatever routes the test has', async ({
  browser,
  page,
  serve,
}, info) => {
  const reached = new Set<string>();
  const parameter = (request, name) => new URL(request.url, 'http://127.0.0.1').searchParams.get(name);
  const url = await serve(LEAKS, {
    framework: 'preact11',
    api: (request, response) => (reached.add(request.url), response.end()),
    upgrade: (request, socket) => (reached.add(request.url), socket.destroy()),
    routes: {
      '/worker.js': (request, response) =>
        response.writeHead(200, { 'content-type': 'text/javascript' }).end(parameter(request, 'code')),
      '/redirect': (request, response) => response.writeHead(302, { location: parameter(request, 'to') }).end(),
    },
  });
  const file = info.outputPath('leaks.strata');
  await inFreshPage(browser, async (recorded, strata) => {
    await recorded.goto(url);
    await recorded.getByRole('button').click();
    await strata.save(file);
  });

  await inFreshPage(browser, async (free) => {
    await editApp(free, ['LEAKS = false', 'LEAKS = true']);
    await free.goto(url);
    await free.getByRole('button').click();
    const all = [...SENDERS.flatMap((it) => [it, `${it}-far`, `${it}-socket`]), 'form', 'image', 'later'];
    await expect.poll(() => [...reached].sort()).toEqual(all.map((it) => `/api/${it}`).sort());
  });
  reached.clear();

  // Another tab hears the workers that have no way to the page.
  const listener = await page.context().newPage();
  await listener.goto(`${url}worker.js?code=0`);
  await listener.evaluate(() => {
    const heard = (window.heard = []);
    new BroadcastChannel('ended').onmessage = ({ data }) => heard.push(data);
  });
  await page.route('**/*', (route) => route.continue());
  await editApp(page, ['LEAKS = false', 'LEAKS = true']);
  const result = await (await attach(page)).rerun(file);
  await expect
    .poll(async () => new Set([...(await page.evaluate('ended')), ...(await listener.evaluate('heard'))]))
    .toEqual(new Set([...SENDERS, 'image']));
  await page.close();
  expect([...reached]).toEqual([]);
  expect(JSON.stringify(result)).toContain('/api/form');
});

test("a file's own address is opened only if this project's dev server is there", async ({ page, serve }, info) => {
  const strata = await attach(page);
  await page.goto(await serve(LEAKS, { framework: 'preact11' }));
  const file = info.outputPath('colleague.strata');
  await strata.save(file);
  const asked: string[] = [];
  const other = createServer((request, response) => (asked.push(request.url), response.end('ok')));
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const { origin } = new URL(page.url());
  const text = gunzipSync(await readFile(file)).toString();
  await writeFile(file, text.replaceAll(`${origin}/`, `http://127.0.0.1:${other.address().port}/admin/reset`));
  await expect(strata.rerun(file)).rejects.toThrow("not known to be this project's dev server");
  other.close();
  expect(asked).toEqual(['/']);
});
