import type { History } from '../history/history.ts';
import { type EventRecord, NONE } from '../history/model.ts';
import { printable } from '../outline/tree-text.ts';
import { preview } from '../value/preview.ts';
import { summariseEvent } from './events.ts';

const VALUE_WIDTH = 60;
const MAX_CAUSES = 6;

/** One line: `mutation count 0 -> 1  in Counter  src/counter.tsx:7`. */
export function eventLogLine(history: History, event: EventRecord): string {
  const { kind, name, tag, view, source, why, outcome, status } = summariseEvent(history, event);
  const hasValues = kind === 'mutation' || kind === 'environment';
  const reasons = why?.map((it) => [it.kind, it.name, it.equal && '(equal by value)'].filter(Boolean).join(' '));
  const what = [
    kind,
    name,
    tag && `(${tag})`,
    hasValues && `${preview(event.before, VALUE_WIDTH)} -> ${preview(event.after, VALUE_WIDTH)}`,
    status,
    outcome !== 'finished' && outcome,
  ];
  const parts = [
    what.filter(Boolean).join(' '),
    kind !== 'render' && view !== null && `in ${view}`,
    reasons && `why: ${reasons.join(', ')}`,
    source,
  ];
  return printable(parts.filter(Boolean).join('  '));
}

/** The event with its step, then a line for each event that led to it. */
export function eventStory(history: History, event: EventRecord): string {
  const lines = [`  step ${event.step}: ${eventLogLine(history, event)}`];
  for (
    let effect = event, cause;
    lines.length <= MAX_CAUSES && (cause = history.event(effect.cause ?? NONE));
    effect = cause
  ) {
    lines.push(`    ${effect.inferred ? 'probably caused by' : 'caused by'} ${eventLogLine(history, cause)}`);
  }
  return lines.join('\n');
}
