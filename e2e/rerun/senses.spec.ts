import { PNG } from 'pngjs';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { editApp, inFreshPage, stoppedApi } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

const SENSES = 'e2e/rerun/apps/senses.tsx';
/** Exports `f`, which gives 42. */
const WASM = Buffer.from('0061736d010000000105016000017f03020100070501016600000a06010400412a0b', 'hex');
const ANSWERS = {
  '/api/cookie': [{ 'set-cookie': 'basket=b7-x41; path=/' }, ''],
  '/api/page': [{ 'content-type': 'text/html' }, '<!doctype html><title>Bad gateway</title>'],
  '/api/wasm': [{ 'content-type': 'application/wasm', 'access-control-allow-origin': '*' }, WASM],
  '/api/xml': [{ 'content-type': 'application/xml' }, '<a><b>bold</b></a>'],
  '/api/image': [{ 'content-type': 'image/png' }, PNG.sync.write(new PNG({ width: 7, height: 3 }))],
  '/api/upload': [{ 'content-length': 2 }, 'ok'],
};

/** A minute of silence, in which a player can seek. */
function lesson(_, response) {
  const header = '524946462453070057415645666d74201000000001000100401f0000401f0000010008006461746100530700';
  const wave = Buffer.concat([Buffer.from(header, 'hex'), Buffer.alloc(480_000, 128)]);
  response
    .writeHead(200, { 'content-type': 'audio/wav', 'accept-ranges': 'bytes', 'content-length': wave.length })
    .end(wave);
}

const routes = {
  '/lesson.wav': lesson,
  '/consent': `<button onclick="opener.postMessage({ member: 'Ada' }, '*')">Allow</button>`,
};
const textOf = (page) => page.locator('#root').innerText();

async function press(page, name: string, text?: string) {
  await page.getByRole('button', { name }).click();
  if (text) await expect(page.locator('p')).toContainText(text);
}

test('cookies, bodies of every kind, progress, popups, keys and the history are as recorded', async ({
  browser,
  page,
  serve,
}, info) => {
  const file = info.outputPath('senses.strata');
  const api = (request, response, { pathname }) =>
    request.resume().on('end', () => response.writeHead(200, ANSWERS[pathname][0]).end(ANSWERS[pathname][1]));
  const [url, other] = await Promise.all([0, 1].map(() => serve(SENSES, { framework: 'react19', api, routes })));
  await page.addInitScript(`history.replaceState({ from: 'list' }, '')`);
  const recorder = await attach(page);
  await page.goto(`${url}?other=${other}`);
  for (const [name, text] of Object.entries({
    cookie: 'state {"from":"list"} | cookie basket=b7-x41',
    broken: `Unexpected token '<'`,
    wasm: 'wasm 42',
    xml: 'xml bold',
    html: 'html Bad gateway',
    image: 'image 7',
    upload: 'sent 50000 of 50000 | got 2 of 2 | upload stored',
  }))
    await press(page, name, text);
  const [popup] = await Promise.all([page.waitForEvent('popup'), press(page, 'popup')]);
  await press(popup, 'Allow');
  await page.getByText('Ada true').waitFor();
  await popup.close();
  await page.getByText('popup closed').waitFor();

  await page.getByLabel('Keys').click();
  const devTools = await page.context().newCDPSession(page);
  for (const [key, code, windowsVirtualKeyCode] of [
    ['1', 'Numpad1', 97],
    ['a', 'KeyQ', 65],
    ['ф', 'KeyA', 65],
  ] as const) {
    const event = { key, code, windowsVirtualKeyCode, isKeypad: code === 'Numpad1' };
    await devTools.send('Input.dispatchKeyEvent', { ...event, type: 'keyDown', text: key });
    await devTools.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
  }
  for (const offline of [true, false]) {
    await page.context().setOffline(offline);
    await page.getByText(`online ${!offline}`).waitFor();
  }
  await press(page, 'away', 'at /away');
  await press(page, 'back', 'at /away | at /');
  await press(page, 'away', 'at / | at /away');
  await page.goBack({ waitUntil: 'commit' });
  await expect(page.locator('p')).toHaveText(
    /1,Numpad1,97,3 \| a,KeyQ,65,0 \| ф,KeyA,65,0 .*(\| at \/away \| at \/ ?){2}$/,
  );
  await recorder.save(file);

  const { api: stopped, asked } = stoppedApi();
  const today = await serve(SENSES, { framework: 'react19', api: stopped, routes });
  await inFreshPage(browser, async (fresh, strata) => {
    const { differences } = await strata.rerun(file, { url: today });
    expect(await textOf(fresh)).toBe(await textOf(page));
    expect([differences, asked]).toEqual([[], []]);
  });
});

test('audio is where it was, unless the app seeks elsewhere', async ({ browser, page, serve }, info) => {
  const file = info.outputPath('audio.strata');
  const recorder = await attach(page);
  await page.goto(await serve(SENSES, { framework: 'react19', routes }));
  const reach = (seconds: number) =>
    page.waitForFunction((it) => Number(document.querySelector('output').value) > it, seconds);
  await press(page, 'play');
  await reach(0.3);
  await press(page, 'skip');
  await reach(20.5);
  await press(page, 'pause', 'paused');
  await recorder.save(file);
  await inFreshPage(browser, async (fresh, strata) => {
    const { differences } = await strata.rerun(file);
    expect(await textOf(fresh)).toBe(await textOf(page));
    expect(differences).toEqual([]);
  });
  await inFreshPage(browser, async (fresh, strata) => {
    await editApp(fresh, ['currentTime += 20', 'currentTime += 2']);
    await expect(strata).not.toRerun(file);
  });
});
