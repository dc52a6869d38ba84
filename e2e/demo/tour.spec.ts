import { mergeTests } from '@playwright/test';
import { run } from '../cli/command.ts';
import { docExample } from '../harness/doc-example.ts';
import { editApp, inFreshPage } from '../harness/rerun.ts';
import { TimelinePage } from '../timeline/timeline-page.ts';
import { expect, test as withPanel } from '../panel/panel-page.ts';
import { test as withDemo } from './demo-server.ts';

const test = mergeTests(withDemo, withPanel);

// Follows docs/tour.md, step by step.
test('the tour finds the planted bug with the panel', async ({ page, inspect, demoUrl, browser }, info) => {
  const panel = await inspect(demoUrl);
  await page.getByRole('button', { name: 'Add Boston fern' }).click();
  await page.getByRole('link', { name: 'Sign in' }).click();
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('link', { name: 'Cart' }).click();
  const checkout = page.getByRole('region', { name: 'Checkout' });
  await expect(page.getByRole('list', { name: 'Cart' })).toContainText('€21.60');
  await expect(checkout).toContainText('€24.00');

  const file = info.outputPath('shop.strata');
  await (await new TimelinePage(panel).save()).saveAs(file);

  await panel.filter.fill('reads:Role');
  await expect(panel.rows).toHaveText([/Price.*in CartRow/, /Price.*in OrderTotal/]);
  await panel.select('Price', 1);
  await expect(panel.entry('Role')).toContainText(/"guest".*CheckoutBox.*shadows.*"member".*App/);

  await panel.filter.fill('');
  await panel.entry('Role').getByRole('button', { name: 'CheckoutBox' }).click();
  const provided = panel.entry('Provided by this view');
  await expect(provided).toContainText('1 reader');
  await provided.locator('.value-row').hover();
  await provided.getByRole('button', { name: 'Override Role' }).click();
  await provided.getByRole('textbox').fill('"member"');
  await provided.getByRole('textbox').press('Enter');
  await expect(checkout).toContainText('€21.60');

  await panel.filter.fill('kind:action Cart.add');
  await panel.page.getByText('Cart.add', { exact: true }).first().click();
  await expect(page.getByText('1 in cart')).toBeVisible();
  await panel.page.getByRole('button', { name: 'Resume' }).click();
  await expect(checkout).toContainText('€21.60');

  const withoutNumbers = (text: string) => text.replace(/^ *\$.*\n|^ {4}/gm, '').replace(/(step|in) \d+/g, '$1 N');
  const { out } = await run(['rerun', file], info.outputDir);
  expect(withoutNumbers(out)).toBe(withoutNumbers(docExample('docs/tour.md', 'No difference')));
  const { differences } = await inFreshPage(browser, async (fresh, strata) => {
    await editApp(fresh, ['Role.set("guest")', 'Role.set("member")']);
    return strata.rerun(file);
  });
  expect(withoutNumbers(`${differences[0].message}\n`)).toContain(
    withoutNumbers(docExample('docs/tour.md', 'differs.')),
  );
});

test('the panel shows the break at an isolated boundary', async ({ inspect, demoUrl }) => {
  const panel = await inspect(`${demoUrl}#/showroom`);
  await panel.select('Badge');
  await expect(panel.entry('colorScheme')).toContainText(/Isolated/);
  await expect(panel.entry('colorScheme')).toContainText(/Theme/);
});
