import type { Page } from '@playwright/test';
import { attach, type Strata } from '../../../integrations/playwright/index.ts';
import { expect, test } from '../../harness/test.ts';
import { untilStill } from '../travel/pixels.ts';

export interface Outing {
  readonly url: string;
  readonly ready: string;
  readonly interactions: readonly ((page: Page) => Promise<unknown>)[];
}

/** What can be read on the page, by the browser's own account: its text, that of open shadow roots, and the fields. */
function readable(page: Page) {
  return page.evaluate(() => {
    const deep = (root) =>
      [...root.querySelectorAll('*')].flatMap((it) => [it, ...(it.shadowRoot ? deep(it.shadowRoot) : [])]);
    const shown = deep(document.body).filter((it) => it.checkVisibility({ visibilityProperty: true }));
    const texts = [document.body, ...shown.filter((it) => it.parentNode instanceof ShadowRoot)].map(
      (it) => it.innerText ?? '',
    );
    const fields = shown
      .filter((it) => it.matches('input,textarea') && !it.closest('[role=row][style*="opacity: 0"]'))
      .map((it) => (it.type === 'checkbox' ? it.checked : it.value));
    // `innerText` counts these, though no one can see them: the grid's focused row once it is scrolled away, and the
    // element far above the page in which the chart measures text.
    for (const { innerText } of document.querySelectorAll<HTMLElement>(
      '[role=row][style*="opacity: 0"], #recharts_measurement_span',
    )) {
      const at = texts[0].lastIndexOf(innerText);
      if (at >= 0) texts[0] = texts[0].slice(0, at) + texts[0].slice(at + innerText.length);
    }
    return [...texts, ...fields].join(' ').replace(/\s+/g, ' ');
  });
}

async function open(page: Page, { url, ready }: Outing) {
  const strata = await attach(page);
  await page.goto(url);
  await expect(page.getByText(ready).first()).toBeVisible();
  return strata;
}

async function judge(page: Page, strata: Strata, text: string) {
  const notices = await strata.notices();
  expect(notices.filter(({ topic }) => topic === 'error')).toEqual([]);
  const said = notices.filter(({ topic }) => topic === 'travel').map((it) => it.text);
  return { isSame: (await readable(page)) === text, said };
}

/** Records an outing, replays each stop in a fresh page, and gives for each whether its text is the same and what was said. */
export async function replayStops(page: Page, outing: Outing) {
  const strata = await open(page, outing);
  const stops = [];
  for (const interact of [async () => {}, ...outing.interactions]) {
    await interact(page);
    // A timer may still fire, and then the text is not that of the step.
    await expect(async () => {
      await untilStill(page);
      const [step, text] = [await strata.step(), await readable(page)];
      expect(await strata.step()).toBe(step);
      stops.push({ step, text });
    }).toPass({ intervals: [0] });
  }
  const file = test.info().outputPath('outing.strata');
  await strata.save(file);
  await page.goto('about:blank');

  const fresh = await page.context().newPage();
  const replay = await open(fresh, outing);
  await untilStill(fresh);
  await replay.load(file);
  const verdicts = [];
  for (const { step, text } of stops) {
    await replay.travel(step);
    verdicts.push(await judge(fresh, replay, text));
  }
  return verdicts;
}
