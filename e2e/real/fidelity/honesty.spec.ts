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

/** The apps that replay exactly, but for the stops at which a menu is open that an effect had put in its place. */
const MISPLACED = { mui: [1, 3], radix: [], 'router-query': [], stores: [], 'hook-form': [] };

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
  });
}
