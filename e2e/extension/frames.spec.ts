import { expect, test } from '../harness/devtools.ts';

const APP = 'e2e/extension/apps/badges.tsx';
const iframe = (name: string, url: string) => `<iframe name="${name}" src="${url}?name=${name}"></iframe>`;

test('the frame picker lists each frame with an app, and keeps its choice through a reload', async ({
  extension,
  serve,
}) => {
  const far = (await serve(APP, { framework: 'react18' })).replace('127.0.0.1', 'localhost');
  const top = `<script type="module" src="/app.js"></script><div id="root"></div>
    ${iframe('Near', '/')}${iframe('Far', far)}<iframe srcdoc="No app"></iframe>`;
  const url = await serve(APP, { framework: 'preact10', routes: { '/top': top } });
  const page = await extension.openTab(`${url}top?name=Top`);
  const { panel } = await extension.openDevTools(page);
  await expect(panel.row('Top')).toBeVisible();
  await expect(panel.framePicker.getByRole('option')).toHaveCount(3);

  await panel.framePicker.selectOption({ label: `${url}?name=Near` });
  await expect(panel.row('Near')).toBeVisible();
  await panel.framePicker.selectOption({ label: `${far}?name=Far` });
  await expect(panel.row('Far')).toBeVisible();

  const counter = page.frameLocator('[name=Far]').getByRole('button', { name: /^Count/ });
  await counter.click();
  await expect(panel.clicks).toHaveCount(1);
  await panel.firstRender.click();
  await expect(counter).toHaveText('Count 0');

  await page.reload();
  await expect(panel.frame.locator('.travel-position')).toContainText('load 2 of 2');
  await expect(panel.clicks).toHaveCount(1);
  await expect(panel.row('Far')).toBeVisible();

  await page.locator('[name=Far]').evaluate((frame) => frame.remove());
  await expect(panel.framePicker.getByRole('option')).toHaveCount(2);
  await expect(panel.row('Top')).toBeVisible();
});

test('the panel goes to an iframe by itself when only that has an app', async ({ extension, serve }) => {
  const url = await serve(APP, { framework: 'preact11', routes: { '/top': iframe('Inner', '/') } });
  const { panel } = await extension.openDevTools(await extension.openTab(`${url}top`));
  await expect(panel.row('Inner')).toBeVisible();
});
