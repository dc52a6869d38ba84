import { expect, PanelPage, test as base } from './panel-page.ts';

const test = base.extend<{ panel: PanelPage }>({
  panel: async ({ page, serve }, use) => {
    await page.goto(await serve('e2e/panel/apps/scripted-home.ts', { framework: 'preact11', production: true }));
    await use(new PanelPage(page));
  },
});

test('the panel says what state the page is in', async ({ page, panel }) => {
  await test.step('with no agent, and with no app, it says what to do', async () => {
    await expect(page.getByText('Switch this site on.')).toBeVisible();
    await page.evaluate('script.connect()');
    await expect(page.getByText('No app has rendered here yet')).toBeVisible();
  });

  await test.step("it shows the agent's notices, which can be dismissed", async () => {
    await page.evaluate(() => {
      const topics = ['error', 'support', 'travel'];
      script.status.notices = topics.map((topic) => ({ topic, text: `<b>${topic}</b>`, view: 3 }));
      script.mountSheet();
      script.changed();
    });
    await expect(panel.notices).toContainText(/Fault in Strata: <b>error<\/b> Form.*Limited support/);
    await panel.notices.getByRole('button', { name: 'Show 1 more notice' }).click();
    await expect(panel.notices).toContainText('Not restored: <b>travel</b>');
    await panel.notices.getByRole('button', { name: 'Dismiss' }).first().click();
    await expect(panel.notices).not.toContainText('Fault in Strata');
  });

  await test.step('an unreadable message or a lost connection loses nothing', async () => {
    await page.evaluate('script.post("{ not json")');
    await expect(panel.notices).toContainText('The page sent a message that cannot be read');
    await page.evaluate('script.disconnect()');
    await expect(panel.notices).toContainText('The page is not answering');
    await expect(panel.names).toHaveText(['App', 'Sheet', 'Form']);
  });

  await test.step("it follows the home's theme and frames", async () => {
    await page.evaluate('script.theme.value = "dark"');
    await expect(page.getByRole('main')).toHaveCSS('color-scheme', 'dark');
    await expect(page.getByRole('combobox', { name: 'Frame' })).toBeHidden();
    await page.evaluate('script.frames.all.value = [{ id: "top", label: "/shop" }, { id: "7", label: "/checkout" }]');
    await page.getByRole('combobox', { name: 'Frame' }).selectOption('/checkout');
    expect(await page.evaluate('script.frames.current.value')).toBe('7');
  });
});

test('a binding shows its owner, and an isolated view shows the break', async ({ page, panel }) => {
  await page.evaluate('script.mountSheet(), script.connect()');
  await expect(panel.row('Sheet')).toContainText('isolated');
  await panel.select('Form');
  await expect(panel.entry('font')).toContainText(/14.*default key.*isolated by Sheet.*hides 20 from App/);
  await panel.tab('State');
  await expect(panel.entry('draft')).toContainText(/"Milk".*binding.*owned by App/);

  await page.evaluate('Object.assign(script.status, { mode: "past", step: 1 }), script.changed()');
  await expect(panel.details).toContainText('Form is not mounted at this step');
  await page.evaluate('script.status.mode = "live", script.changed()');
  await expect(panel.selectedRow).toHaveText('Form');
});

test('a tree of 100,000 views shows its first rows while it loads, and draws only the rows in sight', async ({
  page,
  panel,
}) => {
  await page.evaluate('script.mountMany(100_000), script.connect({ isSlow: true })');
  await panel.select('App');
  await expect(panel.notices).toContainText('Loading 100,000 views');
  await page.evaluate('script.deliver()');
  await expect(panel.notices).toBeEmpty();
  await expect(panel.selectedRow).toContainText('App');
  await page.keyboard.press('End');
  await expect(panel.selectedRow).toHaveText('Row key="100000"');
  await expect(panel.selectedRow).toBeInViewport({ ratio: 1 });
  expect(await panel.rows.count()).toBeLessThan(60);
});
