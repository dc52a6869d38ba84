import { attach } from '../../integrations/playwright/index.ts';
import { expect, FRAMEWORKS, test } from '../harness/test.ts';

const LABEL = '<p class="light">light</p>';

for (const framework of FRAMEWORKS) {
  test(`${framework}: an early override waits until the server's markup is hydrated`, async ({ page, serve }) => {
    const late = framework.startsWith('react') ? `<!--$-->${LABEL}<!--/$-->` : LABEL;
    const html = `<div id="root"><main>${LABEL}${late}</main></div>
      <script>window.served = [...document.querySelectorAll('p')]</script>`;
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    const strata = await attach(page);
    await strata.view('Page').override('Scheme', 'dark');
    await page.goto(await serve('e2e/contract/apps/hydrated.tsx', { framework, html }));

    await expect(page.locator('p.dark')).toHaveText(['dark']);
    await page.waitForFunction(() => window.deliver);
    await page.evaluate(() => window.deliver());
    await expect(page.locator('p.dark')).toHaveText(['dark', 'dark']);
    expect(await page.evaluate(() => window.served.map((it) => it.isConnected))).toEqual([true, true]);
    expect(complaints).toEqual([]);
  });
}
