import type { Page } from '@playwright/test';
import { expect, OTHER_SITE, test } from '../harness/devtools.ts';

const APP = 'e2e/extension/apps/badges.tsx';
const hasAgent = (page: Page) => page.evaluate(() => '__STRATA__' in window);

test('the agent is there before the first script on loopback hosts, under a strict CSP too', async ({
  extension,
  serve,
}) => {
  const url = await serve(APP, {
    framework: 'preact11',
    html: '<html><script nonce="n">document.title = typeof __STRATA__</script></html>',
    headers: {
      'content-security-policy': "default-src 'none'; script-src 'nonce-n'; require-trusted-types-for 'script'",
    },
  });
  const page = await extension.openTab(url);
  for (const host of ['127.0.0.1', 'localhost', 'shop.localhost']) {
    await page.goto(url.replace('127.0.0.1', host));
    await expect(page).toHaveTitle('object');
  }
});

test('another site gets nothing until it is turned on in the popup, and nothing once it is off', async ({
  extension,
  serve,
}) => {
  const url = (await serve(APP, { framework: 'preact11' })).replace('127.0.0.1', OTHER_SITE);
  const page = await extension.openTab(url);
  expect(await hasAgent(page)).toBe(false);

  await extension.allowWhenAsked(`http://${OTHER_SITE}/*`);
  let popup = await extension.openPopup(page);
  await expect(popup.getByRole('status')).toHaveText(`Strata is off for ${OTHER_SITE}, and adds nothing to its pages.`);
  await popup.getByRole('button', { name: 'Turn on for this site' }).click();
  await expect(popup.getByRole('status')).toContainText('Reload the page to start recording.');
  await Promise.all([page.waitForEvent('load'), popup.getByRole('button', { name: 'Reload the page' }).click()]);
  expect(await hasAgent(page)).toBe(true);

  const { panel, window } = await extension.openDevTools(page);
  await expect(panel.row('Counter')).toBeVisible();
  await window.close();

  popup = await extension.openPopup(page);
  await popup.getByRole('button', { name: 'Turn off for this site' }).click();
  await expect(popup.getByRole('status')).toContainText('It leaves this page when you reload.');
  await Promise.all([page.waitForEvent('load'), popup.getByRole('button', { name: 'Reload the page' }).click()]);
  expect(await hasAgent(page)).toBe(false);
});

test('the toolbar icon and its popup say whether the tab has an app', async ({ extension, serve }) => {
  const url = await serve(APP, { framework: 'preact11', routes: { '/plain': '<p>No app</p>' } });
  const page = await extension.openTab(url);
  const own = await extension.openTab(`chrome-extension://${extension.id}/popup.html`);
  await page.bringToFront();
  const title = () =>
    own.evaluate(async () => {
      const [tab] = await chrome.tabs.query({ active: true, currentWindow: true });
      return chrome.action.getTitle({ tabId: tab.id });
    });
  await expect.poll(title).toMatch(/^Strata: found preact/i);
  const popup = await extension.openPopup(page);
  await expect(popup.getByRole('status')).toContainText('Strata is recording this app.');
  await expect(popup.getByRole('button')).toHaveCount(0);
  await popup.close();

  await page.goto(`${url}plain`);
  await expect.poll(title).toBe('Strata: no app found');
  await expect((await extension.openPopup(page)).getByRole('status')).toContainText('has found no Preact or React app');
  await own.close();
});
