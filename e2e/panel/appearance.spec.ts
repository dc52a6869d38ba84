import type { Locator } from '@playwright/test';
import { expect, test } from './inspector-app.ts';
import { DOCKED } from './panel-page.ts';
import { violationsIn } from './violations.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds no violation in the ${colorScheme} theme`, async ({ page, panel }) => {
    const expectNoViolation = async (part?: string) => expect(await violationsIn(panel.page, part)).toEqual([]);
    await panel.page.emulateMedia({ colorScheme });
    await expect(panel.page.getByRole('main')).toHaveCSS(
      'background-color',
      colorScheme === 'dark' ? 'rgb(36, 37, 40)' : 'rgb(255, 255, 255)',
    );
    for (const name of ['Add', 'Tick', 'Sepia']) await page.getByRole('button', { name }).click();

    await panel.select('Settings');
    await panel.edit('SchemeContext', '"pink"');
    await panel.act('SchemeContext', 'Show the reach');
    await panel.act('SchemeContext', 'List the changes');
    await panel.edit('RoleContext', 'oops');
    await panel.filter.click();
    await expect(panel.page.getByRole('listbox', { name: 'Suggestions' })).toBeVisible();
    await expectNoViolation();
    await panel.filter.press('Escape');

    await panel.tab('Compare');
    await panel.details.getByRole('button', { name: 'Keep this view' }).click();
    for (const [view, tab] of [
      ['Preview', 'Compare'],
      ['Preview', 'Levels'],
      ['Counter', 'State'],
      ['Label', 'Props'],
      ['Label', 'Why'],
      ['Label', 'Findings'],
    ]) {
      await panel.select(view);
      await panel.tab(tab);
      await expectNoViolation('.details');
    }
  });
}

test('panes can be resized, keep their size, and stack when docked', async ({ panel }) => {
  const { mouse, keyboard } = panel.page;
  const handle = panel.page.getByRole('separator', { name: 'Resize the tree' });
  const treeWidth = async () => (await panel.tree.boundingBox())!.width;
  await handle.hover();
  await mouse.down();
  await mouse.move(330, 200);
  await mouse.up();
  await expect.poll(treeWidth).toBeCloseTo(330, -1);
  await handle.focus();
  await keyboard.press('ArrowRight');
  await expect(handle).toHaveAttribute('aria-valuenow', '34');
  await panel.page.reload();
  await expect.poll(treeWidth).toBeCloseTo(374, -1);

  await panel.page.setViewportSize(DOCKED);
  await expect.poll(treeWidth).toBe(550);
  await panel.select('Badge', 2);
  expect(await panel.details.boundingBox()).toMatchObject({ x: 0, width: 550 });
  await expect(panel.details.getByRole('tab', { name: 'Findings' })).toBeInViewport({ ratio: 1 });
  await expect(panel.entry('SchemeContext').getByRole('button', { name: 'Card' })).toBeInViewport({ ratio: 1 });
});

test('docked, the pane in use gets the room, and keeps the size that it is dragged to', async ({ panel }) => {
  const { page, tree, details } = panel;
  const timeline = page.getByRole('region', { name: 'Timeline' });
  const heightOf = async (pane: Locator) => (await pane.boundingBox())!.height;
  const expectRoom = async (pane: Locator, share: number) => {
    await expect.poll(() => heightOf(pane)).toBeGreaterThan(DOCKED.height * share);
    for (const other of [tree, details, timeline]) expect(await heightOf(other)).toBeGreaterThan(120);
  };
  await page.setViewportSize(DOCKED);
  await panel.select('Badge', 2);
  await expectRoom(tree, 0.45);
  await page.keyboard.press('Enter');
  await expectRoom(details, 0.55);
  await timeline.getByRole('row').last().click();
  await expectRoom(timeline, 0.55);

  await panel.tab('Props');
  const before = await heightOf(details);
  await page.getByRole('separator', { name: 'Resize the tree' }).press('ArrowDown');
  await expect.poll(() => heightOf(details)).toBeLessThan(before);
  const dragged = await heightOf(details);
  await timeline.getByRole('row').last().click();
  await panel.tab('State');
  await expect.poll(() => heightOf(details)).toBe(dragged);
});
