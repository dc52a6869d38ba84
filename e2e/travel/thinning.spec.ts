import { readFile } from 'node:fs/promises';
import { openRecording } from '../../core/recording/open.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, openPanel, test } from '../panel/panel-page.ts';

const APP = 'e2e/travel/apps/ticker.tsx';
const TICKS = 60;

/** Runs in the page. Sixty ticks come to more than two megabytes. */
async function tick(count: number) {
  const output = document.querySelector('output')!;
  const { port1, port2 } = new MessageChannel();
  for (const goal = Number(output.textContent) + count; Number(output.textContent) < goal;) {
    const before = output.textContent;
    document.querySelector('button')!.click();
    while (output.textContent === before) await new Promise((next) => ((port1.onmessage = next), port2.postMessage(0)));
  }
}

for (const framework of ['preact11', 'react19']) {
  test(`${framework}: at the limit, inputs, requests and state outlast renders and props`, async ({ page, serve }) => {
    const strata = await attach(page, { historyLimit: 1 });
    await page.goto(await serve(APP, { framework }));
    await page.locator('output').waitFor();
    await page.evaluate(tick, TICKS);

    const writes = await strata.events('kind:mutation');
    expect(writes.map(({ after }) => after)).toEqual(Array.from({ length: TICKS }, (_, i) => i + 1));
    const inputs = await strata.events('kind:input');
    expect(writes.map(({ cause }) => cause)).toEqual(inputs.map(({ id }) => id));
    expect(await strata.events('kind:request')).toMatchObject([{ cause: inputs[0].id }]);
    const renders = await strata.events('kind:render view:Bar');
    expect(renders[0].step).toBeGreaterThan(writes[TICKS / 2].step);
    expect(renders.filter(({ step }) => step === writes.at(-1).step)).toHaveLength(20);

    await strata.travel(writes[2].step);
    await expect(page.locator('li').first()).toHaveText('0: 3');
    expect(await strata.notices()).toContainEqual({ topic: 'travel', text: expect.stringContaining('was dropped') });
    await strata.travel(writes.at(-2).step);
    await expect(page.locator('li').first()).toHaveText(`0: ${TICKS - 1}`);
    expect(await strata.notices()).toEqual([{ topic: 'limit', text: expect.stringContaining('reached its limit') }]);
    await strata.resume();
    await expect(page.locator('output')).toHaveText(String(TICKS));

    const file = test.info().outputPath('thinned.strata');
    await strata.save(file);
    const { history, pictures } = await openRecording(await readFile(file));
    expect(history.first).toBe(0);
    expect(history.thinnedTo).toBeGreaterThanOrEqual(writes[TICKS / 2].step);
    expect(pictures[0].first).toBe(history.thinnedTo);

    await strata.travel(writes[2].step);
    await strata.continueFromHere();
    await page.evaluate(tick, 1);
    expect(await strata.view('Bar', { nth: 0 }).props()).toMatchObject({ points: { 0: { height: 4 } } });
  });
}

test('the timeline says what was dropped, and the panel sets the limit', async ({ page, serve }) => {
  const strata = await attach(page, { historyLimit: 1 });
  await page.goto(await serve(APP, { framework: 'preact11' }));
  const { page: panel } = await openPanel(page);
  const note = panel.getByRole('note', { name: 'Dropped' });
  await expect(panel.getByRole('treeitem').first()).toBeVisible();
  await expect(note).toHaveCount(0);
  await page.evaluate(tick, TICKS);
  await expect(note).toContainText(/Up to step \d+, the history's limit dropped [\d,]+ renders and effects/);
  await panel.screenshot({ path: test.info().outputPath('dropped.png') });

  await note.getByRole('button', { name: 'Limit: 1 MB' }).click();
  const field = panel.getByLabel('Keep a history of up to');
  await field.fill('lots');
  await field.press('Enter');
  await panel.getByRole('button', { name: 'Done' }).click();
  await expect(field).toBeFocused();
  await expect(panel.getByRole('alert')).toHaveText(
    'The limit is "lots", but must be a number of megabytes from 1 to 2048.',
  );
  await panel.emulateMedia({ colorScheme: 'dark' });
  await panel.screenshot({ path: test.info().outputPath('limit-dark.png') });
  await field.fill('128');
  await panel.getByRole('button', { name: 'Done' }).click();
  await expect(note).toContainText('Limit: 128 MB');
  await page.reload();
  await expect.poll(async () => (await strata.status()).historyLimit).toBe(128);
});
