import { AGENT_GLOBAL } from '../../../core/protocol/transport.ts';
import { attach } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';
import { record } from '../rerun/record.ts';
import { expectSameRun } from '../rerun/round-trip.ts';

/** How deep the other tool's wrappers go depends on the stack, which differs from load to load. */
const LOADS = 25;

test('React Scan and the agent both see React on every load, and its toolbar is no view', async ({ page, serve }) => {
  const url = await serve(new URL('apps/scanned.ts', import.meta.url), { framework: 'react19' });
  await page.route(
    (address) => !address.href.startsWith(url),
    (route) => route.abort(),
  );
  const printed: string[] = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.goto(url);
  const alone = printed.splice(0);
  expect(alone.join()).toContain('React Scan');

  const strata = await attach(page);
  for (let load = 0; load < LOADS; load++) {
    await page.goto(url);
    const button = page.getByRole('button', { name: 'count 0' });
    expect(await button.evaluate((node, name) => window[name].viewAt(node), AGENT_GLOBAL)).toBeGreaterThan(0);
    expect(await page.evaluate(() => window.scannedCommits)).toBeGreaterThan(0);
    expect(printed.splice(0)).toEqual(alone);
  }
  await expect(page.locator('#react-scan-root')).toBeAttached();
  expect(await strata.tree()).toBe('Root  Scheme="dark"\n  Counter');
});

test('an app under React Scan reruns', async ({ browser, serve }) => {
  const url = await serve(new URL('apps/scanned.ts', import.meta.url), { framework: 'react19' });
  // Its toolbar shows the frame rate, and its outlines fade.
  const hideScan = (page) =>
    page.addStyleTag({ content: '#react-scan-root,[data-react-scan]{display:none!important}' });
  const keepToServer = (page) =>
    page.route(
      (address) => !address.href.startsWith(url),
      (route) => route.abort(),
    );
  const recorded = await record(browser, 'about:blank', async (page) => {
    await keepToServer(page);
    await page.goto(url);
    await page.getByRole('button', { name: 'count' }).dblclick();
    await hideScan(page);
  });
  await expectSameRun(browser, recorded, url, { before: keepToServer, after: hideScan });
});
