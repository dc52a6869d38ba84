import { attach } from '../../integrations/playwright/index.ts';
import { gate } from '../causes/fixture.ts';
import { run } from '../cli/command.ts';
import { expect, FRAMEWORKS, test } from '../harness/test.ts';
import { linesOf } from './lines.ts';

const APP = 'e2e/findings/apps/bugs.tsx';
const lineOf = linesOf('bugs');
const finding = (kind: string, view: string, mark: string, message: RegExp) => ({
  kind,
  view,
  source: expect.stringMatching(lineOf(mark)),
  message: expect.stringMatching(message),
});

for (const framework of FRAMEWORKS) {
  test(`${framework}: each bug is found at its line, and its sound neighbours are not`, async ({
    page,
    serve,
  }, info) => {
    const { route, release } = gate();
    const strata = await attach(page);
    await page.goto(await serve(APP, { framework, routes: { '/gate': route } }));
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click();

    for (const name of ['Pay', 'More', 'Tally', 'Finish', 'Count down']) await press(name);
    await page.keyboard.down('a');
    await expect(page.getByText('Left 0')).toBeVisible();
    expect(await strata.findings()).toEqual([]);

    await page.keyboard.up('a');
    for (const name of ['More', 'Pay', 'Tag', 'Peek', 'Climb']) await press(name);
    await expect(page.getByText('Height 120')).toBeVisible();
    await press('Tick');
    await expect.poll(async () => (await strata.events('kind:timer interval')).length).toBeGreaterThan(1);
    await press('Hide');
    for (const query of ['t', 'tea'])
      await Promise.all([page.waitForRequest(`**/gate?q=${query}`), page.getByLabel('Search').fill(query)]);
    await release('tea');
    await expect(page.getByText('Found tea of 1')).toBeVisible();
    await release('t');
    await expect(page.getByText('Found t of 2')).toBeVisible();
    await press('Note');

    const findings = await strata.findings();
    expect(findings).toMatchObject([
      finding('loop', 'Climber', 'loop', /sets height.*1[12]\d times.*limits new but equal/),
      finding('race', 'Search', 'race', /q=t was sent before GET \/gate\?q=tea.*replaced \["tea"\] with \["t"\]/),
      finding('stale', 'Order', 'listener', /effect .* old count.*was 1 .*become 2/),
      finding('stale', 'Order', 'stale', /callback pay ran with an old count\..*was 1 .*become 3/),
      finding('stale', 'Clock', 'interval', /old ticks.*was 0 .*become 1/),
      finding('in-place', 'Tags', 'in place', /tags was changed in place.*\["new", "sale"\]/),
      finding('in-place', 'Tags', 'notes', /notes was changed in place/),
      { kind: 'default', view: 'Price' },
    ]);

    await strata.save(info.outputPath('bugs.strata'));
    const { out } = await run(['findings', 'bugs.strata', '--json'], info.outputPath());
    expect(JSON.parse(out)).toEqual(findings);
  });

  test(`${framework}: a mismatch in hydration has both texts, and a placeholder is none`, async ({ page, serve }) => {
    const url = await serve(APP, { framework, html: '<div id="root"><h1>Good morning</h1></div>' });
    const strata = await attach(page);
    await page.goto(`${url}?hydrate`);
    await expect(page.getByText('Good evening')).toBeVisible();
    expect(await strata.findings()).toMatchObject([
      {
        kind: 'hydration',
        view: 'Greeting',
        source: expect.stringContaining('bugs.tsx'),
        message: expect.stringContaining('sent Good morning, and the client rendered Good evening.'),
      },
    ]);
    await page.goto(`${url}?render`);
    await expect(page.getByText('Good evening')).toBeVisible();
    expect(await strata.findings()).toEqual([]);
  });
}
