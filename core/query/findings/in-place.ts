import { isInsideHook } from '../../causes/whose.ts';
import type { Reading } from '../../client/reading.ts';
import { type CellRecord, type EventRecord, IN_PLACE, isFoundLate, NONE } from '../../history/model.ts';
import { nameOf } from '../../history/names.ts';
import { groupBy } from '../../value/group.ts';
import { isSnapshot, itemsOf, type Value } from '../../value/snapshot.ts';
import { type Finder, type Finding, occasionOf, placeOf, valuePart } from './finding.ts';

/** A render compares about this much of its state again, and so would have met the change. */
const SMALL = 200;

function isSmall(value: Value): boolean {
  const parts = [value];
  for (const part of parts) if (isSnapshot(part) && parts.push(...itemsOf(part).slice(0, SMALL)) > SMALL) return false;
  return true;
}

function isUsersState({ kind, site }: CellRecord, { history }: Reading, event: EventRecord): boolean {
  const origin = (kind === 'class' ? history.findView(event.view ?? NONE)?.site : site)?.origin;
  return origin?.library === false && !isInsideHook(origin) && (kind !== 'store' || origin.variable !== undefined);
}

function renderedNothing(at: Reading, event: EventRecord, cell: CellRecord): boolean {
  const { history } = at;
  let from = event.step;
  if (isFoundLate(event)) {
    // A map, a set or an instance that is changed with no write may well be a cache.
    const { after } = event;
    if (!isSnapshot(after) || after.label !== '' || (after.type !== 'array' && after.type !== 'object')) return false;
    const cause = history.event(event.cause ?? NONE);
    if (!cause && !(at.needValues([after]) && isSmall(after))) return false;
    from = cause?.step ?? from;
  }
  if (from <= history.thinnedTo) return false;
  const showsIt = ({ kind, view, why }: EventRecord): boolean =>
    kind === 'render' && (view === cell.owner || !!why?.some((it) => it.kind === 'cell' && it.id === cell.id));
  for (let step = from; step <= event.step; step++) if (history.step(step)?.events.some(showsIt)) return false;
  return true;
}

function inPlaceFinding(at: Reading, cell: CellRecord, events: readonly EventRecord[]): Finding {
  const first = events[0]!;
  const place = placeOf(at, first);
  const isLate = isFoundLate(first);
  return {
    kind: 'in-place',
    title: [{ code: nameOf(cell) }, ' was changed in place, and nothing rendered'],
    details: [
      [
        'It went from ',
        valuePart(at, first.before),
        ' to ',
        valuePart(at, first.after),
        ', and is still the same object.',
      ],
      ...(isLate ? [['No write showed the change, so the line is where the state is declared.']] : []),
      ...occasionOf(at, events),
    ],
    remedy: 'Set a copy that has the change, such as [...list, item] or { ...object, field }.',
    ...place,
    line: (isLate && cell.site?.origin) || place.line,
  };
}

export const findChangesInPlace: Finder = (at, events) => {
  const changes = events.filter(({ kind, tag, cell }) => kind === 'mutation' && tag === IN_PLACE && cell);
  return [...groupBy(changes, ({ cell }) => cell!)].flatMap(([id, ofCell]) => {
    const cell = at.history.findCell(id);
    at.needNames([cell?.site, at.history.findView(cell?.owner ?? NONE)?.site]);
    if (!cell || !isUsersState(cell, at, ofCell[0]!)) return [];
    const unshown = ofCell.filter((it) => renderedNothing(at, it, cell));
    return unshown.length > 0 ? [inPlaceFinding(at, cell, unshown)] : [];
  });
};
