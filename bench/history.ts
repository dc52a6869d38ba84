import { megabytes, milliseconds, printTable } from './figures.ts';
import { GRID, turnWheel } from './gestures.ts';
import { surveyHistory } from './page-commands.ts';
import type { Stand, Subject, Tool } from './stand.ts';

const TICKS = (process.env.TICKS ?? '100,400,800,1600').split(',').map(Number);

export async function openGrid(stand: Stand, tool: Tool): Promise<Subject> {
  const subject = await stand.open(GRID.entry, 'react19', tool);
  await subject.page.getByText(GRID.ready).first().waitFor();
  await GRID.prepare(subject.page);
  return subject;
}

/** How long the history lasts while a grid is scrolled, and what it really weighs. */
export async function history(stand: Stand): Promise<void> {
  const [bare, recorded] = [await openGrid(stand, 'bare'), await openGrid(stand, 'strata')];
  // By then the bare page has compiled its code and levelled off.
  await turnWheel(bare.page, TICKS[0]!);
  const bareTick = (await bare.time(() => turnWheel(bare.page, TICKS[0]!, TICKS[0]))) / TICKS[0]!;
  const base = await bare.heapBytes();
  await bare.close();
  const rows: string[][] = [];
  for (const [i, ticks] of TICKS.entries()) {
    const from = TICKS[i - 1] ?? 0;
    const tick = (await recorded.time(() => turnWheel(recorded.page, ticks - from, from))) / (ticks - from);
    const heap = (await recorded.heapBytes()) - base;
    const { first, last, detailFrom, events } = await surveyHistory(recorded.page);
    const counts = [ticks, last, last - first, last - detailFrom, events].map((it) => it.toLocaleString('en'));
    rows.push([...counts, megabytes(heap), milliseconds(tick)]);
  }
  await recorded.close();
  const head = [
    'wheel ticks',
    'steps made',
    'kept',
    'kept whole',
    'events kept',
    'heap beyond the bare page',
    'CPU a tick',
  ];
  printTable(`The history of a scrolled grid (a bare tick takes ${milliseconds(bareTick)})`, head, rows);
}
