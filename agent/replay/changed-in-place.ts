import { type CellRecord, isState } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import { ArrayVersion } from '../../core/value/array-version.ts';
import { equalValues } from '../../core/value/equal.ts';
import { keptBy, originalOf } from '../../core/value/original.ts';
import { hasListeners, isService } from '../../core/value/services.ts';
import { isSnapshot, itemsOf } from '../../core/value/snapshot.ts';
import type { OpenStep } from '../recorder/open-step.ts';

/** In a larger app only the cells that the step itself changed are checked, so that a jump costs what it changes. */
const MAX_CELLS = 2_000;
const BUDGET = 5_000;

/** Names the state whose object the app has changed in place since `number`. */
export function changedInPlace({ history, capturer }: OpenStep, number: number): Notice[] {
  const cells =
    history.head.cells.size <= MAX_CELLS
      ? [...history.treeAt(number).cells.values()]
      : (history.step(number)?.cells ?? []).slice(0, MAX_CELLS).flatMap(({ after }) => after ?? []);
  const hasChanged = (cell: CellRecord): boolean => {
    const [{ value }, original] = [cell, keptBy(cell)];
    // Stores and clients change all the time, by design.
    if (!original || !isSnapshot(value) || !isState(cell) || cell.kind === 'store') return false;
    // An array that is kept as a patch would have to be built first, and is too long to be compared in any case.
    if (value.size > BUDGET && ArrayVersion.is(original)) return false;
    if (isService(value) || hasListeners(value) || equalValues(capturer.capture(originalOf(cell), value), value, true))
      return false;
    return !itemsOf(value).some((item) => isSnapshot(item) && item.label && isService(item));
  };
  capturer.known.recheck(BUDGET);
  return cells.filter(hasChanged).map((cell) => {
    const owner = history.treeAt(number).views.get(cell.owner);
    const subject = `"${nameOf(cell)}"${owner ? ` in ${nameOf(owner)}` : ''}`;
    const text = `${subject} has changed since this step: the app changed the object in place. It is shown as it was.`;
    return { topic: 'travel', text, view: owner?.id, cell: cell.id, inPlace: true };
  });
}
