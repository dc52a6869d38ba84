import { readFile } from 'node:fs/promises';
import { TimelinePage } from '../timeline/timeline-page.ts';
import { expect, test } from './panel-page.ts';

const APP = 'e2e/contract/apps/main.tsx';

test('the State tab shows a ref as it is now', async ({ page, serve, inspect }) => {
  const panel = await inspect(`${await serve(APP, { framework: 'react19' })}Places`);
  await panel.select('Places');
  await panel.tab('State');
  await expect(panel.entry('clicks')).toContainText('{count: 0}');
  await page.getByRole('button', { name: 'tick' }).click();
  await expect(panel.entry('clicks')).toContainText('{count: 1}');
});

test('the open panel shows a change in place that nothing announced', async ({ page, serve, inspect }) => {
  const panel = await inspect(`${await serve(APP, { framework: 'react19' })}Places`);
  await expect(panel.row('Places')).toBeVisible();
  await page.evaluate(() => void (window.stored.rows[390].qty = 5));
  const timeline = new TimelinePage(panel);
  await timeline.row(/stored\.rows.*\(changed in place, found late\)/).click();
  await expect(timeline.details).toContainText(/rows\[390\]\.qty.*1.*5.*Found late/);
});

test('when an override takes the app off the page, the panel says what threw and offers the way back', async ({
  page,
  serve,
  inspect,
}) => {
  const panel = await inspect(`${await serve(APP, { framework: 'react19' })}Account`);
  await panel.select('Name');
  await panel.edit('User', 'null');
  const pane = panel.page.getByRole('region', { name: 'View tree' });
  await expect(pane).toContainText(/The app threw.*TypeError: Cannot read properties of null.*present\.tsx:\d+/);
  await expect(panel.notices).toContainText('Name threw while an override was set');
  await pane.getByRole('button', { name: 'Take the overrides back' }).click();
  await expect(page.locator('#name')).toHaveText('Ada');
  await expect(panel.row('Name')).toBeVisible();
  await expect(panel.notices).toBeEmpty();
});

for (const framework of ['react19', 'preact11']) {
  test(`${framework}: a file that was replayed and resumed goes on with new rows and the same keys`, async ({
    page,
    serve,
    inspect,
  }) => {
    const panel = await inspect(`${await serve(APP, { framework })}Account`);
    const timeline = new TimelinePage(panel);
    const toggle = page.getByRole('button', { name: 'toggle' });
    await toggle.click();
    await toggle.click();
    const file = await readFile(await (await timeline.save()).path());
    await panel.page.keyboard.press('Escape');
    await page.reload();
    await expect(timeline.row('click "toggle"')).toHaveCount(0);
    await timeline.open(file);
    await timeline.page.getByLabel('Speed').selectOption('16');
    await timeline.button('Replay in the page').click();
    await expect(timeline.button('Pause')).toBeHidden();
    await timeline.button('Resume').click();
    await expect(timeline.button('Resume')).toBeHidden();
    await toggle.click();
    await expect(timeline.row('click "toggle"')).toHaveCount(3);
    await panel.select('Leaf');
    await expect(panel.entry('colorScheme')).toHaveCount(1);
    await expect(panel.entry('Depth')).toHaveCount(1);
    await panel.edit('Depth', '7');
    await expect(page.locator('#depth')).toHaveText('7');
  });
}
