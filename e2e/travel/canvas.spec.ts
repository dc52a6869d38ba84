import { PNG } from 'pngjs';
import { attach } from '../../integrations/playwright/index.ts';
import { expect } from '../harness/test.ts';
import { openPicture, test } from '../harness/viewer.ts';

const COLOURS = ['255,0,0', '0,255,0', '0,0,255'];

async function colourOf(page) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 150, y: 160, width: 1, height: 1 } }));
  return data.subarray(0, 3).join();
}

async function open(page, serve, painter, { historyLimit = 64, headers = {} } = {}) {
  const strata = await attach(page, { historyLimit });
  await page.goto((await serve('e2e/travel/apps/painter.tsx', { framework: 'react19', headers })) + painter);
  const paint = () => page.getByRole('button').click();
  const said = async () => (await strata.notices()).map(({ text }) => text);
  return { strata, paint, said };
}

for (const painter of ['flat', 'webgl', 'webgl-loop', 'webgl-picking']) {
  test(`${painter}: a canvas is as each click left it, after a jump and in a file`, async ({
    page,
    serve,
    view,
  }, info) => {
    const { strata, paint, said } = await open(page, serve, painter);
    await expect.poll(() => colourOf(page)).toBe(COLOURS[0]);
    // Nothing asks the agent for a step meanwhile, as nothing does while a person clicks.
    for (const n of [1, 2, 0]) {
      await paint();
      await expect.poll(() => colourOf(page)).toBe(COLOURS[n]);
    }
    const steps = (await strata.events('kind:mutation')).map(({ step }) => step);
    const file = info.outputPath('painter.strata');
    await strata.save(file);
    for (const i of [1, 0, 2]) {
      await strata.travel(steps[i]);
      expect([await colourOf(page), await said()]).toEqual([COLOURS[(i + 1) % 3], []]);
    }
    await strata.travel(steps[0]);
    await strata.resume();
    expect(await colourOf(page)).toBe(COLOURS[0]);
    const viewer = await view(file);
    for (const i of [0, 1, 2]) {
      await openPicture(page, viewer, steps[i]);
      expect(await colourOf(page)).toBe(COLOURS[(i + 1) % 3]);
    }
  });
}

const UNKEPT = '<canvas> in Painter shows what was last drawn on it, not what was there at this step.';

test('the oldest images go at their share of the limit, and their steps stay', async ({ page, serve }) => {
  const { strata, paint, said } = await open(page, serve, 'noise', { historyLimit: 2 });
  const steps = [];
  for (let i = 0; i < 8; i++) steps.push((await paint(), await strata.step()));
  await strata.travel(steps[6]);
  expect(await said()).toEqual([]);
  await strata.travel(steps[0]);
  expect(await said()).toEqual([UNKEPT]);
});

for (const [painter, headers] of Object.entries({
  'handed-over': {},
  flat: { 'content-security-policy': "img-src 'self'" },
})) {
  test(`${painter}: a canvas that cannot be shown as it was says so`, async ({ page, serve }) => {
    const { strata, paint, said } = await open(page, serve, painter, { headers });
    await expect.poll(() => colourOf(page)).toBe(COLOURS[0]);
    const step = await strata.step();
    await paint();
    await strata.travel(step);
    expect(await said()).toEqual([UNKEPT]);
  });
}
