import type { ResultOf } from '../../core/protocol/messages.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import { ownValue } from '../../core/value/shape.ts';
import { refsByCell } from '../adapters/plain-data.ts';
import type { Recorder } from '../recorder/recorder.ts';

/** The panel asks again and again, and a ref may hold a whole editor or map. */
const MAX_OBJECTS = 2_000;

/** What the refs of a view hold now. Nothing of it enters the history. */
export function presentRefs({ views, step }: Recorder, id: number): ResultOf<'refs'> {
  const capturer = step.capturer.apart(MAX_OBJECTS);
  return (views.all.get(id)?.cells ?? []).flatMap((cell) => {
    const ref = cell.kind === 'ref' && refsByCell.get(cell);
    return ref ? { cell: cell.id, value: packValue(ownValue(ref, 'current'), capturer) } : [];
  });
}
