import { join } from 'node:path';
import { PIECE_LENGTH } from '../../extension/pieces.ts';
import { bundle, ROOT } from '../harness/bundle.ts';
import { expect, ExtensionBrowser, test } from '../harness/devtools.ts';

const APP = 'e2e/extension/apps/badges.tsx';

/** Opens the app and DevTools, and clicks once, so that there is a past to go to. */
async function inspect(extension: ExtensionBrowser, url: string) {
  const page = await extension.openTab(url);
  const counter = page.getByRole('button', { name: /^Count/ });
  await counter.click();
  const devtools = await extension.openDevTools(page);
  await expect(devtools.panel.clicks).toHaveCount(1);
  return { page, counter, ...devtools };
}

test('closing DevTools in the past returns the page to the present', async ({ extension, serve }) => {
  const { counter, panel, window } = await inspect(extension, await serve(APP, { framework: 'preact11' }));
  await panel.firstRender.click();
  await expect(counter).toHaveText('Count 0');
  await window.close();
  // Sooner than the relay would give up waiting for a lost panel.
  await expect(counter).toHaveText('Count 1', { timeout: 7000 });
  await counter.click();
  await expect(counter).toHaveText('Count 2');
});

test('the panel goes on working after the page writes its document anew', async ({ extension, serve }) => {
  const { page, counter, panel } = await inspect(extension, await serve(APP, { framework: 'preact11' }));
  await page.evaluate(() => {
    const { src } = document.querySelector('script[src]');
    history.replaceState(null, '', '?name=Rewritten');
    document.open();
    document.write(`<div id="root"></div><script type="module" src="${src}?again"></script>`);
    document.close();
  });
  await expect(panel.row('Rewritten')).toBeVisible();
  await counter.click();
  await expect(panel.clicks).toHaveCount(2);
});

test('a source map that is on its way does not cost the page its place in the back-forward cache', async ({
  extension,
  serve,
}) => {
  const map = (await bundle(join(ROOT, APP), { framework: 'react19' }))['app.js.map'];
  let held;
  let isDropped = false;
  const holdFirst = ({ headers }, response) => {
    // DevTools asks for the map too, but not through `fetch`.
    if (held || headers['sec-fetch-mode'] !== 'cors') return response.end(map);
    held = response.on('close', () => (isDropped = true));
    return response.writeHead(200).write(map.slice(0, 1_000));
  };
  const url = await serve(APP, { framework: 'react19', routes: { '/app.js.map': holdFirst, '/other': '<p>Other' } });
  const { page, panel } = await inspect(extension, url);
  await expect.poll(() => held !== undefined).toBe(true);
  await page.goto(`${url}other`);
  await expect.poll(() => isDropped, { message: 'the agent gives up its download' }).toBe(true);
  await page.goBack({ waitUntil: 'commit' });
  await expect.poll(() => page.evaluate(() => document.querySelector('button')?.textContent)).toBe('Count 1');
  await panel.row('Counter').click();
  // The name and the line come from the map, which has been asked for again.
  await expect(await panel.tab('State')).toContainText(/count.*badges\.tsx:\d+/);
});

for (const framework of ['preact11', 'react19'] as const) {
  test.describe(framework, () => {
    test('an idle tab or a stopped background loses no step, and leaves the page in the past', async ({
      extension,
      serve,
    }) => {
      const { page, counter, panel } = await inspect(extension, await serve(APP, { framework }));
      const tab = await extension.context.newCDPSession(page);
      await tab.send('Page.setWebLifecycleState', { state: 'frozen' });
      await extension.stopBackground(page);
      await tab.send('Page.setWebLifecycleState', { state: 'active' });
      await counter.dispatchEvent('click');
      await expect(panel.clicks).toHaveCount(2);

      await panel.clicks.first().click();
      await expect(counter).toHaveText('Count 1');
      const reopened = await page.evaluateHandle(() => ({
        done: new Promise((resolve) => {
          // The relay closes the old connection only once it has the new one.
          document.addEventListener('strata:to-agent', (event) => event.detail.endsWith(' close') && resolve(true));
        }),
      }));
      await extension.stopBackground(page);
      await reopened.evaluate(({ done }) => done);
      await expect(panel.resume).toBeVisible();
      await expect(counter).toHaveText('Count 1');
      await panel.resume.click();
      await expect(counter).toHaveText('Count 2');
    });

    test('the panel follows a reload, another page, and Back from the back-forward cache', async ({
      extension,
      serve,
    }) => {
      const url = await serve(APP, { framework });
      const { page, counter, panel } = await inspect(extension, `${url}?name=First`);
      await page.reload();
      await expect(panel.frame.locator('.travel-position')).toContainText('load 2 of 2');
      await expect(panel.clicks).toHaveCount(1);
      await counter.click();
      await counter.click();
      await panel.clicks.nth(1).click();
      await expect(counter).toHaveText('Count 1');

      const evictions = [];
      const devTools = await page.context().newCDPSession(page);
      devTools.on('Page.backForwardCacheNotUsed', (it) => evictions.push(...it.notRestoredExplanations));
      await devTools.send('Page.enable');
      await page.goto(`${url}?name=Second`);
      await expect(panel.row('Second')).toBeVisible();
      await page.goBack({ waitUntil: 'commit' });
      await expect(panel.row('First')).toBeVisible();
      await expect(panel.row('Second')).toBeHidden();
      expect(evictions).toEqual([]);
      // The count survives only if the page really came from the cache.
      await expect.poll(() => page.evaluate(() => document.querySelector('button')?.textContent)).toBe('Count 2');
      await panel.row('Counter').click();
      await expect(await panel.tab('State')).toContainText('2');
    });

    test('what a page forges on the channel is only ever text for its own panel', async ({ extension, serve }) => {
      const requests: string[] = [];
      const url = await serve(APP, {
        framework,
        routes: { '/bait': (request, response) => response.end(String(requests.push(request.url!))) },
      });
      const { page, counter, panel } = await inspect(extension, url);
      await page.evaluate((bait) => {
        const forge = (type: string, detail: unknown) => document.dispatchEvent(new CustomEvent(type, { detail }));
        const forgeAnswers = (event) => {
          const [id] = event.detail.split(' ');
          for (const text of ['open', '', '{', 'null', JSON.stringify({ type: 'fetch', url: bait })])
            forge('strata:from-agent', `${id} ${text}`);
          for (const detail of [null, 7, { url: bait }, '', 'unknown open']) forge('strata:from-agent', detail);
          forge('strata:app-found', `<img src="${bait}">`);
        };
        document.addEventListener('strata:to-agent', forgeAnswers, { once: true });
      }, `${url}bait`);
      await counter.click();
      await expect(panel.clicks).toHaveCount(2);
      await panel.clicks.first().click();
      await expect(counter).toHaveText('Count 1');
      expect(requests).toEqual([]);
    });
  });
}

test('two inspected tabs never mix', async ({ extension, serve }) => {
  const url = await serve(APP, { framework: 'preact11' });
  const left = await inspect(extension, `${url}?name=Left`);
  const right = await inspect(extension, `${url}?name=Right`);
  await right.counter.click();
  await expect(right.panel.clicks).toHaveCount(2);
  await right.panel.clicks.first().click();
  await expect(right.panel.resume).toBeVisible();

  await left.page.bringToFront();
  await left.panel.firstRender.click();
  await expect(left.counter).toHaveText('Count 0');
  await expect(left.panel.clicks).toHaveCount(1);
  await expect(right.panel.clicks).toHaveCount(2);
  await expect(right.counter).toHaveText('Count 1');
  for (const [{ panel }, own, other] of [
    [left, 'Left', 'Right'],
    [right, 'Right', 'Left'],
  ] as const) {
    await expect(panel.row(own)).toBeAttached();
    await expect(panel.row(other)).toHaveCount(0);
    await expect(panel.framePicker).toHaveCount(0);
  }
});

test('a page in the past returns to the present when the extension is turned off under it', async ({ serve }) => {
  const own = await ExtensionBrowser.launch();
  try {
    const { counter, panel } = await inspect(own, await serve(APP, { framework: 'preact11' }));
    await panel.firstRender.click();
    await expect(counter).toHaveText('Count 0');
    const settings = await own.openTab('chrome://extensions');
    await settings.evaluate((id) => chrome.management.setEnabled(id, false), own.id);
    await expect(counter).toHaveText('Count 1', { timeout: 30_000 });
  } finally {
    await own.context.close();
  }
});

test('a message longer than one piece arrives whole', async ({ extension, serve }) => {
  // The panel can name a line only after it has been sent this script, and found the map's address at its end.
  const banner = { js: `/*${'é'.repeat(2 * PIECE_LENGTH)}*/` };
  const plugins = [{ name: 'long-script', setup: (build) => void (build.initialOptions.banner = banner) }];
  const { panel } = await inspect(extension, await serve(APP, { framework: 'react19', plugins }));
  await panel.row('Counter').click();
  await expect((await panel.tab('State')).getByRole('button', { name: /badges\.tsx:20/ })).toBeAttached();
});
