import { expect, test } from './panel-page.ts';

for (const framework of ['preact11', 'react19'] as const) {
  test(`awkward values are shown for what they are, on ${framework}`, async ({ serve, inspect }) => {
    const panel = await inspect(await serve('e2e/panel/apps/large-values.tsx', { framework }));
    await panel.select('Large');
    const body = await panel.tab('State');

    await test.step('10 MB of text comes in pages', async () => {
      await panel.open('text');
      await expect(body).toContainText('Characters 1 to 5,000 of 10,000,000');
      await body.getByRole('button', { name: 'Last' }).click();
      await expect(panel.entry('text').locator('p.code')).toHaveText(/^a{4997}end$/);
      await panel.open('text');
    });

    await test.step('100,000 items come in ranges', async () => {
      await panel.open('list');
      await body.getByRole('button', { name: '[90000 … 99999]' }).click();
      await body.getByRole('button', { name: '[99900 … 99999]' }).click();
      await expect(panel.value('99999')).toContainText('199998');
      await panel.open('list');
    });

    await test.step('a value 5,000 deep opens level by level', async () => {
      await panel.open('deep');
      for (let level = 0; level < 3; level++) await panel.value('inner').nth(level).locator('.value-name').click();
      await expect(panel.value('inner')).toHaveCount(4);
    });

    await test.step('a cut is labelled', async () => {
      await panel.open('huge');
      await expect(panel.entry('huge')).toContainText('Cut: the last 5 characters were not recorded');
      await expect(panel.notices).toContainText('Limit reached');
    });

    await test.step('markup stays text', async () => {
      const markup = '<img src="/api/markup" onerror="window.ran = true">';
      await panel.select(markup);
      await panel.tab('Props');
      await expect(panel.value('html')).toContainText(JSON.stringify(markup));
      await expect(panel.page.locator('img')).toHaveCount(0);
    });
  });
}

test('a signal inside a value is shown and edited as its cell', async ({ page, serve, inspect }) => {
  const panel = await inspect(await serve('e2e/panel/apps/provided-signal.tsx', { framework: 'preact11' }));
  await panel.select('Player');
  await expect(panel.value('PlayerContext')).toContainText('{volume: 3}');
  await panel.open('PlayerContext');
  await panel.edit('volume', '7');
  await expect(page.locator('#volume')).toHaveText('7');
  await expect(panel.value('PlayerContext')).toContainText('{volume: 7}');
});
