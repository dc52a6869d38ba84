import { readFile } from 'node:fs/promises';
import { transformAsync } from '@babel/core';
import compiler from 'babel-plugin-react-compiler';
import { attach } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';
import { mutations } from '../../react/scenes.ts';
import { record } from '../rerun/record.ts';
import { expectSameRun } from '../rerun/round-trip.ts';

const compile = async ({ path }) => {
  const options = { filename: path, plugins: [compiler], parserOpts: { plugins: ['jsx', 'typescript'] } };
  const { code } = await transformAsync(await readFile(path, 'utf8'), { ...options, sourceMaps: 'inline' });
  expect(code).toContain('react/compiler-runtime');
  return { contents: code, loader: 'tsx' };
};
const plugins = [{ name: 'compiler', setup: (build) => build.onLoad({ filter: /counter\.tsx$/ }, compile) }];

const serveCompiled = (serve) => serve('e2e/react/apps/counter.tsx', { framework: 'react19', plugins });

test('compiled code follows a what-if, and keeps its memoised values through it', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serveCompiled(serve));
  await expect(page.getByRole('button')).toHaveText('count 0 dark');
  const start = await strata.step();
  await page.getByRole('button').click();
  expect(await mutations(strata)).toEqual(['count: 0 > 1']);

  await strata.travel(start);
  await strata.view('Counter').override('Scheme', 'blue');
  await expect(page.getByRole('button')).toHaveText('count 0 blue');
  await strata.resume();
  await expect(page.getByRole('button')).toHaveText('count 1 dark');
  expect(await page.evaluate(() => window.effectRuns)).toEqual([0, 1]);
});

test('compiled code reruns', async ({ browser, serve }) => {
  const recorded = await record(browser, await serveCompiled(serve), (page) => page.getByRole('button').dblclick());
  await expectSameRun(browser, recorded, await serveCompiled(serve));
});
