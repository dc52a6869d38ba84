import { expect, test } from '../harness/devtools.ts';

const APP = 'e2e/extension/apps/badges.tsx';

for (const framework of ['preact11', 'react19'] as const) {
  test(`DevTools inspects, filters, rewinds and resumes an app on ${framework}`, async ({ extension, serve }) => {
    const page = await extension.openTab(await serve(APP, { framework }));
    const counter = page.getByRole('button', { name: /^Count/ });
    await counter.click();
    await counter.click();
    await expect(counter).toHaveText('Count 2');

    const { panel } = await extension.openDevTools(page);
    await panel.row('Badge').click();
    const scheme = (await panel.tab('Environment')).getByRole('group', { name: 'Scheme', exact: true });
    await expect(scheme).toContainText(/"light".*Card.*shadows.*"dark".*App/);

    await panel.filter.fill('reads:Scheme');
    await expect(panel.row('Counter')).toBeHidden();
    await expect(panel.row('Badge')).toBeVisible();
    await panel.filter.fill('');
    await panel.filter.press('Escape');

    await panel.clicks.first().click();
    await expect(counter).toHaveText('Count 1');
    await panel.firstRender.click();
    await expect(counter).toHaveText('Count 0');

    await panel.resume.click();
    await expect(counter).toHaveText('Count 2');
    await counter.click();
    await expect(counter).toHaveText('Count 3');
  });
}

test('the panel follows the theme of DevTools, and opens sources in it', async ({ extension, serve }) => {
  const page = await extension.openTab(await serve(APP, { framework: 'react19' }));
  const { panel, window } = await extension.openDevTools(page);
  await panel.row('Badge').click();
  for (const [theme, scheme] of [
    ['dark', 'dark'],
    ['default', 'light'],
  ]) {
    await extension.setTheme(window, theme);
    await expect(panel.frame.getByRole('main')).toHaveCSS('color-scheme', scheme);
  }

  await panel.details
    .getByRole('button', { name: /badges\.tsx:\d+/ })
    .first()
    .click();
  await expect(window.getByRole('tab', { name: /badges\.tsx/, selected: true })).toBeVisible();
});

test('with no server to rerun on, the Source pane gives the command for a log', async ({ extension, serve }) => {
  const page = await extension.openTab(await serve(APP, { framework: 'react19' }));
  const { panel } = await extension.openDevTools(page);
  await panel.row('Badge').click();
  await panel.frame.getByRole('button', { name: 'Source', exact: true }).click();
  const pane = panel.frame.getByRole('region', { name: 'Source' });
  await pane.getByRole('button', { name: /setCount\(count/ }).click();
  const field = pane.getByRole('textbox', { name: 'Expression to log' });
  await field.fill("count + 'px'");
  await field.press('Enter');
  await expect(pane.getByRole('group', { name: 'Rerun' })).toContainText(String.raw`badges.tsx:21=count + '\''px'\'''`);
});
