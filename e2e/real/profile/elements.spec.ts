import { inspect, showTab } from '../../extension/elements-panel.ts';
import { expect, test } from '../../harness/devtools.ts';

test("inspecting an element of MUI's selects the user's nearest component", async ({ extension, serve }) => {
  const url = await serve('e2e/real/fidelity/apps/mui.tsx', { framework: 'react19' });
  const page = await extension.openTab(url);
  await page.getByRole('combobox', { name: 'City' }).waitFor();
  const { panel, window } = await extension.openDevTools(page);
  await inspect(window, 'document.querySelector("label")', url);
  await showTab(window, 'Strata');
  await expect(panel.details.getByRole('heading', { level: 2 })).toHaveText('Destination', { timeout: 90_000 });
});
