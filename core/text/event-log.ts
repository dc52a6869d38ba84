import type { Author } from '../query/changes.ts';
import type { StrataEvent } from '../query/events.ts';
import { preview } from '../value/preview.ts';
import type { Value } from '../value/snapshot.ts';
import { printable } from './printable.ts';
import { reasonsText } from './reason-text.ts';

const VALUE_WIDTH = 60;
const EVENTS_LISTED = 5;

/** One line for a terminal: `mutation count 0 -> 1  in Counter  src/counter.tsx:7`. */
export function eventLogLine(event: StrataEvent<Value>): string {
  const { kind, name, tag, view, source, why, outcome, status } = event;
  const what = [
    kind,
    name,
    event.query && `for ${event.query}`,
    tag && `(${tag})`,
    'after' in event && `${preview(event.before, VALUE_WIDTH)} -> ${preview(event.after, VALUE_WIDTH)}`,
    status,
    outcome !== 'finished' && outcome,
  ];
  const parts = [
    what.filter(Boolean).join(' '),
    kind !== 'render' && view !== null && `in ${view}`,
    why && `why: ${reasonsText(why, kind)}`,
    source,
  ];
  return printable(parts.filter(Boolean).join('  '));
}

const stepLine = (event: StrataEvent<Value>): string => `  step ${event.step}: ${eventLogLine(event)}`;

/** The first event with its step, then a line for each that led to it. */
export function causeChainText(chain: readonly StrataEvent<Value>[]): string {
  const causeLine = (cause: StrataEvent<Value>, i: number): string =>
    `    ${chain[i]!.inferred ? 'probably caused by' : 'caused by'} ${eventLogLine(cause)}`;
  return [stepLine(chain[0]!), ...chain.slice(1).map(causeLine)].join('\n');
}

/** The last few, and how many came before them. */
export function latestEventsText<T>(events: readonly T[], describe: (event: T) => StrataEvent<Value>): string {
  const earlier = events.length > EVENTS_LISTED ? [`  (${events.length - EVENTS_LISTED} earlier)`] : [];
  return [...earlier, ...events.slice(-EVENTS_LISTED).map((it) => stepLine(describe(it)))].join('\n');
}

/** `after click "Add"`, or nothing if the cause is unknown. */
export function triggerText({ byUser, trigger }: Author): string {
  if (byUser) return 'by you, in Strata';
  if (!trigger) return '';
  return `after ${trigger.kind === 'effect' ? 'effect ' : ''}${trigger.name}${trigger.inferred ? ' (inferred)' : ''}`;
}
