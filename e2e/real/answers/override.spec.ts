import { attach } from '../../../integrations/playwright/index.ts';
import { expect, openPanel, test } from '../../panel/panel-page.ts';

const READING = { timeout: 90_000 };
const [PINK, BLUE] = ['rgb(194, 24, 91)', 'rgb(0, 0, 255)'];

test('an override on an inner view of a MUI button holds for all of that button', async ({ page, serve }) => {
  const strata = await attach(page, READING);
  await page.goto(await serve('e2e/real/answers/apps/buttons.tsx', { framework: 'react19' }));
  const [pay, cancel] = ['Pay', 'Cancel'].map((name) => page.getByRole('button', { name }));
  const panel = await openPanel(page);
  const pick = panel.page.getByRole('button', { name: 'Pick a view' });
  await pick.click();
  await expect(pick).toHaveAttribute('aria-pressed', 'true');
  await pay.click({ force: true });
  await page.mouse.move(0, 300);
  await expect(panel.details).toContainText('Read by the picked Button', READING);
  const theme = panel.details.getByRole('group', { name: /^(Emotion)?ThemeContext/ }).first();
  await theme.locator('.value-name').first().click();
  await panel.open('palette');
  await panel.open('primary');
  await panel.edit('main', '"#0000ff"');
  await expect(pay).toHaveCSS('background-color', BLUE);
  await expect(cancel).toHaveCSS('background-color', PINK);
  await panel.page.getByRole('button', { name: 'Clear 1 override' }).click();
  await expect(pay).toHaveCSS('background-color', PINK);

  const inner = strata.view('MuiButtonBaseRoot', { nth: 1 });
  await inner.override('EmotionThemeContext.palette.primary.main', '#0000ff');
  await expect(cancel).toHaveCSS('background-color', BLUE);
  await inner.clearOverride('EmotionThemeContext');
  await expect(cancel).toHaveCSS('background-color', PINK);

  await strata.view('ThemeProvider', { nth: 0 }).override('EmotionThemeContext.palette.primary.main', '#0000ff');
  await expect(pay).toHaveCSS('background-color', BLUE);
  await expect(cancel).toHaveCSS('background-color', BLUE);
  expect(await strata.notices()).toEqual([]);
});
