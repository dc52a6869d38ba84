import { readFile } from 'node:fs/promises';
import { ROOT } from '../harness/bundle.ts';
import { Firefox } from '../harness/firefox.ts';
import { connect } from '../harness/puppeteer-client.ts';
import { expect, test as base } from '../harness/test.ts';
import { expectRandomJumps, FIRST_SEED, GARDEN } from './garden.ts';
import { expectPlaybackKept } from './playback.ts';
import { APP, expectSameWithTravel, HTML, playBare, routesOf, SCENES } from './scenes.ts';

// The extension would put the agent into the page that is to have none, so here it comes as a first script.
const test = base.extend({
  fox: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { browser } = await Firefox.launch({ withExtension: false });
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  async open({ fox }, use) {
    const pages = [];
    await use(async ({ withAgent }) => {
      const page = await fox.newPage();
      pages.push(page);
      await page.setViewport({ width: 640, height: 452 });
      if (withAgent) await page.evaluateOnNewDocument(await readFile(`${ROOT}dist/agent.js`, 'utf8'));
      return page;
    });
    for (const page of pages) await page.close();
  },
});

/** The part of `attach`'s handle that these tests use. */
function handleOf(page) {
  const client = connect(page);
  const settled = async () => (await client.perform({ type: 'settle' }), client.status);
  return {
    step: async () => (await settled()).step,
    notices: async () => (await settled()).notices,
    travel: (step) => client.perform({ type: 'travel', step }),
    resume: () => client.perform({ type: 'resume' }),
  };
}

const requests: string[] = [];
let url;
test.beforeAll(async ({ serve }) => {
  url = await serve(APP, { framework: 'react19', html: HTML, routes: routesOf(requests) });
});

for (const name of Object.keys(SCENES)) {
  test(`in Firefox, ${name} looks at each step as it does with no agent, and travel costs it nothing`, async ({
    open,
  }) => {
    const bare = await playBare(await open({ withAgent: false }), url, name, requests);
    const page = await open({ withAgent: true });
    await expectSameWithTravel(page, () => handleOf(page), url, name, requests, bare);
  });
}

test('in Firefox, a video plays on through travel', async ({ open }) => {
  const page = await open({ withAgent: true });
  await page.goto(`${url}Player`);
  await expectPlaybackKept(page, handleOf(page));
});

for (const [i, framework] of (['react19', 'preact11'] as const).entries()) {
  test(`in Firefox, random changes on ${framework} are undone and redone exactly`, async ({ open, serve }) => {
    const page = await open({ withAgent: true });
    await page.goto(await serve(GARDEN, { framework }));
    await expectRandomJumps(page, handleOf(page), FIRST_SEED + 10 + i);
  });
}

test('in Firefox, an element that travel moves between documents keeps what its animation left', async ({
  open,
  serve,
}) => {
  const page = await open({ withAgent: true });
  await page.goto(await serve(GARDEN, { framework: 'preact11' }));
  const leaf = await page.waitForSelector('h1');
  const strata = handleOf(page);
  const opacity = () => leaf.evaluate((it) => getComputedStyle(it).opacity);
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const stepAfter = async (change) => (await leaf.evaluate(change), await frames(), strata.step());
  const inFrame = await stepAfter((it) => document.getElementById('frame').contentDocument.body.append(it));
  await stepAfter((it) => document.body.append(it));
  await stepAfter((it) => it.animate({ opacity: 0.2 }, { duration: 1000, fill: 'forwards' }).finish());

  await strata.travel(inFrame);
  await frames();
  expect(await opacity()).toBe('1');
  await strata.resume();
  await frames();
  expect(await opacity()).toBe('0.2');
});
