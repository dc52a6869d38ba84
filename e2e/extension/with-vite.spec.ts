import { expect, test } from '../harness/devtools.ts';
import { drawerOf, startVite } from '../vite/dev-server.ts';

test('with the extension and the Vite plugin, both panels share one agent', async ({ extension }) => {
  const vite = await startVite();
  const page = await extension.openTab(vite.url);
  const drawer = drawerOf(page);
  await page.getByRole('button', { name: 'Count 0' }).click();
  const { panel } = await extension.openDevTools(page);
  await drawer.button.click();
  await expect(drawer.panel.clicks).toHaveCount(1);

  await panel.firstRender.click();
  await expect(drawer.panel.resume).toBeVisible();
  await expect(panel.row('Counter')).toHaveCount(1);
  await expect(panel.framePicker).toHaveCount(0);
  await vite.close();
});
