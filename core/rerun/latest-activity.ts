import { isDeliberate } from '../causes/acts.ts';
import { type EventRecord, isHotEdit } from '../history/model.ts';
import type { Recording } from '../recording/format.ts';
import type { PageLoad } from '../recording/page-load.ts';

function endingBefore(load: PageLoad, { step, time }: EventRecord): PageLoad {
  const { tape } = load;
  if (typeof tape !== 'object' || tape.end.step < step) return load;
  const late = tape.cues.findIndex((it) => it.time >= time || it.step >= step);
  const cues = late < 0 ? tape.cues : tape.cues.slice(0, late);
  return { ...load, tape: { ...tape, cues, end: { time, step: step - 1, check: {} } } };
}

/**
 * Of a tab's whole session, what the user just did. It starts at the reload before their last input. It ends before
 * the first edit after that, which has reached their tab too: a fix would otherwise be compared with itself.
 */
export function latestUse(recording: Recording): { recording: Recording; editedAt: number | undefined } {
  const inputs = recording.loads.map(({ history }) => history.events().findLast(isDeliberate));
  const used = inputs.findLastIndex(Boolean);
  const last = used < 0 ? recording.main : used;
  let first = last;
  while (first > 0 && recording.loads[first]!.head.ledBy) first--;

  const edits = recording.loads.map(({ history }, index) =>
    history.events().find((it) => index >= last && it.id > (inputs[index]?.id ?? 0) && isHotEdit(it)),
  );
  const edited = edits.findIndex(Boolean);
  const loads = recording.loads.slice(0, edited < 0 ? undefined : edited + 1).map((load, index) => {
    if (index < first) return { ...load, tape: 'it came before what was done last' };
    return index === edited ? endingBefore(load, edits[index]!) : load;
  });
  const main = Math.min(recording.main, loads.length - 1);
  return { recording: { ...loads[main]!, savedAt: recording.savedAt, loads, main }, editedAt: edits[edited]?.step };
}
