import { DOCKED, WIDE } from '../panel/panel-page.ts';
import { violationsIn } from '../panel/violations.ts';
import { addItem, expect, test } from './timeline-page.ts';

for (const [colorScheme, viewport] of [
  ['light', DOCKED],
  ['dark', WIDE],
] as const) {
  test(`the timeline fits ${viewport.width} px and has no violation in the ${colorScheme} theme`, async ({
    cart,
    page,
  }) => {
    const timeline = await cart('preact11', viewport);
    const check = async (part: string) => expect(await violationsIn(timeline.page, part)).toEqual([]);
    await timeline.page.emulateMedia({ colorScheme });
    await addItem(page, 'Jam');
    await page.getByRole('button', { name: 'Check stock' }).click();
    await page.getByLabel('Item').pressSequentially('oats');
    await expect(timeline.row(/input "Item" = ".*oats/)).toBeVisible();
    await timeline.row('click "Add"').click();
    await expect(timeline.button('Resume')).toBeVisible();
    await check('.timeline');
    await timeline.details.getByRole('button', { name: 'cart.items +1' }).click();
    await check('.timeline');
    for (const name of ['Resume', 'Lanes', 'Recording options'])
      await expect(timeline.button(name)).toBeInViewport({ ratio: 1 });
    expect(await timeline.position.evaluate((it) => it.scrollWidth <= it.clientWidth)).toBe(true);

    for (const name of ['Recording options', 'Copy as test']) {
      await timeline.button(name).press('Enter');
      await check('dialog');
      await timeline.page.keyboard.press('Escape');
      await expect(timeline.button(name)).toBeFocused();
    }
  });
}
