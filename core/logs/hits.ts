import * as v from 'valibot';
import { causesOf } from '../causes/cause-chain.ts';
import { NONE } from '../history/model.ts';
import { type PackedValue, unpackValue } from '../protocol/value-codec.ts';
import type { LoadPlan } from '../rerun/plan-loads.ts';
import { inputText, isArrival, isCounted } from '../tape/cues.ts';
import type { Cue } from '../tape/format.ts';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

function isPackedValue(given: unknown): boolean {
  try {
    unpackValue(given);
    return true;
  } catch {
    return false;
  }
}

/** What the page sends for one pass over a line. */
export const HitSchema = v.object({
  id: count,
  /** The cue that was given last, or -1, and how many steps the page has made since. */
  cue: v.pipe(v.number(), v.safeInteger(), v.minValue(-1)),
  steps: count,
  value: v.optional(v.custom<PackedValue>(isPackedValue)),
  /** What the expression threw. Null if it gave a value that is too large to send. */
  thrown: v.optional(v.nullable(v.string())),
});
export type Hit = v.InferOutput<typeof HitSchema>;

const MAX_CAUSES = 100;

/** Counted from its cue, since the rerun's own steps need not have the recorded numbers. */
export function stepOfHit({ cue: index, steps }: Hit, { plan, recorded }: LoadPlan): number {
  const cue = plan.tape.cues[index];
  const before = cue?.step ?? 0;
  const next = (plan.tape.cues[index + 1] ?? plan.tape.end).step;
  // The step of a press may still be open at the next cue. A timer or a move need not make one at all.
  const makesStep = !cue || (!isArrival(cue) && cue.type !== 'move' && cue.type !== 'leave');
  return Math.min(before + steps + 1, Math.max(next, before + Number(makesStep)), recorded.history.last);
}

/** When the app asked for what the cue brings. */
function askedAt(cue: Cue, { plan, recorded: { history } }: LoadPlan): number | undefined {
  if (cue.type === 'timer') return cue.repeats ? undefined : cue.setAt;
  if (!('exchange' in cue) || cue.type === 'message') return undefined;
  const request = history.event(plan.tape.exchanges[cue.exchange]!.event ?? NONE);
  return request && (causesOf(history, request, MAX_CAUSES).find(({ kind }) => kind === 'input') ?? request).time;
}

/** Code after an `await` belongs to the input that set it off, although others may have come since. */
export function inputOfHit({ cue: index }: Hit, load: LoadPlan): string {
  const { tape } = load.plan;
  const cue = tape.cues[index];
  if (cue?.type === 'move' && tape.cues.findLast((it, i) => i < index && /^(down|up)$/.test(it.type))?.type !== 'down')
    return inputText(tape, index);
  const time = (cue && askedAt(cue, load)) ?? Infinity;
  const input = tape.cues.findLastIndex((it, i) => i <= index && isCounted(it) && it.time <= time);
  return input < 0 ? 'load' : inputText(tape, input);
}

/** The step that the page showed before the latest input, up to which it had been compared by then. */
export function comparedUpTo({ cue: index }: Hit, { plan }: LoadPlan): number {
  return plan.tape.cues.findLast((it, i) => i <= index && !isArrival(it))?.step ?? -1;
}
