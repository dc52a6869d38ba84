import { attach, expect } from '../../integrations/playwright/index.ts';
import { lineOf } from '../contract/kit.ts';
import { docExample } from '../harness/doc-example.ts';
import { copySpec, type Edit, editApp, inFreshPage, runSpec, stoppedApi } from '../harness/rerun.ts';
import { DESK, test, textOf } from './desk.ts';

const at = (line: string) => `${DESK}:${lineOf(line, DESK)}`;
const ENDING = /Room #attic Sweep Mop 17 inch LetterFiled a letter Line 10 .*pasted shortcut focused Status 201/;

test('every kind of input is given again, also to other markup on another port and framework', async ({
  page,
  serve,
  desk,
}) => {
  expect(desk.text).toMatch(ENDING);
  const { api, asked } = stoppedApi();
  const strata = await attach(page);
  await expect(strata).toRerun(desk.file, { url: await serve(DESK, { framework: 'react19', api }) });
  expect(await textOf(page)).toBe(desk.text);

  const progress: string[] = [];
  const url = `${await serve(DESK, { framework: 'preact11', api })}?moved`;
  const result = await strata.rerun(desk.file, { url, onProgress: ({ input }) => void progress.push(input) });
  expect(result).toMatchObject({ differences: [], notes: [], inputs: progress.length, totalInputs: progress.length });
  expect(progress.slice(0, 5)).toEqual([
    'click "Attic"',
    'go back',
    'go forward',
    'click "Imperial"',
    'click "Remove"',
  ]);
  await expect(strata.view('Letter')).toHaveState({
    fields: { to: 'Ada & Zoë Ada', date: '2031-05-06', size: 'A5' },
    sent: 201,
  });
  await expect(strata.view('Tasks')).toHaveState({ tasks: ['Sweep', 'Mop'], opened: 'Mop' });
  expect(asked).toEqual([]);
});

const BUGS: [string, Edit, object][] = [
  [
    'state',
    ['it !== task', 'it === task'],
    {
      input: 'click "Remove"',
      view: 'Tasks',
      name: 'tasks',
      recorded: ['Sweep', 'Mop'],
      now: ['Dust'],
      source: at('const remove'),
    },
  ],
  [
    'the environment',
    ['value: unit', 'value: unit.slice(0, 2)'],
    {
      input: 'click "Imperial"',
      view: 'Desk',
      name: 'Unit',
      recorded: 'inch',
      now: 'in',
      source: at('<Unit.Provider'),
    },
  ],
  [
    'the text alone',
    ['${filed}', '${filed.replace("letter", "parcel")}'],
    { input: 'drop "Letter"', view: 'Trays', name: 'text', recorded: 'Filed a letter', now: 'Filed a parcel' },
  ],
  [
    'what is sent',
    ['JSON.stringify(fields)', 'JSON.stringify({ ...fields, size: "A4" })'],
    { input: 'click "Send"', view: 'Letter', name: 'request', now: { size: 'A4' }, source: at('/api/letters') },
  ],
];

for (const [what, edit, difference] of BUGS) {
  test(`a bug in ${what} is reported at its input, view and line`, async ({ page, desk }) => {
    await editApp(page, edit);
    const { differences } = await (
      await attach(page)
    ).rerun(desk.file, { to: what === 'the environment' ? desk.inInches : undefined });
    expect(differences[0]).toMatchObject(difference);
  });
}

test('a write that the file does not hold is blocked and reported, unless the network is live', async ({
  page,
  serve,
  desk,
}) => {
  const { api, asked } = stoppedApi();
  const options = { url: await serve(DESK, { framework: 'react19', api }), to: desk.inInches };
  await editApp(page, [
    'setUnit("inch")',
    '(fetch("/api/unit", { method: "DELETE" }).catch(() => {}), setUnit("inch"))',
  ]);
  const strata = await attach(page);
  const failure = await expect(strata)
    .toRerun(desk.file, options)
    .catch((error) => error.message);
  expect(failure).toMatch(
    /After click "Imperial".*a request in Desk differs.*DELETE \/api\/unit, which was blocked.*made at .*desk\.tsx/s,
  );
  expect(asked).toEqual([]);
  await expect(strata).toRerun(desk.file, { ...options, network: 'live' });
  expect(asked).toEqual(['DELETE /api/unit']);
});

test('the example in the docs runs', async ({ page, desk }) => {
  await runSpec(
    docExample('docs/rerun.md', 'toRerun').replace("'checkout.strata'", `${JSON.stringify(desk.file)}, { to: 2 }`),
    page,
    await attach(page),
  );
  await expect(page.getByRole('heading')).toHaveText('Room #attic');
});

test('an input whose target has gone ends the rerun, and says so', async ({ page, desk }) => {
  await editApp(page, ['li:hover button', 'li:hover buttom']);
  const { differences, inputs, totalInputs } = await (await attach(page)).rerun(desk.file);
  expect(differences).toMatchObject([{ input: expect.stringMatching(/hover|click/) }]);
  expect(inputs).toBeLessThan(totalInputs);
});

test('`to` leaves a live page at that step, whose own recording can be rerun in turn', async ({
  page,
  desk,
  browser,
}, info) => {
  const strata = await attach(page);
  expect(await strata.rerun(desk.file, { to: desk.inInches })).toMatchObject({ differences: [], step: desk.inInches });
  expect(await textOf(page)).toMatch(/Room #attic Sweep Dust Mop 0 inch/);
  expect((await strata.status()).mode).toBe('live');
  await page.getByText('Sweep').hover();
  await page.getByRole('button', { name: 'Remove' }).click();
  await expect(strata).toHaveEvent('kind:mutation tasks');
  await strata.save(info.outputPath('again.strata'));
  await inFreshPage(browser, async (other, fresh) => {
    await expect(fresh).toRerun(info.outputPath('again.strata'));
    expect(await textOf(other)).toMatch(/Room #attic DustRemove Mop 0 inch/);
  });

  // The next page load is an ordinary one.
  await page.reload();
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByText('Status 201')).toBeVisible();
});

test('a copied spec hovers, drags, scrolls and types as the user did', async ({ page, desk }) => {
  const spec = await copySpec(desk.file);
  await runSpec(spec, page, await attach(page));
  expect(await textOf(page)).toMatch(/Room #attic Sweep Mop 17 inch LetterFiled a letter Line 10 .*Status 201/);
  expect(spec).toContain(`await expect(strata.view('Ruler')).toHaveState({ length: 17 });`);
  expect(spec).toContain(`.dragTo(page.getByText('Filed nothing', { exact: true }));`);
});

test('a paste goes to the editor, not to the piece of text that had the caret', async ({ page, serve }, info) => {
  const html = '<div id="root"></div><div contenteditable role="textbox" aria-label="Body"><p><b>one</b></p></div>';
  const strata = await attach(page);
  await page.goto(await serve('e2e/harness/apps/counter.tsx', { framework: 'preact11', html }));
  await strata.view('Counter').state();
  for (const key of ['ControlOrMeta+a', 'ControlOrMeta+c', 'End', 'ControlOrMeta+v'])
    await page.getByRole('textbox').press(key);
  await expect(page.getByRole('textbox')).toHaveText('oneone');
  await strata.save(info.outputPath('paste.strata'));
  expect(await copySpec(info.outputPath('paste.strata'))).toContain(
    `getByRole('textbox', { name: 'Body', exact: true }).press('ControlOrMeta+v')`,
  );
});
