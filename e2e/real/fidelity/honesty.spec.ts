import { expect, test } from '../../harness/test.ts';
import { JOURNEYS as DRAWN_BY_LIBRARIES } from '../travel/journeys.ts';
import { VIEWPORT } from '../travel/pixels.ts';
import { replayStops } from './honesty.ts';
import { JOURNEYS } from './journeys.ts';

test.use({ viewport: VIEWPORT, actionTimeout: 30_000 });

const OUTINGS = [
  ...JOURNEYS.map((it) => ({ ...it, folder: 'fidelity' })),
  ...Object.values(DRAWN_BY_LIBRARIES)
    .filter(({ path }) => !path)
    .map((it) => ({ ...it, folder: 'travel', interactions: Object.values(it.interactions) })),
];

const from = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** The apps that replay exactly, but for the stops at which a menu is open that an effect had put in its place. */
const MISPLACED = { mui: [1, 3], radix: [], 'router-query': [], stores: [], 'hook-form': [] };

/** In the other apps, the views that a replay cannot draw as they were, and at which stops. It may name no others. */
const INEXACT = {
  // The dragged edge of a column, and the chart once a search has changed its axes.
  dashboard: { Dashboard: [5], Totals: from(8, 12) },
  // An effect makes the editor, and a handler opens the dialog.
  editor: { Note: from(0, 13), Notebook: [8, 9] },
  // Motion and dnd-kit set these styles outside any render.
  board: { Board: [4, 5, 6, 7, 10, 13] },
  // Web components keep their own state from the first input on.
  elements: { Booking: from(1, 13) },
};

for (const { app, folder, ready, interactions } of OUTINGS) {
  test(`${app}: a replay says where it differs, and nothing where it does not`, async ({ page, serve }) => {
    if (app === 'dashboard') test.slow();
    const url = await serve(`e2e/real/${folder}/apps/${app}.tsx`, { framework: 'react19' });
    const verdicts = await replayStops(page, { url, ready, interactions });
    const stops = (which: (verdict: (typeof verdicts)[number]) => boolean) =>
      verdicts.flatMap((it, i) => (which(it) ? i : []));
    const [differing, named] = [stops((it) => !it.isSame), stops((it) => it.said.length > 0)];
    console.log(
      `${app}: of ${verdicts.length} stops, ${differing.length} differ in text and ${named.length} have a notice`,
    );
    expect(named).toEqual(expect.arrayContaining(differing));
    if (app in MISPLACED) expect({ differing, named }).toEqual({ differing: [], named: MISPLACED[app] });
    for (const stop of app in INEXACT ? named : []) {
      const views = verdicts[stop].said.flatMap((text) => /^(.+) is not as it was/.exec(text)?.[1] ?? []);
      const allowed = Object.keys(INEXACT[app]).filter((view) => INEXACT[app][view].includes(stop));
      expect(views, `at stop ${stop}`).not.toEqual([]);
      expect(allowed, `at stop ${stop}`).toEqual(expect.arrayContaining(views));
    }
  });
}
