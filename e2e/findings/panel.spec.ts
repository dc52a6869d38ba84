import { expect, test } from '../panel/panel-page.ts';

test('the toolbar counts errors, and a press goes to the moment and to what the view had', async ({
  page,
  serve,
  inspect,
}) => {
  const panel = await inspect(await serve('e2e/findings/apps/errors.tsx', { framework: 'react19' }));
  for (const name of ['Count', 'Open', 'List']) await page.getByRole('button', { name }).click();
  await expect(page.getByText('Sorry')).toHaveCount(2);
  await panel.page.getByRole('button', { name: '2 errors' }).click();

  const finding = panel.details.locator('.findings > [aria-current]');
  await expect(finding).toContainText(
    /TypeError.*errors\.tsx:\d+.*Thrown in Profile ‹ Card.*click "Open".*tab: "posts"/,
  );
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await panel.page.getByRole('button', { name: '2 errors' }).click();
  await expect(finding).toContainText('RangeError: too many');
  await expect(page.getByText('Sorry')).toHaveCount(1);
});

for (const framework of ['preact11', 'react19'] as const) {
  test(`${framework}: State and Why name the dependencies, and the one that is missing`, async ({
    page,
    serve,
    inspect,
  }) => {
    const panel = await inspect(await serve('e2e/findings/apps/bugs.tsx', { framework }));
    await page.getByRole('button', { name: 'More' }).click();
    await panel.select('Order');
    await panel.tab('State');
    await expect(panel.entry('total')).toContainText(/\[count, price\].*memo.*as count changed/);
    await expect(panel.entry('pay')).toContainText(
      /\[price\].*made at step \d+count is not listed, and has changed since 1 → 2/,
    );
    await expect(await panel.tab('Why')).toContainText('so memo total ran again: count changed');
  });
}
