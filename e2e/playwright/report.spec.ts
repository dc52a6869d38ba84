import { execFile } from 'node:child_process';
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { openRecording } from '../../core/recording/open.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect } from '../harness/test.ts';
import { test } from '../harness/viewer.ts';
import { SHOP } from './shop.ts';

const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

function resultsOf(suite) {
  const own = (suite.specs ?? []).map(({ title, tests }) => [title, tests[0].results[0]]);
  return [...own, ...(suite.suites ?? []).flatMap(resultsOf)];
}

test("in parallel workers the manual's examples pass, and recordings go into the report", async ({
  serve,
  page,
  view,
}, info) => {
  test.slow();
  const manual = await readFile(join(ROOT, 'docs/playwright.md'), 'utf8');
  const examples = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
  await writeFile(info.outputPath('manual.spec.ts'), examples.join('\n'));
  for (const name of ['outcomes.spec.ts', 'no-page.spec.ts'])
    await copyFile(new URL(`fixtures/${name}`, import.meta.url), info.outputPath(name));
  const use = { ...info.project.use, baseURL: await serve(SHOP, { framework: 'preact11' }) };
  const config = {
    use,
    workers: 2,
    timeout: 90_000,
    expect: { timeout: 15_000 },
    tsconfig: join(ROOT, 'tsconfig.json'),
  };
  await writeFile(
    info.outputPath('playwright.config.ts'),
    `export default ${JSON.stringify({ ...config, outputDir: 'out' })};`,
  );

  const report = await new Promise<string>((resolve) => {
    execFile(process.execPath, [PLAYWRIGHT, 'test', '--reporter=json'], { cwd: info.outputPath() }, (_, out) =>
      resolve(out),
    );
  });
  expect(JSON.parse(report).errors).toEqual([]);
  const results = Object.fromEntries(resultsOf(JSON.parse(report)));
  const ours = (result) => result.attachments.filter(({ name }) => name.startsWith('strata'));
  const outcomes = Object.entries(results).map(([title, it]) => [
    title,
    [it.status, ...ours(it).map(({ name }) => name)].join(' '),
  ]);
  expect(Object.fromEntries(outcomes)).toEqual({
    'adding to the cart saves it': 'passed',
    'from an element to its view and back': 'passed',
    'the page goes back and returns': 'passed',
    'an admin never sees the page of a guest': 'passed',
    'the shop opens': 'passed strata-recording strata-command',
    fails: 'failed strata-recording strata-command',
    'fails with its page closed': 'failed strata-recording strata-command',
    'fails in a second page, which ends with no app':
      'failed strata-recording strata-command strata-recording-2 strata-command-2',
    'fails with no page': 'failed strata-error',
    'fails with recording off': 'failed',
  });
  expect(new Set(Object.values(results).map((it) => it.parallelIndex)).size).toBe(2);

  const [recording, command] = ours(results.fails);
  const [, file] = /^npx strata view (\S+)$/.exec(atob(command.body));
  expect(info.outputPath(file)).toBe(recording.path);
  const { history } = await openRecording(await readFile(recording.path));
  expect(history.events()).toContainEqual(expect.objectContaining({ kind: 'mutation', after: 1 }));
  expect(results.fails.error.location.file).toBe(info.outputPath('outcomes.spec.ts'));

  await page.goto(await view(recording.path));
  await expect(page.frameLocator('iframe').getByRole('listitem'), 'the page as it failed').toHaveCount(1);
});
