import { expect, test } from '../harness/firefox.ts';
import { ORDERS, ROUTES } from './orders.ts';

test('in Firefox the extension keeps a click that gets a 500 and reloads, before its panel was ever shown', async ({
  firefox,
  serve,
}) => {
  const [page] = await firefox.browser.pages();
  await page.goto(await serve(ORDERS, { framework: 'preact11', routes: ROUTES }));
  await page.evaluate(() =>
    document.addEventListener('strata:to-agent', (event) => event.detail.endsWith(' feed') && (window.isKept = true)),
  );
  await firefox.openDevToolsElsewhere();
  await page.waitForFunction('window.isKept');
  await page.type('input', 'Pears');
  await Promise.all([page.waitForNavigation(), page.click('button')]);
  await firefox.showPanel();

  const textOf = (selector) =>
    firefox.inPanel(
      (document, selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join('\n'),
      selector,
    );
  const press = (text, part) =>
    firefox.inPanel(
      (document, [text, part]) =>
        [...document.querySelectorAll('.event-row:not([data-type=start])')]
          .findLast((it) => it.textContent.includes(text))
          .querySelector(part)
          .click(),
      [text, part],
    );
  await expect
    .poll(() => textOf('.event-text'))
    .toMatch(/click "Save".*POST.*500.*fault = "The ledger[^]*reloaded, after click "Save"/);
  expect(await textOf('.load-missing')).toBe('');
  await press('click "Save"', '.event-twisty');
  await press('POST /api/save', '.event-line');
  await expect.poll(() => textOf('.event-response')).toContain('The ledger is locked');
  await expect
    .poll(() =>
      firefox.inPanel(
        (document) => document.querySelector('.picture-pane iframe')?.contentDocument?.querySelector('h1')?.textContent,
      ),
    )
    .toBe('Note: Pears');
});
