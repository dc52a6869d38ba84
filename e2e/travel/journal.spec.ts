import fc from 'fast-check';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

const html = '<div id="root"></div><div id="widget"><p>a</p><p>b<b>c</b></p></div>';
const fieldsOf = (page) =>
  page.$$eval('input,textarea,select', (all) =>
    all.map((it) => (/radio|checkbox/.test(it.type) ? it.checked : it.value)),
  );

/** Runs in the page: what a library that bypasses the framework might do. */
function editWidget(edits) {
  const widget = document.getElementById('widget');
  for (const [kind, a, b] of edits) {
    const inside = [...widget.querySelectorAll('*')];
    const [one, other] = [inside[a % (inside.length + 1)] ?? widget, inside[b % inside.length]];
    if (kind === 'add') one.append(Object.assign(document.createElement('i'), { textContent: a }), `${b}`);
    if (kind === 'replace') one.innerHTML = `<u>${a}</u><s><em>${b}</em></s>`;
    if (kind === 'text' && one.firstChild instanceof Text) one.firstChild.data = `t${b}`;
    if (kind === 'attribute') one.setAttribute('class', `c${b}`);
    if (kind === 'plain') one.removeAttribute('class');
    if (kind === 'remove') other?.remove();
    if (kind === 'move' && other && !other.contains(one)) one.prepend(other);
    if (kind === 'wrap' && other) {
      const wrapper = document.createElement('span');
      other.replaceWith(wrapper);
      wrapper.append(other);
    }
  }
}

for (const framework of ['preact11', 'react19']) {
  test.describe(framework, () => {
    let strata;
    const click = (page, name) => page.getByRole('button', { name }).click();
    test.beforeEach(async ({ page, serve }) => {
      strata = await attach(page);
      await page.goto(await serve('e2e/travel/apps/imperative.tsx', { framework, html }));
      await page.getByRole('button', { name: 'Add' }).waitFor();
    });

    test('DOM that no framework made rewinds too, and the very same nodes return', async ({ page }) => {
      const kinds = fc.constantFrom('add', 'add', 'replace', 'text', 'attribute', 'plain', 'remove', 'move', 'wrap');
      const batches = fc.sample(fc.array(fc.tuple(kinds, fc.nat(50), fc.nat(50)), { minLength: 1 }), {
        seed: 7,
        numRuns: 25,
      });
      const markup = () => page.locator('#widget').evaluate((it) => it.outerHTML);
      const recorded = [[await strata.step(), await markup()]];
      for (const edits of batches) {
        await page.evaluate(editWidget, edits);
        recorded.push([await strata.step(), await markup()]);
      }
      const nodes = await page.evaluateHandle(() => [...document.querySelectorAll('body *')]);
      for (const index of fc.sample(fc.nat(recorded.length - 1), { seed: 8, numRuns: 40 })) {
        await strata.travel(recorded[index][0]);
        expect(await markup(), `step ${recorded[index][0]}`).toBe(recorded[index][1]);
      }
      await strata.resume();
      expect(await markup()).toBe(recorded.at(-1)[1]);
      const areSame = (before) => [...document.querySelectorAll('body *')].every((node, i) => node === before[i]);
      expect(await nodes.evaluate(areSame)).toBe(true);
    });

    test('uncontrolled fields show what they held, and lose nothing on the return', async ({ page }) => {
      const recorded = [];
      for (const act of [
        () => click(page, 'Add'),
        () => click(page, 'Toggle'),
        () => page.getByLabel('Name').fill('Grace'),
        () => page.getByLabel('Gift').check(),
        () => page.getByLabel('Large').check(),
        () => page.getByLabel('Colour').selectOption('blue'),
        () => click(page, 'Reset'),
        () => page.getByLabel('Notes').pressSequentially('hi'),
        () => page.getByLabel('Name').evaluate((input) => (input.value = 'Set by code')),
      ]) {
        await act();
        recorded.push([await strata.step(), await fieldsOf(page)]);
      }
      for (const index of [2, 0, 5, 1, 8, 4, 6, 3, 7, 0]) {
        await strata.travel(recorded[index][0]);
        expect(await fieldsOf(page), `after action ${index}`).toEqual(recorded[index][1]);
      }
      await strata.resume();
      expect(await fieldsOf(page)).toEqual(['Set by code', 'hi', false, true, false, 'red']);
    });

    test('an edit is in the step of its input, and not in the one before', async ({ page }) => {
      await click(page, 'Toggle');
      await page.locator('#widget').evaluate((it) => (it.contentEditable = 'true'));
      const shown = async () => [...(await fieldsOf(page)), await page.locator('#widget').textContent()];
      for (const [target, key] of [
        [page.getByLabel('Name'), 'x'],
        [page.getByLabel('Gift'), ' '],
        [page.getByLabel('Colour'), 'b'],
        [page.locator('#widget'), 'x'],
      ]) {
        await target.focus();
        await page.evaluate(() => window.add());
        const before = await shown();
        // Changed markup has the control read again when the next step opens.
        await target.evaluate((it) => it.setAttribute('data-seen', ''));
        await page.keyboard.press(key);
        expect(await shown()).not.toEqual(before);
        const edit = (await strata.events('kind:input')).findLast(({ tag }) => tag === 'input');
        await strata.travel(edit.step - 1);
        expect.soft(await shown(), String(target)).toEqual(before);
        await strata.resume();
      }
    });

    test('focus, scroll positions and a modal dialog are back after resuming', async ({ page }) => {
      const start = await strata.step();
      await click(page, 'Toggle');
      const scroller = page.getByTestId('scroller');
      await scroller.evaluate((it) => new Promise((done) => ((it.onscroll = done), (it.scrollTop = 120))));
      await page.locator('dialog').evaluate((it) => it.showModal());
      await strata.travel(start);
      await expect(scroller).toHaveCount(0);
      await strata.resume();
      await expect(page.locator('dialog:modal')).toBeVisible();
      await expect(page.getByRole('button', { name: 'Inside' })).toBeFocused();
      expect(await scroller.evaluate((it) => it.scrollTop)).toBe(120);
    });

    test("in the past, copying takes what is shown, and the app's listener does not run", async ({ page }) => {
      await click(page, 'Toggle');
      await click(page, 'Add');
      const step = await strata.step();
      await click(page, 'Add');
      await page.evaluate(() =>
        document.addEventListener('copy', (event) => {
          event.clipboardData.setData('text/plain', 'from the present');
          event.preventDefault();
        }),
      );
      await strata.travel(step);
      await page.locator('output').selectText();
      await page.keyboard.press('ControlOrMeta+c');
      await strata.resume();
      await page.getByLabel('Name').selectText();
      await page.keyboard.press('ControlOrMeta+v');
      await expect(page.getByLabel('Name')).toHaveValue('1');
    });

    test('in the past, input does nothing and the title is as it was', async ({ page }) => {
      await click(page, 'Toggle');
      const step = await strata.step();
      await click(page, 'Add');
      await strata.travel(step);
      await click(page, 'Add');
      await page.getByLabel('Name').press('x');
      await page.getByLabel('Gift').click();
      await expect(page).toHaveTitle('Count 0');
      await strata.resume();
      await expect(page.locator('output')).toHaveText('1');
      await expect(page).toHaveTitle('Count 1');
      expect((await fieldsOf(page)).slice(0, 3)).toEqual(['Ada', '', false]);
    });

    test('what cannot be held happens out of sight, and is there after resuming', async ({ page }) => {
      const errors = [];
      page.on('pageerror', (error) => errors.push(error));
      const start = await strata.step();
      const before = await page.locator('body').innerHTML();
      await click(page, 'Add');
      await strata.travel(start);
      await page.evaluate(() => {
        window.add();
        window.renderTitle('Hello');
        const widget = document.getElementById('widget');
        widget.className = 'late';
        widget.firstChild.firstChild.data = 'z';
        widget.append('appended');
      });
      expect(await strata.step()).toBe(start);
      expect(await page.locator('body').innerHTML()).toBe(before);
      await strata.resume();
      await expect(page.locator('main')).toHaveText('Hello2AddToggle');
      await expect(page.locator('#widget.late')).toHaveText('zbcappended');
      await strata.travel(start);
      expect(await page.locator('body').innerHTML()).toBe(before);
      expect(errors).toEqual([]);
    });

    test('a click is one step, and travelling adds none', async ({ page }) => {
      const start = await strata.step();
      await click(page, 'Add');
      expect(await strata.step()).toBe(start + 1);
      const events = await strata.events();
      await strata.travel(start);
      await strata.resume();
      expect(await strata.step()).toBe(start + 1);
      expect(await strata.events()).toEqual(events);
    });
  });
}
