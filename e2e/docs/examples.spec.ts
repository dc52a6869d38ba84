// The manual's examples that no other spec runs. scripts/docs.test.ts checks that each example has a test.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { parseValue } from '../../core/value/parse.ts';
import { ROOT } from '../harness/bundle.ts';
import { docExample } from '../harness/doc-example.ts';
import { inFreshPage, runSpec } from '../harness/rerun.ts';
import { expect } from '../harness/test.ts';
import { add, SHOP, test } from '../playwright/shop.ts';
import { CART } from '../timeline/timeline-page.ts';

/** Runs a few statements with the variables of `scope`, and gives the value of `result`. */
async function runLines(example: string, scope: Record<string, unknown>, result = 'undefined') {
  const { code } = await transform(example, { loader: 'ts' });
  const AsyncFunction = runLines.constructor;
  return AsyncFunction(...Object.keys(scope), `${code}; return ${result}`)(...Object.values(scope));
}

test("the profile's example ranks the app's components", async ({ page, strata, shop }) => {
  await page.goto(shop);
  await add(page);
  const costs = await runLines(docExample('docs/profile.md', 'strata.profile'), { strata }, 'costs');
  expect(costs).toContainEqual({ view: 'Cart', renders: 2, duration: expect.any(Number), needless: 0 });
});

test('the guide to a slow app counts renders', async ({ page, strata, shop }) => {
  const spec = docExample('docs/guides/why-is-it-slow.md', 'toHaveRenderCount');
  await runSpec(spec.replace("'/'", JSON.stringify(shop)), page, strata);
  await expect(page.getByRole('listitem')).toHaveCount(1);
});

test('the guide to a failed test has a test that is recorded', async ({ page, strata, shop }) => {
  const spec = docExample('docs/guides/failed-ci-test.md', 'strata-devtools/playwright');
  await runSpec(spec.replace("'/'", JSON.stringify(shop)), page, strata);
  expect(await strata.events('kind:input')).toMatchObject([{ name: 'click "Add"' }]);
});

test("Storybook's example reaches the app in the story's frame", async ({ page, strata, serve, shop }) => {
  const html = `<iframe id="storybook-preview-iframe" src="${shop}"></iframe><div id="root"></div>`;
  await page.goto(await serve(SHOP, { framework: 'react19', html }));
  await add(page.frameLocator('iframe'));
  const story = await runLines(docExample('docs/react.md', 'storybook-preview'), { page, strata }, 'story');
  expect(await story.view('Cart').state()).toMatchObject([{ name: 'count', value: 1 }]);
});

test("the timeline's copied test passes", async ({ page, strata, serve }) => {
  const url = await serve(CART, { framework: 'react19' });
  await runSpec(docExample('docs/timeline.md', 'Waits for').replace('http://localhost:5173/', url), page, strata);
  await expect(page.getByText('Saved')).toBeVisible();
});

test("the rerun's example types the secret that it is given", async ({ browser, page, strata, serve }, info) => {
  const file = info.outputPath('sign-in.strata');
  const url = await serve('e2e/rerun/apps/door.tsx', { framework: 'preact11' });
  await inFreshPage(browser, async (recorded, recorder) => {
    await recorded.goto(url);
    await recorded.getByLabel('Password').click();
    await recorded.keyboard.type('Qx7!first');
    await recorder.save(file);
  });
  const example = docExample('docs/rerun.md', 'secrets:').replace("'sign-in.strata'", JSON.stringify(file));
  await runLines(example, { strata, process: { env: { TEST_PASSWORD: 'another-one' } } });
  await expect(page.getByLabel('Password')).toHaveValue('another-one');
});

test("Next.js's example gives a configuration with the loader in it", async () => {
  const example = docExample('docs/next.md', '// next.config.ts').replace('export default', 'const config =');
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', `${example}; console.log(JSON.stringify(config));`],
    { cwd: ROOT, env: { ...process.env, NODE_ENV: 'development' } },
  );
  expect(Object.values(JSON.parse(stdout).turbopack.rules)).toMatchObject([
    { loaders: [{ loader: expect.stringContaining('loader.cjs') }] },
  ]);
});

test("the panel's editor reads each of the literals that its page lists", async () => {
  const literals = docExample('docs/panel.md', 'new Set')
    .trim()
    .split(/\n| {3}/);
  expect(literals.map((it) => parseValue(it))).toEqual(await runLines('', {}, `[${literals.join()}]`));
});
