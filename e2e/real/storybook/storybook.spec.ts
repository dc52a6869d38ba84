import type { BrowserContext, Page } from '@playwright/test';
import { attach, expect } from '../../../integrations/playwright/index.ts';
import { test } from '../../harness/devtools.ts';
import { framedPanel } from '../../harness/framed-panel.ts';
import { inFreshPage } from '../../harness/rerun.ts';
import { complaintsOf } from '../harness/complaints.ts';
import { type DevServer, startDevServer } from '../harness/dev-server.ts';

const PREVIEW = '#storybook-preview-iframe';
const OFFLINE = '--ci --disable-telemetry --no-version-updates';

const startStorybook = (env?: Record<string, string>) =>
  startDevServer({
    app: new URL('apps/catalogue', import.meta.url),
    command: (port) => `storybook dev --host 127.0.0.1 --port ${port} --exact-port ${OFFLINE}`.split(' '),
    env,
  });

/** Storybook's interface may show pictures and news from its own site. */
const keepToServer = (context: BrowserContext, { url }: DevServer) =>
  context.route(
    ({ protocol, origin }) => protocol.startsWith('http') && `${origin}/` !== url,
    (route) => route.abort(),
  );

async function openStory(page: Page, server: DevServer) {
  await keepToServer(page.context(), server);
  await expect.poll(server.output, { timeout: 120_000 }).toContain('Storybook ready');
  await page.goto(`${server.url}?path=/story/stepper--by-one`);
  const button = page.frameLocator(PREVIEW).getByRole('button', { name: 'total' });
  await expect(button).toHaveText('loud total 0', { timeout: 90_000 });
  return button;
}

test.describe('with the agent in every frame', () => {
  let server: DevServer;
  /** What Storybook prints with no agent. */
  let usual: string[];

  test.beforeAll(async ({ browser }) => {
    server = await startStorybook();
    const page = await browser.newPage();
    const complaints = complaintsOf(page);
    await openStory(page, server);
    usual = [...complaints];
    await page.close();
  });
  test.afterAll(() => server.stop());

  // On a busy machine its interface also tires of waiting for its own server, with or without the agent.
  const unusual = (complaints: string[]) =>
    complaints.filter((it) => !usual.includes(it) && !it.startsWith('Timed out waiting for leader state'));

  test("the extension's panel goes to the story", async ({ extension }) => {
    const page = await extension.context.newPage();
    const complaints = complaintsOf(page);
    const button = await openStory(page, server);
    const { panel, window } = await extension.openDevTools(page);
    await panel.row('Stepper').click();
    await expect(panel.details.locator('header')).toContainText('stepper.jsx:4');
    await button.click();
    await expect(panel.clicks).toContainText('total = 1');
    await expect(panel.row('unboundStoryFn')).toHaveCount(0);
    await expect(panel.framePicker).toHaveCount(0);
    await window.screenshot({ path: test.info().outputPath('panel.png') });

    await page.getByRole('link', { name: 'By Ten' }).click();
    await expect(panel.details).toContainText('Stepper is not mounted');
    await panel.row('Stepper').click();
    await expect(await panel.tab('Props')).toContainText(/by\W*10/);
    expect(unusual(complaints)).toEqual([]);
    await extension.context.unrouteAll();
  });

  test("a story's recording reruns in its frame alone", async ({ page, browser }, info) => {
    const manager = await attach(page, { timeout: 60_000 });
    await (await openStory(page, server)).click();
    await (await manager.frame(page.frameLocator(PREVIEW))).save(info.outputPath('story.strata'));
    await inFreshPage(browser, async (alone, strata) => {
      await expect(strata).toRerun(info.outputPath('story.strata'));
      await expect(alone.getByRole('button', { name: 'total' })).toHaveText('loud total 1');
    });
  });

  test("the story's frame has the story and nothing of Storybook's interface", async ({ page }) => {
    const complaints = complaintsOf(page);
    const manager = await attach(page, { timeout: 60_000 });
    const button = await openStory(page, server);
    const strata = await manager.frame(page.frameLocator(PREVIEW));
    expect(await strata.tree('kind:component -is:library')).toBe('Loud  Tone="loud"\n  Stepper');
    expect((await strata.status()).frameworks).toHaveLength(1);
    const start = await strata.step();
    await button.click();
    const [click] = await strata.events('kind:input');
    expect(await strata.events('kind:mutation')).toMatchObject([
      { name: 'total', cause: click.id, source: expect.stringMatching(/src\/stepper\.jsx:7$/) },
    ]);

    await strata.view('Stepper').override('Tone', 'soft');
    await expect(button).toHaveText('soft total 1');
    await server.edit(
      'src/stepper.jsx',
      'return <button onClick={() => setTotal(total + by)}>{`${tone} total',
      '\n\n  return <button onClick={() => setTotal(total + by)}>{`${tone} total:',
    );
    await expect(button).toContainText('total: ');
    await page.getByRole('link', { name: 'By Ten' }).click();
    await expect.poll(() => strata.view('Stepper').props()).toEqual({ by: 10 });
    await button.click();
    await expect(button).toHaveText('loud total: 10');
    expect((await strata.events('kind:mutation view:Stepper')).at(-1)).toMatchObject({
      name: 'total',
      source: expect.stringMatching(/stepper\.jsx:9$/),
    });
    await strata.travel(start);
    await expect(button).toHaveText('loud total 0');
    await strata.resume();
    await expect(button).toHaveText('loud total: 10');

    expect([await strata.events('kind:request'), await strata.notices(), unusual(complaints)]).toEqual([[], [], []]);
    expect([await manager.tree(), await manager.events(), await manager.notices()]).toEqual(['', [], []]);
  });
});

test("with the Vite plugin alone, the story's frame has the drawer", async ({ page }) => {
  const server = await startStorybook({ WITH_DRAWER: '1' });
  try {
    const button = await openStory(page, server);
    await button.click();
    await page.frameLocator(PREVIEW).getByRole('button', { name: 'Strata' }).click();
    const panel = framedPanel(page.frameLocator(PREVIEW).frameLocator('iframe[title=Strata]'));
    await expect(panel.clicks).toContainText('total');
    await page.screenshot({ path: test.info().outputPath('drawer.png') });
  } finally {
    await server.stop();
  }
});
