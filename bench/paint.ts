import assert from 'node:assert/strict';
import type { Browser } from '@playwright/test';
import type { Subject, Tool } from './stand.ts';

interface TraceEvent {
  name: string;
  pid: number;
  /** The thread's CPU clock at its start, and how far that ran, in microseconds. */
  tts?: number;
  tdur?: number;
  args: { data?: { type?: string; message?: string } };
}

/** For each key or move of `work`, the page's CPU milliseconds from its first DOM event until a frame is laid out. */
export async function timesToPaint(
  browser: Browser,
  subjects: readonly Subject[],
  work: () => Promise<unknown>,
): Promise<Map<Tool, number[]>> {
  await browser.startTracing(undefined, { categories: ['devtools.timeline'] });
  // Tells which process is whose.
  for (const { page, tool } of subjects) await page.evaluate((label) => console.timeStamp(label), tool);
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const timesOf = ({ tool }: Subject): [Tool, number[]] => {
    const { pid } = traceEvents.find(({ name, args }) => name === 'TimeStamp' && args.data?.message === tool)!;
    const events = traceEvents.filter((it) => it.pid === pid && it.tts).sort((a, b) => a.tts! - b.tts!);
    const times: number[] = [];
    let start: number | undefined;
    for (const { name, args, tts, tdur = 0 } of events) {
      if (name === 'EventDispatch' && /^(keydown|pointermove)$/.test(args.data!.type!)) start = tts;
      if (name !== 'PrePaint' || start === undefined) continue;
      times.push((tts! + tdur - start) / 1000);
      start = undefined;
    }
    assert.ok(times.length > 0, `No frame followed an input with ${tool}.`);
    return [tool, times];
  };
  return new Map(subjects.map(timesOf));
}
