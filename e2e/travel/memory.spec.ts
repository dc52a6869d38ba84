import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

const LIMIT = 8;
/** Each write drops 160 kB or more, so these would come to three times the limit. */
const WRITES = { frame: 30, 'image data': 20 };

async function open(page, serve, framework, historyLimit = LIMIT) {
  const strata = await attach(page, { historyLimit });
  await page.goto(await serve('e2e/travel/apps/heavy.tsx', { framework }));
  await page.locator('output').waitFor();
  const write = async (kind, times) => {
    await page.evaluate(([name, count]) => window.writeEach(name, count), [kind, times]);
    return strata.step();
  };
  return { strata, write };
}

test('the heap stays within the limit, whatever the state holds', async ({ page, serve }) => {
  test.slow();
  const { write } = await open(page, serve, 'react19');
  const cdp = await page.context().newCDPSession(page);
  const megabytes = async () => {
    await cdp.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
    return (usedSize + embedderHeapUsedSize + backingStorageSize) / 2 ** 20;
  };
  await write('closure', 1);
  const start = await megabytes();
  for (const kind of await page.evaluate(() => window.kinds)) {
    await write(kind, WRITES[kind] ?? 150);
    // The present's own value and the code that has been compiled meanwhile are no part of the history.
    await expect.poll(async () => (await megabytes()) - start, kind).toBeLessThan(LIMIT + 4);
  }
});

for (const framework of ['preact11', 'react19']) {
  test(`${framework}: a recent function comes back, and continuing asks first about one that was let go`, async ({
    page,
    serve,
  }) => {
    const { strata, write } = await open(page, serve, framework, 64);
    const [old, recent] = [await write('closure', 3), await write('closure', 70)];
    await write('closure', 10);
    await page.requestGC();
    await strata.travel(old);
    await expect(page.locator('output')).toHaveText('3');
    await expect(strata.continueFromHere()).rejects.toThrow(/in Heavy/);
    await strata.travel(recent);
    await strata.continueFromHere();
    await expect(page.locator('output')).toHaveText('73');
  });
}

test('an image in state is kept whole, and comes back as its bytes', async ({ page, serve }) => {
  const { strata, write } = await open(page, serve, 'react19', 64);
  const step = await write('image data', 2);
  await write('image data', 1);
  await strata.travel(step);
  const { image } = (await strata.view('Heavy').state())[0].value;
  expect(Buffer.from(image.data).equals(Buffer.alloc(512 * 512 * 4, 2))).toBe(true);
  expect((await strata.notices()).filter(({ topic }) => topic === 'limit')).toEqual([]);
});
