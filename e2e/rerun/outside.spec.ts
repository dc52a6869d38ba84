import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { json } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { editApp, inFreshPage, stoppedApi } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';
import { textOf } from './desk.ts';

const NEWS = 'e2e/rerun/apps/news.tsx';
const DOOR = 'e2e/rerun/apps/door.tsx';
const AS_JSON = { 'content-type': 'application/json' };
const TOKEN = 'k3Jd8sLq0Zx7Vb2Nm5Tr9Yw';

function newsApi() {
  let endStory;
  async function api(request, response, { pathname, searchParams }: URL) {
    if (pathname === '/api/search') return response.end(JSON.stringify([searchParams.get('q'), 'more']));
    if (pathname === '/api/weather') return response.writeHead(200, { 'x-wind': 'west' }).end('{"sky":"grey"}');
    if (pathname === '/api/plain') return response.end('no JSON');
    if (pathname === '/api/stalled') return response.flushHeaders();
    if (pathname === '/api/broken') return request.socket.destroy();
    if (pathname.startsWith('/api/notes')) return response.end(JSON.stringify(await json(request)));
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    if (pathname === '/api/ticker') return response.write('data: up\n\nevent: last\ndata: down\n\n');
    response.write('Once…\n');
    endStory = () => response.end('the end\n');
  }
  const upgrade = (request, socket, head) =>
    new WebSocketServer({ noServer: true }).handleUpgrade(request, socket, head, async (client) => {
      client.send(`you said ${String((await once(client, 'message'))[0])}`);
      client.send(Uint8Array.of(1, 255));
      client.close(4001);
    });
  return { api, upgrade, endStory: () => endStory() };
}

test('responses, streams, sockets, timers, chance and the surroundings are as recorded, with no server', async ({
  browser,
  page,
  serve,
}, info) => {
  const { endStory, ...server } = newsApi();
  const url = await serve(NEWS, { framework: 'react19', ...server });
  const storageState = {
    cookies: [{ name: 'edition', value: 'evening', domain: '127.0.0.1', path: '/' }],
    origins: [{ origin: new URL(url).origin, localStorage: [{ name: 'reader', value: 'Ada' }] }],
  };
  const recorded = await browser.newPage({
    locale: 'de-DE',
    timezoneId: 'Asia/Tokyo',
    colorScheme: 'dark',
    viewport: { width: 777, height: 500 },
    storageState,
  });
  await recorded.clock.setSystemTime('2021-03-04T20:00:00Z');
  const recorder = await attach(recorded);
  recorded.on('dialog', (dialog) => dialog.accept());
  await recorded.goto(url);
  const press = async (name: string, text: string) => {
    await recorded.getByRole('button', { name }).click();
    await recorded.getByText(text).waitFor();
  };
  await recorded.getByLabel('Search').pressSequentially('tea');
  await press('xhr', 'xhr 200 grey west chunked');
  await press('stream', 'stream Once…');
  await press('socket', 'socket closed 4001');
  endStory();
  await recorded.getByText('stream the end').waitFor();
  await press('events', 'last down');
  await press('broken', 'failed TypeError');
  await press('plain', 'plain no JSON');
  await press('stalled', 'waiting');
  await press('cancel', 'gave up enough');
  await press('impatient', 'gave up TimeoutError');
  await press('Add note', 'Saved');
  await recorded.getByText('Found tea and more').waitFor();
  const file = info.outputPath('news.strata');
  await recorder.save(file);
  const text = await textOf(recorded);
  const asInTheBrowser = await recorded.evaluate(async () => {
    const refusal = (error) => error.name;
    const controller = new AbortController();
    const [held, read, story] = await Promise.all(
      ['plain', 'plain', 'story'].map((path, i) => fetch(`/api/${path}?${i}`, { signal: controller.signal })),
    );
    held.body.getReader();
    const [{ body }, reader] = [read, story.body.getReader()];
    const results = [await held.text().catch(refusal), await read.text(), body.locked];
    await reader.read();
    controller.abort();
    return [...results, await reader.closed.catch(refusal)];
  });
  expect(asInTheBrowser).toEqual(['TypeError', 'no JSON', true, 'AbortError']);
  await recorded.close();
  expect(text).toMatch(
    /^5\.3\.2021 -540 5 2021-06-30T15:00:00.000Z 1\.234,5 de-DE 777 true Ada edition=evening .*you said hello socket 1,255 .*luck \d+ true/,
  );

  const { api, asked } = stoppedApi();
  const strata = await attach(page);
  const result = await strata.rerun(file, {
    url: await serve(NEWS, { framework: 'react19', api, upgrade: () => asked.push('socket') }),
  });
  expect(result).toMatchObject({ differences: [], notes: [] });
  expect(await textOf(page)).toBe(text);
  expect(asked).toEqual([]);
});

test('secrets stay out of the file, and are asked for by name', async ({ browser, page, serve }, info) => {
  const answer = { accessToken: TOKEN, user: { name: 'Ada', email: 'ada@example.com', pin: 90817 } };
  const url = await serve(DOOR, {
    framework: 'preact11',
    api: (_, response) => response.writeHead(200, AS_JSON).end(JSON.stringify(answer)),
  });
  const [file, bare, badge] = ['door.strata', 'bare.strata', 'badge.txt'].map((it) => info.outputPath(it));
  await writeFile(badge, 'gold');
  const key = await inFreshPage(browser, async (recorded, recorder) => {
    await recorded.addInitScript(`localStorage.refreshToken = '${TOKEN}x'; document.cookie = 'sid=a81bc7d2e9'`);
    await recorded.goto(url);
    await recorded.getByLabel('Badge').setInputFiles(badge);
    await recorded.getByLabel('Email').pressSequentially('ada@example.com');
    await recorded.keyboard.press('Tab');
    await recorded.keyboard.type('Qx7!wz-horse');
    await recorded.keyboard.press('Enter');
    await recorded.getByText('Welcome, Ada gold').waitFor();
    await recorded.getByText('Flat 81').click();
    await recorded.getByText('Wage 77').hover();
    recorded.on('dialog', (dialog) => dialog.accept('open-sesame'));
    await recorded.getByRole('button', { name: 'Safe' }).click();
    await recorder.save(file, { mask: ['email'] });
    await recorder.save(bare, { responses: false, leaveOut: ['p'] });
    return recorded.evaluate('key');
  });
  const saved = gunzipSync(await readFile(file)).toString();
  for (const secret of ['Qx7!', 'ada@example', TOKEN, 'a81bc7d2e9', '90817', 'Flat 81', 'open-sesame', key])
    expect(saved).not.toContain(secret);
  const { cues } = JSON.parse(saved).tape;
  expect(cues.flatMap((it) => it.key ?? it.name ?? [])).toEqual(['Email', 'Tab', 'Tab', 'Password', 'Enter', 'Enter']);
  const savedBare = gunzipSync(await readFile(bare)).toString();
  expect(JSON.parse(savedBare).tape.exchanges).toMatchObject([{ lacks: 'left out' }]);
  expect([saved, savedBare].map((it) => it.includes('Wage 77'))).toEqual([true, false]);

  const strata = await attach(page);
  await expect(strata.rerun(file)).rejects.toThrow('Give "badge.txt", "Email", "Password" through secrets');
  await expect(strata.rerun(bare)).rejects.toThrow(
    /lacks the response to POST .*\/api\/session, because responses were left out/,
  );
  const secrets = { email: 'eve@example.com', Password: 'another-one', 'badge.txt': badge, accessToken: 'today' };
  await expect(strata).toRerun(file, { secrets });
  await expect(strata.view('Door')).toHaveState({
    form: { email: 'eve@example.com', password: 'another-one' },
    session: expect.objectContaining({ accessToken: 'today' }),
  });

  await editApp(page, ['{ ...form, [name]', '{ ...form, last: name === "password" || void 0, [name]']);
  expect(JSON.stringify(await strata.rerun(file, { secrets }))).toMatch(
    /^(?!.*(another-one|eve@example)).*"name":"form"/,
  );
});

test('a rerun goes only to this machine, whatever the file says', async ({ page, serve }, info) => {
  const url = await serve(DOOR, {
    framework: 'preact11',
    html: '<div id="root"></div><img src="http://shop.test/pixel.png">',
  });
  const seen: string[] = [];
  await page.context().route('http://shop.test/**', (route) => (seen.push(route.request().url()), route.abort()));
  const strata = await attach(page);
  await page.goto(url);
  await page.getByLabel('Email').fill('ada');
  const file = info.outputPath('door.strata');
  await strata.save(file);
  const recording = JSON.parse(gunzipSync(await readFile(file)).toString());
  recording.tape.start.url = 'http://shop.test//shop.test/';
  await writeFile(file, JSON.stringify(recording));
  expect(seen.splice(0)).toContain('http://shop.test/pixel.png');

  await expect(strata.rerun(file)).rejects.toThrow(
    'made at http://shop.test//shop.test/, which is not on this machine',
  );
  expect(await strata.rerun(file, { url })).toMatchObject({
    differences: [],
    notes: [expect.stringMatching(/^Requests to shop\.test were blocked/)],
  });
  expect([page.url(), seen]).toEqual([`${url}/shop.test/`, []]);
});

test('a form that is sent is compared field by field, whatever its password', async ({ page, serve }, info) => {
  const api = (_, response) => response.writeHead(200, AS_JSON).end('{"user":{"name":"Ada"}}');
  const strata = await attach(page);
  const send = (fields: string) => editApp(page, ['JSON.stringify(form)', `new URLSearchParams(${fields})`]);
  await send('form');
  await page.goto(await serve(DOOR, { framework: 'preact11', api }));
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByLabel('Password').fill('Qx7!wz-horse');
  await page.keyboard.press('Enter');
  await page.getByText('Welcome, Ada').waitFor();
  const file = info.outputPath('door.strata');
  await strata.save(file);

  const secrets = { Password: 'another & one' };
  await send('{ password: form.password, email: form.email }');
  await expect(strata).toRerun(file, { secrets });
  await send('{ ...form, email: "" }');
  const { differences } = await strata.rerun(file, { secrets });
  expect(differences).toMatchObject([{ name: 'request', recorded: { email: 'ada@example.com' }, now: { email: '' } }]);
  expect(JSON.stringify(differences)).not.toContain('another');
});
