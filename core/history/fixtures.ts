import fc from 'fast-check';
import { BatchEncoder } from '../protocol/batch-codec.ts';
import { Capturer } from '../value/capture.ts';
import type { History } from './history.ts';
import type { CellRecord, Change, EventRecord, Site, Step, ViewRecord } from './model.ts';

type Edit = [kind: 'mount' | 'render' | 'write' | 'unmount', at: number, value: unknown];

const values = fc.oneof(
  fc.constantFrom(undefined, null, -0, 0, NaN, 1n, 2 ** 40),
  fc.string(),
  fc.jsonValue({ maxDepth: 1 }),
);
const edit = fc.tuple(fc.constantFrom('mount', 'mount', 'render', 'write', 'unmount'), fc.nat(), values);

/** Each inner list is one step of a made-up app. */
export const scripts: fc.Arbitrary<Edit[][]> = fc.array(fc.array(edit, { maxLength: 5 }), {
  minLength: 2,
  maxLength: 25,
});

const SITE: Site = { code: 'function Row() {' };

/** New records for each call, since a history writes into its steps. */
export function stepsOf(script: Edit[][]): Step[] {
  const capturer = new Capturer();
  const mounted = new Map<number, ViewRecord>();
  let [lastId, lastEvent, lastEffect] = [2 ** 33, 0, 0];
  return script.map((edits, index) => {
    const step = index + 1;
    const [views, cells, events]: [Change<ViewRecord>[], Change<CellRecord>[], EventRecord[]] = [[], [], []];
    const add = (fields: Partial<EventRecord> & Pick<EventRecord, 'kind'>): number =>
      events.push({ id: ++lastEvent, step, name: '', time: lastEvent / 3, ...fields }) && lastEvent;
    for (const [kind, at, raw] of edits) {
      const old = [...mounted.values()][at % mounted.size];
      const id = kind === 'mount' || !old ? (lastId += 2) : old.id;
      if (kind === 'unmount' && mounted.delete(id)) {
        views.push({ id, before: undefined, after: undefined });
        cells.push({ id: id + 1, before: undefined, after: undefined });
        continue;
      }
      const value = capturer.capture(raw);
      const cause =
        kind === 'write'
          ? add({ kind: 'mutation', cell: id + 1, after: value, cause: lastEffect || undefined })
          : undefined;
      if (kind !== 'render' || !old) {
        cells.push({
          id: id + 1,
          before: undefined,
          after: { id: id + 1, owner: id, kind: 'state', name: 'n', value, original: raw },
        });
      }
      const why = [
        { kind: 'prop', name: 'raw', equal: at % 2 === 0 || undefined },
        { kind: 'dependency', id: 0 },
      ] as const;
      const lastRender = add({
        kind: 'render',
        view: id,
        cause,
        why,
        duration: at / 7,
        needless: at % 3 === 0 || undefined,
      });
      lastEffect = add({ kind: 'effect', tag: 'run', name: 'effect 1', site: SITE, view: id, cause: lastRender });
      const view: ViewRecord = {
        id,
        parent: 0,
        follows: at % 2,
        kind: 'component',
        name: 'Row',
        site: SITE,
        elementKey: String(id),
        pathPart: '0',
        placement: { stack: `at Row:${at % 3}` },
        owner: at % 2 ? id - 2 : undefined,
        cells: [id + 1],
        reads: [7],
        props: capturer.captureRecord({ raw, at }, undefined),
        provides: at % 2 ? [{ key: 7, value }] : [],
        overrides: [],
        renders: (mounted.get(id)?.renders ?? 0) + 1,
        lastRender,
      };
      mounted.set(id, view);
      views.push({ id, before: undefined, after: view });
    }
    return { number: step, time: step, views, cells, keys: [], events, endings: [] };
  });
}

/** A whole history as JSON that stands alone, as `unpackHistory` reads it. */
export function packHistory(history: History, isTerse = false): object {
  return new BatchEncoder(Infinity, isTerse).write({ checkpoint: history.checkpoint(), steps: history.steps });
}
