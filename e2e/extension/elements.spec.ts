import { expect, test } from '../harness/devtools.ts';
import { inspect, showTab } from './elements-panel.ts';

const APP = 'e2e/extension/apps/badges.tsx';

test('the Elements panel and the tree select for each other, in any frame', async ({ extension, serve }) => {
  const far = `${(await serve(APP, { framework: 'preact11' })).replace('127.0.0.1', 'localhost')}?name=Far`;
  const top = `<script type="module" src="/app.js"></script><div id="root"></div><iframe src="${far}"></iframe>`;
  const url = `${await serve(APP, { framework: 'react19', routes: { '/top': top } })}top?name=Top`;
  const page = await extension.openTab(url);
  await page.getByRole('button', { name: 'Count 0' }).click();
  const { panel, window } = await extension.openDevTools(page);
  const heading = panel.details.getByRole('heading', { level: 2 });
  const reveal = panel.details.getByRole('button', { name: 'Reveal its element' });
  const selectedNode = window.getByRole('tree', { name: 'Page DOM' }).getByRole('treeitem', { selected: true });
  await expect(panel.row('Top')).toBeVisible();

  await inspect(window, 'document.querySelector("button")', url);
  await expect(selectedNode).toContainText('<button>');
  const topTarget = (await selectedNode.getAttribute('data-target-id'))!;
  await showTab(window, 'Strata');
  await expect(heading).toHaveText('Counter');

  // Card and Badge have the same element, and revealing it must not move the selection inward.
  await panel.row('Card').click();
  await reveal.click();
  await expect(selectedNode).toContainText('<p>');
  await showTab(window, 'Strata');
  await panel.firstRender.click();
  await expect(page.getByRole('button', { name: 'Count 0' })).toBeVisible();
  await panel.resume.click();
  await expect(heading).toHaveText('Card');

  await panel.row('Top').click();
  await reveal.click();
  await expect(panel.frame.locator('.toast')).toHaveText('Top has no element in the page.');

  await inspect(window, 'document.querySelector("p")', far);
  await showTab(window, 'Strata');
  await expect(panel.row('Far')).toBeVisible();
  await expect(heading).toHaveText('Badge');
  await panel.row('Counter').click();
  await reveal.click();
  await expect(selectedNode).toContainText('<button>');
  await expect(selectedNode).not.toHaveAttribute('data-target-id', topTarget);

  await inspect(window, 'document.querySelector("button")', url);
  await showTab(window, 'Strata');
  await expect(panel.row('Top')).toBeVisible();
  await expect(heading).toHaveText('Counter');
});
