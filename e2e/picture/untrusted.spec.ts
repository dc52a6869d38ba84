import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gatherRecording } from '../../core/recording/save.ts';
import { writeRecording } from '../../core/recording/write.ts';
import { ROOT } from '../harness/bundle.ts';
import { test as withExtension } from '../harness/devtools.ts';
import { Firefox } from '../harness/firefox.ts';
import { expectSamePicture } from '../harness/pictures.ts';
import { connect } from '../harness/puppeteer-client.ts';
import { expect } from '../harness/test.ts';
import { moveTo, openPicture, test } from '../harness/viewer.ts';
import { serveGallery, shot, untilLoaded, VIEWPORT } from './gallery.ts';
import { listen, writeHostileFile } from './hostile.ts';

/** A request of the test's own comes after any that the picture has started, and shows that the server listens. */
async function expectSilence(server) {
  await fetch(`${server.url}last`).catch(() => {});
  await expect.poll(() => server.heard).toEqual(['GET /last HTTP/1.1']);
  server.close();
}

async function expectHarmless(page, view) {
  const server = await listen();
  const file = test.info().outputPath('hostile.strata');
  await writeHostileFile(file, server.url);
  const viewer = await view(file);
  await openPicture(page, viewer, 3);
  for (const step of [2, 1, 3, 1]) {
    await moveTo(page, step);
    await page.mouse.click(30, 30);
    for (const key of ['Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
    const text = await page.evaluate(() => window[0].document.querySelector('body').textContent);
    expect(text.includes('Still drawn'), `step ${step}`).toBe(step < 3);
  }
  expect(await page.evaluate(() => [window.ran, location.href, window[0].location.href])).toEqual([
    undefined,
    `${viewer}?step=1&page`,
    'about:srcdoc',
  ]);
  await expectSilence(server);
}

test('nothing in a file runs, navigates or opens a connection', ({ page, view }) => expectHarmless(page, view));

withExtension("nor does it in the extension's panel", async ({ extension, serve }, info) => {
  const server = await listen();
  const file = info.outputPath('hostile.strata');
  await writeHostileFile(file, server.url);
  const page = await extension.context.newPage();
  await page.goto(await serve('e2e/picture/apps/account.tsx', { framework: 'preact11' }));
  const { panel } = await extension.openDevTools(page);
  await panel.frame.locator('input[type=file]').setInputFiles(file);
  const pane = panel.frame.getByRole('region', { name: 'Picture of the page' });
  await expect(pane).toContainText('No picture of this step');
  for (const step of ['2', '3', '1']) {
    await panel.frame.getByRole('slider', { name: 'Step' }).fill(step);
    const text = () => pane.locator('iframe').evaluate((it) => it.contentDocument.querySelector('body')?.textContent);
    await expect.poll(async () => (await text())?.includes('Still drawn')).toBe(step !== '3');
    await pane.locator('.picture-cover').click();
  }
  expect(await pane.evaluate(() => window.ran)).toBeUndefined();
  await expectSilence(server);
});

test('Firefox shows a page that it recorded, and keeps a file as harmless', async ({ view }, info) => {
  const { browser } = await Firefox.launch({ withExtension: false });
  try {
    const page = await browser.newPage();
    await page.setViewport(VIEWPORT);
    await expectHarmless(page, view);

    const server = await serveGallery();
    const app = await browser.newPage();
    await app.setViewport(VIEWPORT);
    await app.evaluateOnNewDocument(await readFile(join(ROOT, 'dist/agent.js'), 'utf8'));
    await app.goto(server.url);
    const client = connect(app);
    const moments = [];
    for (let clicks = 0; clicks < 3; clicks++) {
      if (clicks > 0) await app.evaluate(() => document.querySelector('button').click());
      await untilLoaded(app);
      await client.perform({ type: 'settle' });
      moments.push({ step: client.step, picture: await shot(app) });
    }
    await writeFile(info.outputPath('gallery.strata'), await writeRecording([await gatherRecording(client)]));
    server.close();
    const viewer = await view(info.outputPath('gallery.strata'));
    for (const { step, picture } of moments) {
      await openPicture(app, viewer, step);
      await expectSamePicture(await shot(app), picture, `at step ${step}`, 0.001);
    }
  } finally {
    await browser.close();
  }
});
