import { join } from 'node:path';
import { build } from 'esbuild';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { ROOT } from '../harness/bundle.ts';
import { editApp } from '../harness/rerun.ts';
import { test } from '../harness/test.ts';

test('a framework whose components run once is inspected, rewound and rerun with the first part of the contract', async ({
  page,
  serve,
}, info) => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, 'e2e/contract/apps/run-once-agent.ts')],
    bundle: true,
    write: false,
  });
  // The first agent in a page is the one that runs.
  await page.addInitScript(`${outputFiles[0].text}\n//# sourceURL=strata-agent.js`);
  const strata = await attach(page);
  await page.goto(await serve('e2e/contract/apps/run-once.ts', { framework: 'react19' }));
  const button = page.getByRole('button');
  const start = await strata
    .view('Counter')
    .state()
    .then(() => strata.step());
  await button.click();
  await button.click();
  expect(await strata.view('Counter').environment('env:Unit')).toMatchObject([
    { value: 'jars', providedBy: 'Pantry', read: true },
  ]);
  const [[click], [write]] = [await strata.events('kind:input'), await strata.events('kind:mutation')];
  expect(write).toMatchObject({ name: 'count', view: 'Counter', after: 1, cause: click.id });

  await strata.travel(start);
  await expect(button).toHaveText('0 jars');
  await expect(strata.view('Counter')).toHaveState({ count: 0 });
  await strata.resume();
  await expect(button).toHaveText('2 jars');

  const file = info.outputPath('pantry.strata');
  await strata.save(file);
  await expect(strata).toRerun(file);
  await editApp(page, ['count() + 1', 'count() + 2']);
  expect((await strata.rerun(file)).differences).toMatchObject([
    { input: 'click "0 jars"', view: 'Counter', name: 'count', recorded: 1, now: 2 },
  ]);
});
