import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../harness/bundle.ts';
import { BOTH, expect, test } from './fixture.ts';
import { linesOf } from './lines.ts';

const KIT = `import { useSyncExternalStore } from 'react';
let [version, items] = [100, []];
const listeners = new Set();
const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
function push() {
  [version, items] = [version + 7, [...items, 1]];
  for (const listener of listeners) listener();
}
export function useLength() {
  useSyncExternalStore(subscribe, () => version);
  return items.length;
}
export function useApi() {
  const ready = useSyncExternalStore(subscribe, () => true);
  return { push, ready };
}
export const useItems = () => useSyncExternalStore(subscribe, () => items);`;

const kit: Plugin = {
  name: 'kit',
  setup(build) {
    build.onResolve({ filter: /^kit$/ }, () => ({ path: join(ROOT, 'node_modules/kit/index.js') }));
    build.onLoad({ filter: /node_modules\/kit\// }, () => ({ contents: KIT, resolveDir: ROOT }));
  },
};

for (const framework of BOTH) {
  test(`${framework}: each gesture is one line`, async ({ open, page }) => {
    const { strata, click } = await open('gestures', framework);
    await page.waitForFunction(() => Number(document.title) > 2);
    await click('Draw');
    await expect(page.locator('output')).toHaveText('1 at 0');
    await page.getByText('Shape').hover({ position: { x: 10, y: 5 } });
    await page.mouse.down();
    const { y } = (await page.getByText('Shape').boundingBox())!;
    await page.mouse.move(300, y + 5, { steps: 12 });
    await expect(page.locator('output')).toHaveText('1 at 300');
    await page.mouse.up();
    await click('Like');
    await page.getByLabel('Name').pressSequentially('Grace');
    await page.keyboard.press('Escape');
    await page.getByLabel('Log').hover();
    for (let i = 0; i < 3; i++) await page.mouse.wheel(0, 40);
    await expect(page.getByLabel('Log')).toHaveText('Escape 120');
    await click('Open');
    await expect(page.locator('aside')).toHaveText('80 true');

    expect(await linesOf(strata)).toEqual([
      'click "Draw" ~> animation frame > shapes = 1',
      'drag "Shape" ~> animation frame > left = 300',
      'click "Like" > isDown = true > likes = 1',
      'input "Name" = "Grace" > name = "Grace"',
      'keydown Escape > key = "Escape"',
      'scroll "Log" > top = 120',
      'click "Open" > isOpen = true ~> width = 80 ~> hasFaded = true',
    ]);
  });

  test(`${framework}: a library hook's cell has a variable's name only if that holds it`, async ({ open, page }) => {
    const { strata } = await open('hook-names', framework, { plugins: [kit] });
    await page.getByRole('button').click();
    expect((await strata.view('Names').state()).map(({ name, value }) => [name, value])).toEqual([
      ['useLength.store', 107],
      ['useApi.ready', true],
      ['items', [1]],
    ]);
    expect(await linesOf(strata)).toEqual(['click "0 of 0" > items +1']);
  });
}

test('a system value that no view reads changes with no line', async ({ open, page }) => {
  const { strata, click, event } = await open('gestures', 'react19');
  await click('Like');
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  await event({ name: 'reducedMotion', after: true });
  expect(await linesOf(strata)).toEqual(['click "Like" > isDown = true > likes = 1']);
});
