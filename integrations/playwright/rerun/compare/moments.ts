import type { LoadPlan } from '../../../../core/rerun/plan-loads.ts';
import { isTyping } from '../../../../core/tape/cues.ts';
import type { CheckMoment } from './parts.ts';

/** A page that left this soon after its last step was cut off at work. The rerun's page stays, and works on. */
export const LEAVING_MS = 100;
/** The browser has changed the page by the time that it tells of these. */
const TOLD_AFTERWARDS = new Set(['resize', 'scheme']);
/** How many moves of the pointer and the like may lie between two keys. */
const LOOKS_BACK = 20;

export function momentBefore({ plan }: LoadPlan, index: number): CheckMoment {
  const { cues } = plan.tape;
  const { type, step, time } = cues[index]!;
  let next = index + 1;
  while (next < plan.length && !Reflect.get(cues[next]!, 'check')) next++;
  // In version 3, a picture may show a field with the next key already in it.
  const { targets, payloads } = plan.tape;
  const isAhead = TOLD_AFTERWARDS.has(type) || (!payloads && isTyping(cues[index]!, targets));
  // Keys that the app does nothing about make no step, so the picture lacks them until the typing ends.
  const before = cues.slice(Math.max(0, index - LOOKS_BACK), index).findLast((it) => Reflect.get(it, 'check'));
  const isBehind = before?.step === step && isTyping(before, targets) && isTyping(cues[index]!, targets);
  const hasPicture = (next < plan.length ? cues[next]! : plan.end).step !== step && !isAhead && !isBehind;
  return { step, time, hasPicture, isLeaving: false, isCutOff: false, isAnimating: false };
}

export function momentAtEnd({ recorded: { history }, plan, departure }: LoadPlan): CheckMoment {
  const { step, time, check } = plan.end;
  const isCutOff = !!departure?.isRequired && time - (history.step(step)?.time ?? 0) < LEAVING_MS;
  const isLeaving = !!departure && plan.length === plan.tape.cues.length;
  return { step, time, hasPicture: true, isLeaving, isCutOff, isAnimating: !!check.restless };
}
