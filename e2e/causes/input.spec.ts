import { SESSIONS } from '../../integrations/playwright/strata.ts';
import { BOTH, expect, test } from './fixture.ts';

for (const framework of BOTH) {
  test.describe(framework, () => {
    test('an input says what was used, well enough to find it again', async ({ open, page }) => {
      const { strata, event } = await open('form', framework);
      await page.getByLabel('Email').fill('ada');
      await page.getByLabel('Size').selectOption('M');
      await page.getByRole('button', { name: 'Remove' }).nth(1).click();
      await page.getByText('Sign in').click();

      expect(await event({ name: 'input "Email"' })).toMatchObject({
        view: 'Form',
        detail: { role: 'textbox', label: 'Email', placeholder: 'you@shop.test', testId: 'email', value: 'ada' },
      });
      expect(await event({ name: 'change "Size"' })).toMatchObject({ detail: { role: 'combobox', value: 'M' } });
      expect(await event({ name: 'click "Remove"' })).toMatchObject({ detail: { nth: 1 } });
      expect((await event({ name: 'click "Sign in"' })).detail).not.toHaveProperty('nth');
      for (const { detail } of await strata.events('kind:input')) {
        const { role, name, nth, selector } = detail as any;
        const matches = page.getByRole(role, { name, exact: true });
        await expect((nth === undefined ? matches : matches.nth(nth)).and(page.locator(selector))).toHaveCount(1);
        await expect(page.locator(selector)).toHaveCount(1);
      }
    });

    test('what the browser derives from a gesture is linked to it', async ({ open, page }) => {
      const { chain, event } = await open('form', framework);
      await page.getByLabel('Email').fill('ada');
      await page.getByLabel('Email').press('Enter');
      expect(await chain({ after: 'sent' })).toEqual([
        'keydown Enter',
        'change "Email"',
        'click "Sign in"',
        'submit "Account"',
        'status',
      ]);
      await page.getByText('Show').click();
      expect(await chain({ tag: 'change' })).toEqual(['click "Show"', 'click "Show"', 'input "Show"', 'change "Show"']);
      expect(await event({ tag: 'change' })).toMatchObject({ detail: { role: 'checkbox', checked: true } });
    });

    test("a pointer move is recorded only if it causes something, and the app's own click never", async ({
      open,
      page,
    }) => {
      const { strata, chain } = await open('form', framework);
      await page.getByText('Nothing here').hover();
      await page.getByLabel('Email').press('Shift');
      expect(await strata.events('kind:input')).toEqual([]);
      await page.getByText('Hover here').hover();
      expect(await chain({ after: 'hovered' })).toEqual(['pointermove "Hover here"', 'status']);
      await page.getByRole('button', { name: 'Remove' }).nth(1).click();
      expect(await chain({ after: 'forwarded' })).toEqual(['click "Remove"', 'status']);
    });

    test('a password is in no event, though it is shown, typed and sent', async ({ open, page }) => {
      const { strata, event } = await open('form', framework);
      await page.getByLabel('Show').check();
      await page.getByLabel('Passphrase').pressSequentially('ZQ &ZQ');
      await page.getByLabel('Passphrase').press('Enter');

      expect(await event({ kind: 'request' })).toMatchObject({ detail: { body: 'email=&phrase=•••' } });
      expect(await event({ name: 'input "Passphrase"' })).toMatchObject({ detail: { secret: true } });
      await event({ name: 'keydown "Passphrase"' });
      expect(JSON.stringify(await strata.events('kind:input'))).not.toMatch(/[ZQ]/);
      await page.evaluate('document.querySelector("[name=phrase]").value = "generated"');
      await page.evaluate('document.querySelector("[name=phrase]").value = ""');
      const { passwords } = await SESSIONS.get(strata)!.client.request({ type: 'secrets' });
      expect(passwords).toEqual(['Z', 'ZQ', 'ZQ ', 'ZQ &', 'ZQ &Z', 'ZQ &ZQ', 'generated']);
    });
  });
}

test('input in a shadow tree is a cause, and other DOM events are causes but not input', async ({ open, page }) => {
  const { chain, click, event } = await open('scenarios', 'preact11');
  await page.evaluate(`{
    const button = Object.assign(document.createElement('button'), { textContent: 'Shadowed' });
    button.onpointerdown = () => setResult('pressed');
    document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).append(button);
  }`);
  await click('Shadowed');
  expect(await chain({ after: 'pressed' })).toEqual(['pointerdown "Shadowed"', 'result']);

  await page.evaluate(`void Object.assign(new Image(), { src: 'data:,', onerror: () => setResult('no image') })`);
  expect(await chain({ after: 'no image' })).toEqual(['img error', 'result']);
  await event({ name: 'img error', kind: 'effect', tag: 'event' });
});
