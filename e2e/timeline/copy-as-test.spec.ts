import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../harness/bundle.ts';
import { addItem, CART, expect, test } from './timeline-page.ts';

const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

test('a copied test passes on the app, and fails once the app is broken', async ({
  cart,
  page,
  serve,
  context,
}, info) => {
  test.slow();
  const timeline = await cart('react19');
  await page.getByText('Gift').click();
  await expect(timeline.row('isGift = true')).toBeVisible();
  const from = Number(await timeline.scrubber.inputValue()) + 1;
  await page.getByLabel('Currency').selectOption('EUR');
  await addItem(page, "Jam'); throw 1; //");
  await page.getByLabel('Item').fill('Oats');
  await page.getByLabel('Item').press('Enter');
  await expect(timeline.row('saved = true')).toHaveCount(2);

  await timeline.button('Copy as test').click();
  await timeline.page.getByLabel('From step').fill('999');
  await expect(timeline.page.getByRole('alert')).toContainText('There is no step 999');
  await timeline.page.getByLabel('From step').fill(String(from));
  await timeline.page.getByRole('checkbox', { name: "App has currency: 'EUR'" }).uncheck();
  await timeline.button('Copy').click();
  await expect(timeline.message).toContainText('as a Playwright test');
  await context.grantPermissions(['clipboard-read']);
  const spec = await timeline.page.evaluate(() => navigator.clipboard.readText());
  expect(spec).toContain(`await page.getByRole('button', { name: 'Add', exact: true }).click();`);
  expect(spec).toContain(`await expect(strata.view('Total')).toHaveEnvironment({ Currency: 'EUR' });`);
  expect(spec).toContain(`.getByText('Gift', { exact: true }).click();`);
  expect(spec).not.toMatch(/isGift|currency: 'EUR'/);

  const html = '<script>window.BROKEN = true</script><div id="root"></div>';
  await writeFile(info.outputPath('working.spec.ts'), spec);
  await writeFile(
    info.outputPath('broken.spec.ts'),
    spec.replace(page.url(), await serve(CART, { framework: 'react19', html })),
  );
  const config = {
    use: info.project.use,
    workers: 1,
    timeout: 90_000,
    outputDir: 'out',
    tsconfig: join(ROOT, 'tsconfig.json'),
  };
  await writeFile(info.outputPath('playwright.config.ts'), `export default ${JSON.stringify(config)};`);
  const report = await new Promise<string>((resolve) => {
    execFile(process.execPath, [PLAYWRIGHT, 'test', '--reporter=json'], { cwd: info.outputPath() }, (_, out) =>
      resolve(out),
    );
  });
  const results = Object.fromEntries(
    JSON.parse(report).suites.map(({ title, specs }) => [title, specs[0].tests[0].results[0]]),
  );
  expect(results).toMatchObject({
    'working.spec.ts': { status: 'passed' },
    'broken.spec.ts': { status: 'failed', error: { message: expect.stringMatching(/toContainText.*jam'\); throw/s) } },
  });
});
