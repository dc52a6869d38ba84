import { readFile } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, Page } from '@playwright/test';
import fc from 'fast-check';
import { inFreshPage } from '../../harness/rerun.ts';
import { expect, type Serve, test } from '../../harness/test.ts';
import { type Interaction, JOURNEYS } from '../fidelity/journeys.ts';
import { mutantsOf } from './mutants.ts';

/** For each app. `STRATA_MUTANTS=1000` tries them all. */
const COUNT = Number(process.env.STRATA_MUTANTS ?? 4);
const SEED = Number(process.env.STRATA_MUTANT_SEED ?? 1);
/** How long a mutant has to do as the app did, with no agent. */
const PATIENCE_MS = 4_000;

/** Renames, wrappers, other markup and other code for the same work. */
const REFACTORINGS: Record<string, [RegExp, string][]> = {
  stores: [
    [/\bcelsius\b/g, 'degrees'],
    [/\bPrice\b/g, 'Cost'],
    [/<section>/g, '<div className="part"><article>'],
    [/<\/section>/g, '</article></div>'],
    [/<p>\{`They cost \$\{price\}`\}<\/p>/g, '<h3>They cost <b>{price}</b></h3>'],
    [/apples \* 3/g, 'apples + apples + apples'],
  ],
  'hook-form': [
    [/\bRsvp\b/g, 'Reply'],
    [/\[request, setRequest\] = useState\(null\);/g, '[wish, setRequest] = useState(null); const request = wish;'],
    [/<button>Send<\/button>/g, '<footer><button className="main"><span>Send</span></button></footer>'],
    [/JSON.stringify\(values\)/g, 'JSON.stringify({ guests: values.guests, ...values }, null, 2)'],
  ],
  'router-query': [
    [/<li( key=\{\w+\})>/g, '<li$1><div>'],
    [/<\/li>/g, '</div></li>'],
    [/\bsetReview\b/g, 'write'],
  ],
};

function serveSource(serve: Serve, entry: string, contents: string) {
  const setup = (build) => build.onLoad({ filter: new RegExp(`${entry}$`) }, () => ({ contents, loader: 'tsx' }));
  return serve(entry, { framework: 'react19', plugins: [{ name: 'changed source', setup }] });
}

/** Gives what the page shows, and all that it has sent and thrown. */
function observe(page: Page) {
  const done: string[] = [];
  page.on('request', (it) => {
    if (it.resourceType() === 'fetch') done.push(`${it.method()} ${it.url().replace(/.*?:\d+/, '')} ${it.postData()}`);
  });
  page.on('pageerror', ({ message }) => done.push(message));
  return async () =>
    [page.url().replace(/.*?:\d+/, ''), await page.locator('body').ariaSnapshot(), ...done.toSorted()].join('\n');
}

async function atRest(look: () => Promise<string>) {
  const looks: string[] = [];
  await expect
    .poll(async () => looks.unshift(await look()) > 2 && new Set(looks.slice(0, 3)).size, { intervals: [20] })
    .toBe(1);
  return looks[0];
}

async function withNoAgent<T>(
  browser: Browser,
  url: string,
  use: (page: Page, look: () => Promise<string>) => Promise<T>,
) {
  const page = await browser.newPage();
  const look = observe(page);
  await page.goto(url);
  return use(page, look).finally(() => page.close());
}

/** The first interaction after which the page is not as expected, or -1. */
function firstChange(browser: Browser, url: string, interactions: Interaction[], expected: string[]) {
  return withNoAgent(browser, url, async (page, look) => {
    for (const [i, interact] of interactions.entries()) {
      await Promise.race([interact(page).catch(() => {}), delay(PATIENCE_MS)]);
      const isSame = expect.poll(look, { timeout: PATIENCE_MS / 2, intervals: [20] }).toBe(expected[i]);
      if (
        await isSame.then(
          () => false,
          () => true,
        )
      )
        return i;
    }
    return -1;
  });
}

for (const { app, ready, interactions: uses, carryOn } of JOURNEYS.filter((it) => it.app in REFACTORINGS)) {
  test(`${app}: a rerun reports the mutants that a run with no agent shows, and no refactoring`, async ({
    browser,
    serve,
  }, info) => {
    test.setTimeout(120_000 + COUNT * 60_000);
    const entry = `e2e/real/fidelity/apps/${app}.tsx`;
    const source = await readFile(entry, 'utf8');
    const url = await serve(entry, { framework: 'react19' });
    const interactions: Interaction[] = [(page) => page.getByText(ready).waitFor(), ...uses, ...carryOn];
    const file = info.outputPath('journey.strata');

    const expected: string[] = [];
    await withNoAgent(browser, url, async (page, look) => {
      for (const interact of interactions) expected.push(await interact(page).then(() => atRest(look)));
    });
    const steps: number[] = [];
    await inFreshPage(browser, async (page, strata) => {
      const look = observe(page);
      await page.goto(url);
      for (const [i, interact] of interactions.entries()) {
        await interact(page);
        await expect.poll(look, { intervals: [20] }).toBe(expected[i]);
        steps.push((await strata.status()).step);
      }
      await strata.save(file);
    });
    const rerun = (options) => inFreshPage(browser, (_, strata) => strata.rerun(file, options));

    const refactored = REFACTORINGS[app].reduce((text, [from, to]) => {
      expect(text).toMatch(from);
      return text.replace(from, to);
    }, source);
    expect(await rerun({ url: await serveSource(serve, entry, refactored) })).toMatchObject({
      differences: [],
      notes: [],
    });

    const all = mutantsOf(source);
    const size = Math.min(COUNT, all.length);
    const [mutants] = fc.sample(fc.shuffledSubarray(all, { minLength: size, maxLength: size }), {
      seed: SEED,
      numRuns: 1,
      unbiased: true,
    });
    const missed: string[] = [];
    let noticeable = 0;
    for (const { change, source: mutated } of mutants) {
      const mutantUrl = await serveSource(serve, entry, mutated);
      const at = await firstChange(browser, mutantUrl, interactions, expected);
      if (at < 0) continue;
      noticeable++;
      // It has to be found by the interaction at which it shows.
      const verdict = await rerun({ url: mutantUrl, to: steps[at] }).then(
        (it) => it.verdict,
        ({ message }) => message,
      );
      // With no framework on the page, a rerun cannot tell a broken app from a wrong address, and fails with that.
      if (!/^(differs$|No Preact or React app started)/.test(verdict)) missed.push(`${change}: ${verdict}`);
    }
    console.log(
      `${app}: of ${size} mutants, ${noticeable} are noticeable and ${noticeable - missed.length} reported`,
      missed,
    );
    expect(noticeable).toBeGreaterThan(0);
    expect(missed.length, missed.join('\n')).toBeLessThanOrEqual(0.05 * noticeable);
  });
}
