import { expect, test } from '../harness/firefox.ts';

test('the real panel in Firefox inspects, rewinds, outlives its background, follows the Inspector, and resumes on closing', async ({
  firefox,
  serve,
}) => {
  const url = await serve('e2e/extension/apps/badges.tsx', { framework: 'preact11' });
  const [page] = await firefox.browser.pages();
  await page.goto(url);
  await page.locator('button').click();
  await firefox.openDevTools();

  const counter = () => page.$eval('button', (button) => button.textContent);
  const panelText = () => firefox.inPanel((document) => document.body?.textContent ?? '');
  const press = (name: string) =>
    firefox.inPanel((document, name) => {
      const controls = [...document.querySelectorAll<HTMLElement>('.view-name, .event-line')];
      controls.find((it) => it.textContent!.startsWith(name))!.click();
    }, name);

  await expect.poll(panelText).toMatch(/Badge.*click "Count 0"/);
  await press('Badge');
  await expect.poll(panelText).toMatch(/Scheme.*"light".*Card.*shadows.*"dark".*App/);

  await firefox.stopBackground();
  await page.locator('button').click();
  await expect.poll(panelText).toMatch(/click "Count 0".*click "Count 1"/);
  await press('click "Count 0"');
  await expect.poll(counter).toBe('Count 1');
  await expect.poll(panelText).toMatch(/Resume/);

  await page.evaluate(() => {
    document.addEventListener(
      'strata:to-agent',
      (event) => event.detail.endsWith(' close') && (window.replaced = true),
    );
  });
  await firefox.stopBackground();
  await page.waitForFunction('window.replaced');
  await expect.poll(panelText).toMatch(/Resume/);
  expect(await counter()).toBe('Count 1');

  // Runs where the console does, which is how a test can reach the Inspector's selection.
  const inConsole = (code: string) =>
    firefox.inPanel((document, code) => {
      void document.defaultView.wrappedJSObject.browser.devtools.inspectedWindow.eval(code);
    }, code);
  await inConsole('inspect(document.querySelector("button"))');
  await expect
    .poll(() => firefox.inPanel((document) => document.querySelector('.details h2')!.textContent))
    .toBe('Counter');
  await press('Card');
  await expect
    .poll(() => firefox.inPanel((document) => document.querySelector('.details h2')!.textContent))
    .toBe('Card');
  await firefox.inPanel((document) =>
    document.querySelector<HTMLElement>('[aria-label="Reveal its element"]')!.click(),
  );
  await expect
    .poll(async () => (await inConsole('window.inspected = $0.localName'), page.evaluate('window.inspected')))
    .toBe('p');

  await firefox.closeDevTools();
  await expect.poll(counter).toBe('Count 2');
});
