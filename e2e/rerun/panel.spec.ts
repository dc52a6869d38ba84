import { mergeTests } from '@playwright/test';
import { attach, expect } from '../../integrations/playwright/index.ts';
import { findChromium, TEST_FLAGS } from '../../scripts/browsers.ts';
import { test as withExtension } from '../harness/devtools.ts';
import { expectSamePicture } from '../harness/pictures.ts';
import { inFreshPage, stoppedApi } from '../harness/rerun.ts';
import { test as withTimeline } from '../timeline/timeline-page.ts';
import { DESK, textOf } from './desk.ts';

const test = mergeTests(withExtension, withTimeline);

test('the timeline shows a response, and saving offers the command or says why not', async ({ cart, page }, info) => {
  const timeline = await cart();
  await page.evaluate(async () => (await fetch('/api/prices')).json());
  await timeline.page.setViewportSize({ width: 1000, height: 320 });
  await timeline.panel.filter.fill('kind:request');
  await timeline.row('GET /api/prices').last().click();
  await expect(timeline.details).toContainText(/response\{.*path.*"\/api\/prices".*response headers/);
  await expect(timeline.details.getByText('response headers')).toBeInViewport({ ratio: 1 });
  await timeline.page.screenshot({ path: info.outputPath('response.png') });
  const download = await timeline.save();
  const offer = timeline.page.getByRole('group', { name: 'Rerun' });
  await expect(offer.getByRole('code')).toHaveText(`npx strata rerun ${download.suggestedFilename()}`);
  await expect(timeline.page.getByRole('dialog')).toBeInViewport({ ratio: 1 });
  await expect(timeline.page.getByRole('heading', { name: /^Saved / })).toBeInViewport({ ratio: 1 });
  await timeline.page.screenshot({ path: info.outputPath('saved.png') });
  await timeline.button('Done').click();

  await timeline.button('Clear history').click();
  const cleared = await timeline.save();
  await expect(offer).toHaveText('It cannot be rerun: its history was cleared, so its start is gone.');
  await expect((await attach(page)).rerun(await cleared.path())).rejects.toThrow('its history was cleared');
});

test('a recording from the extension, with an uneven path and pauses, reruns to the same pixels', async ({
  extension,
  serve,
  playwright,
}, info) => {
  const page = await extension.openTab(await serve(DESK, { framework: 'react19' }));
  let at = { x: 5, y: 5 };
  let turn = 0;
  /** As a hand does: in a curve, at an uneven pace, and with a rest at the end. */
  async function reach(target, dx = 0) {
    const { x, y, width, height } = await target.boundingBox();
    const [from, to] = [at, (at = { x: x + width / 3 + dx, y: y + height / 2 })];
    for (const share of [0.1, 0.15, 0.4, 0.8, 0.93, 0.98, 1]) {
      const wobble = Math.sin(share * Math.PI) * (++turn % 3) * 4;
      await page.mouse.move(from.x + (to.x - from.x) * share + wobble, from.y + (to.y - from.y) * share - wobble);
    }
    await page.evaluate(
      async (frames) => {
        while (frames-- > 0) await new Promise(requestAnimationFrame);
      },
      (turn * 7) % 20,
    );
  }
  const click = async (target) => (
    await reach(target),
    await page.mouse.down(),
    await page.mouse.move(at.x + 1, at.y),
    page.mouse.up()
  );
  await reach(page.getByText('Dust'));
  await click(page.getByRole('button', { name: 'Remove' }));
  await reach(page.getByTestId('ruler'));
  await page.mouse.down();
  await reach(page.getByTestId('ruler'), 120);
  await page.mouse.up();
  await reach(page.getByTestId('log'));
  for (const distance of [53, 53, 106]) await page.mouse.wheel(0, distance);
  await click(page.getByLabel('To', { exact: true }));
  await page.keyboard.type('x y');
  await click(page.getByRole('button', { name: 'Send' }));
  await expect(page.getByText('Status 201')).toBeVisible();
  await reach(page.getByRole('heading'));
  const clip = { x: 0, y: 0, width: 600, height: 420 };
  const [text, picture] = [await textOf(page), await page.screenshot({ clip })];
  expect(text).toMatch(/Sweep Mop 22 cm .* Line 11/);

  const { window, panel } = await extension.openDevTools(page);
  await expect(panel.row('Desk')).toBeVisible();
  const download = window.waitForEvent('download');
  await panel.frame.getByRole('button', { name: 'Save recording' }).click();
  await panel.frame.getByRole('button', { name: 'Save', exact: true }).click();
  const file = info.outputPath('desk.strata');
  await (await download).saveAs(file);
  await window.close();

  const { api, asked } = stoppedApi();
  const url = await serve(DESK, { framework: 'react19', api });
  // The headless shell draws some fonts otherwise than the browser that made the recording.
  await using browser = await playwright.chromium.launch({ executablePath: findChromium(), args: TEST_FLAGS });
  for (let run = 0; run < Number(process.env.STRATA_RERUNS ?? 1); run++) {
    await inFreshPage(browser, async (fresh, strata) => {
      await expect(strata).toRerun(file, { url });
      expect(await textOf(fresh)).toBe(text);
      await expectSamePicture(await fresh.screenshot({ clip }), picture, 'after the rerun', 0.002);
    });
  }
  expect(asked).toEqual([]);
});
