import type { FrameLocator, Page } from '@playwright/test';

/** The Profile view as a user sees it. */
export function profileIn(panel: Page | FrameLocator) {
  const region = panel.getByRole('region', { name: 'Profile' });
  const table = region.getByRole('grid', { name: 'Views by cost' });
  const flame = region.getByRole('tree', { name: /^Flame chart/ });
  const scope = region.getByRole('combobox', { name: 'What to profile' });
  return {
    region,
    table,
    flame,
    scope,
    open: () => panel.getByRole('button', { name: 'Profile', exact: true }).click(),
    rows: table.locator('tr[data-type]'),
    names: table.getByRole('rowheader').locator('code'),
    bars: flame.getByRole('treeitem'),
    caption: region.locator('.flame-caption'),
    steps: region.getByRole('slider', { name: 'Step of the flame chart' }),
    outlines: region.getByRole('switch', { name: 'Outline renders' }),
    async chooseGesture(name: string) {
      await scope.selectOption(await scope.getByRole('option', { name }).first().getAttribute('value'));
    },
  };
}
