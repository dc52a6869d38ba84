import { mergeTests } from '@playwright/test';
import { test as withDemo } from '../demo/demo-server.ts';
import { fillCartAsMember } from '../demo/member-cart.ts';
import { expect, test as withExtension } from '../harness/devtools.ts';
import { docExample } from '../harness/doc-example.ts';

const test = mergeTests(withDemo, withExtension);

// Follows docs/guides/who-set-this-value.md key by key, with the built extension in real DevTools.
test('the first guide leads from a pick to the provider, and to the right value', async ({ extension, demoUrl }) => {
  const page = await extension.openTab(demoUrl);
  const checkout = await fillCartAsMember(page);
  const { panel, window } = await extension.openDevTools(page);
  const role = panel.details.getByRole('group', { name: 'Role', exact: true });
  const press = async (button: string) => {
    await role.locator('.value-row').first().hover();
    await role.getByRole('button', { name: button }).click();
  };

  const pick = panel.frame.getByRole('button', { name: 'Pick a view' });
  await pick.click();
  await expect(pick).toHaveAttribute('aria-pressed', 'true');
  await checkout.getByText('€24.00').last().click({ force: true });
  const [, ...answers] = docExample('docs/guides/who-set-this-value.md', 'shadows').trim().split('\n');
  for (const line of answers) await expect(role).toContainText(line.trim());

  await press('Override Role');
  await expect(panel.details.getByRole('textbox')).toBeFocused();
  await window.keyboard.type('"member"');
  await window.keyboard.press('Enter');
  await expect(checkout).toContainText('€21.60');
  await panel.frame.getByRole('button', { name: 'Clear 1 override' }).click();
  await expect(checkout).not.toContainText('€21.60');

  await press('Show the reach');
  await expect(panel.frame.getByRole('group', { name: 'Reach of Role' })).toContainText('"member""guest"');
  await panel.filter.click();
  await window.keyboard.type('reads:Role');
  await expect(panel.row('Price')).toHaveCount(2);
  await panel.row('Price').last().click();
  await expect((await panel.tab('Levels')).locator('[data-how=set]')).toHaveText([
    '"member" set, shadowed',
    '"guest" set',
  ]);

  await panel.tab('Environment');
  await role
    .getByRole('button', { name: /^cart-screen\.tsx:\d+$/ })
    .first()
    .click();
  await expect(window.getByRole('tab', { name: /cart-screen\.tsx/, selected: true })).toBeVisible();
});
