import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { mergeTests } from '@playwright/test';
import { run } from '../cli/command.ts';
import { ROOT } from '../harness/bundle.ts';
import { docExample } from '../harness/doc-example.ts';
import { editApp, inFreshPage } from '../harness/rerun.ts';
import { TimelinePage } from '../timeline/timeline-page.ts';
import { expect, test as withPanel } from '../panel/panel-page.ts';
import { test as withDemo } from './demo-server.ts';
import { fillCartAsMember } from './member-cart.ts';

const test = mergeTests(withDemo, withPanel);

const TOUR = await readFile(join(ROOT, 'docs/tour.md'), 'utf8');

/** What a step of the tour has the reader type. */
const typedIn = (step: number) => new RegExp(`^${step}\\. [^]*?[Tt]ype \`([^\`]+)\``, 'm').exec(TOUR)![1];

// Follows docs/tour.md, key by key.
test('the tour finds the planted bug with the panel', async ({ page, inspect, demoUrl, browser }, info) => {
  const panel = await inspect(demoUrl);
  const checkout = await fillCartAsMember(page);

  const file = info.outputPath('shop.strata');
  await (await new TimelinePage(panel).save()).saveAs(file);

  const { keyboard } = panel.page;
  await panel.filter.click();
  await keyboard.type(typedIn(5));
  await expect(panel.rows).toHaveText([/Price.*in CartRow/, /Price.*in OrderTotal/]);
  await panel.select('Price', 1);
  await expect(panel.entry('Role')).toContainText(/"guest".*CheckoutBox.*shadows.*"member".*App/);

  await panel.filter.click();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.press('Backspace');
  await panel.entry('Role').getByRole('button', { name: 'CheckoutBox' }).click();
  const provided = panel.entry('Provided by this view');
  await expect(provided).toContainText('1 reader');
  await provided.locator('.value-row').hover();
  await provided.getByRole('button', { name: 'Override Role' }).click();
  await expect(provided.getByRole('textbox')).toBeFocused();
  await keyboard.type(typedIn(8));
  await keyboard.press('Enter');
  await expect(checkout).toContainText('€21.60');
  await expect(panel.page.getByRole('button', { name: 'Clear 1 override', exact: true })).toBeVisible();

  await panel.filter.click();
  await keyboard.type(typedIn(9));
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
