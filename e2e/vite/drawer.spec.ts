import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { attach } from 'strata-devtools/playwright';
import { ROOT } from '../harness/bundle.ts';
import { docExample } from '../harness/doc-example.ts';
import { expect, test } from '../harness/test.ts';
import { drawerOf, startVite } from './dev-server.ts';

const SHORTCUT = 'Alt+Shift+KeyS';
let vite: Awaited<ReturnType<typeof startVite>>;

test.beforeAll(async () => {
  vite = await startVite({ base: '/shop/' });
});
test.afterAll(() => vite.close());

test('the drawer rewinds the page, stays usable in the past, and resumes when it closes', async ({ page }) => {
  const { button, region, edge, panel } = drawerOf(page);
  const counter = page.getByRole('button', { name: /^Count/ });
  await page.goto(vite.url);
  await counter.click();
  await button.click();
  await expect(panel.clicks).toHaveCount(1);
  await panel.firstRender.click();
  await expect(counter).toHaveText('Count 0');

  await panel.row('Badge').click();
  await expect(panel.details).toContainText(/"light".*Card/);
  const { height } = (await region.boundingBox())!;
  await edge.press('ArrowUp');
  await expect(region).toHaveCSS('height', `${height + 24}px`);

  await page.mouse.click(600, 100);
  await page.keyboard.press(SHORTCUT);
  await expect(region).toBeHidden();
  await expect(counter).toHaveText('Count 1');
});

test('the shortcut works from the page and from the panel, and a reload keeps the dragged height', async ({ page }) => {
  const { region, edge, panel } = drawerOf(page);
  await page.goto(vite.url);
  await page.keyboard.press(SHORTCUT);
  await edge.hover();
  await page.mouse.down();
  await page.mouse.move(300, page.viewportSize()!.height - 500);
  await page.mouse.up();
  await expect(region).toHaveCSS('height', '500px');

  await page.reload();
  await expect(region).toHaveCSS('height', '500px');
  await panel.filter.press(SHORTCUT);
  await expect(region).toBeHidden();
});

test('nothing that the drawer or its panel does is recorded as the app’s', async ({ page }) => {
  const strata = await attach(page);
  const { button, edge, panel } = drawerOf(page);
  await page.goto(vite.url);
  await strata.view('Counter').state();
  const recorded = async () => [await strata.tree(), await strata.events('-kind:request')];
  const before = await recorded();

  await button.click();
  await panel.row('Badge').click();
  await edge.press('ArrowUp');
  expect(await panel.frame.locator('html').evaluate(() => '__STRATA__' in window)).toBe(false);
  await page.keyboard.press(SHORTCUT);
  expect(await recorded()).toEqual(before);
});

test('a source link opens the file in the editor', async ({ page }, testInfo) => {
  const editor = testInfo.outputPath('editor');
  await writeFile(editor, '#!/bin/sh\necho "$@" > "$0.log"\n', { mode: 0o755 });
  process.env.LAUNCH_EDITOR = editor;
  const { button, panel } = drawerOf(page);
  await page.goto(vite.url);
  await button.click();
  await panel.row('Counter').click();
  await (await panel.tab('State')).getByRole('button', { name: /badges\.tsx:20/ }).click();
  await expect
    .poll(() => readFile(`${editor}.log`, 'utf8').catch(() => ''))
    .toContain(`${join(ROOT, 'e2e/extension/apps/badges.tsx')} 20`);
});

test('without its button the drawer shows nothing until the shortcut is pressed', async ({ page }) => {
  const quiet = await startVite({}, { button: false });
  const { button, panel } = drawerOf(page);
  await page.goto(quiet.url);
  await expect(page.getByText('light badge')).toBeVisible();
  await expect(button).toBeHidden();
  await page.keyboard.press(SHORTCUT);
  await expect(panel.row('Badge')).toBeVisible();
  await quiet.close();
});

test("the plugin sets the history's limit", async ({ page }) => {
  const roomy = await startVite({}, { historyLimit: 256 });
  const panel = page.frameLocator('iframe[title=Strata]');
  await page.goto(roomy.url);
  await drawerOf(page).button.click();
  await panel.getByRole('button', { name: 'Recording options' }).click();
  await expect(panel.getByLabel('Keep a history of up to')).toHaveAttribute('placeholder', '256');
  await roomy.close();
});

test('the documented tags bring the drawer to a page that Vite did not write', async ({ page }) => {
  const tags = docExample('docs/vite.md', '@strata/drawer.js').replaceAll('"/@strata', '"/shop/@strata');
  const html = (await (await page.request.get(vite.url)).text()).replaceAll(/<script[^>]*@strata[^>]*><\/script>/g, '');
  await page.route(vite.url, (route) =>
    route.fulfill({ contentType: 'text/html', body: html.replace('<head>', `<head>${tags}`) }),
  );
  await page.goto(vite.url);
  await drawerOf(page).button.click();
  await expect(drawerOf(page).panel.row('Badge')).toBeVisible();
});

test('the documented entry puts the agent into another bundler’s output', async ({ page, serve }, testInfo) => {
  const entry = testInfo.outputPath('main.dev.ts');
  await writeFile(entry, docExample('docs/vite.md', '// main.dev.ts'));
  await writeFile(
    testInfo.outputPath('main.jsx'),
    `import ${JSON.stringify(join(ROOT, 'e2e/extension/apps/badges.tsx'))};`,
  );
  await page.goto(await serve(entry, { framework: 'react19' }));
  await expect
    .poll(() => page.getByRole('button').evaluate((node) => window.__STRATA__.viewAt(node)))
    .toBeGreaterThan(0);
});

test('a recording from the drawer reruns with the app’s inputs alone', async ({ browser, page }, info) => {
  const { button, panel } = drawerOf(page);
  await page.goto(vite.url);
  await page.getByRole('button', { name: 'Count 0' }).click();
  await button.click();
  await panel.firstRender.click();
  await expect(page.getByRole('button', { name: 'Count 0' })).toBeVisible();
  await panel.filter.press(SHORTCUT);
  await page.getByRole('button', { name: 'Count 1' }).click();
  await page.keyboard.press(SHORTCUT);
  await expect(panel.clicks).toHaveCount(2);
  const download = page.waitForEvent('download');
  await panel.frame.getByRole('button', { name: 'Save recording' }).click();
  await panel.frame.getByRole('button', { name: 'Save', exact: true }).click();
  const file = info.outputPath('drawer.strata');
  await (await download).saveAs(file);

  const fresh = await browser.newPage();
  const inputs: string[] = [];
  const result = await (await attach(fresh)).rerun(file, { onProgress: ({ input }) => inputs.push(input) });
  expect(result).toMatchObject({ differences: [], notes: [] });
  expect(inputs).toEqual(['click "Count 0"', 'click "Count 1"']);
  await expect(fresh.getByRole('button', { name: 'Count 2' })).toBeVisible();
  await expect(drawerOf(fresh).region).toBeHidden();
  await fresh.close();
});
