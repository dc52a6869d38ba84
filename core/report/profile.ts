import { eventText } from '../causes/cause-line.ts';
import type { Filter } from '../filter/terms.ts';
import type { History } from '../history/history.ts';
import { sourceText } from '../history/labels.ts';
import type { EventRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { componentCosts, isRender, lacksTimes } from '../profile/costs.ts';
import { type Trigger, usualReason } from '../profile/reasons.ts';
import type { Client } from '../protocol/client.ts';
import { printable } from '../outline/tree-text.ts';
import { findEvents } from './events.ts';

/** The renders of one component, over all its views. */
export interface ProfileEntry {
  view: string;
  renders: number;
  /** Its own time in milliseconds, without its children's. Null if none of the renders was timed. */
  duration: number | null;
  /** How many of the renders gave the same output as the one before. */
  needless: number;
}

const HEADINGS = ['time', 'renders', 'needless', 'view', 'usual reason', 'set off by'];
const NUMBER_COLUMNS = 3;
/** One long name must not push every other line's columns away. */
const MAX_PADDING = 40;

export async function findRenders(client: Client, filter: Filter): Promise<EventRecord[]> {
  return (await findEvents(client, filter)).filter(isRender);
}

const isTimed = ({ duration }: EventRecord): boolean => duration !== undefined;

export function reportProfile(history: History, renders: readonly EventRecord[]): ProfileEntry[] {
  return componentCosts(history, renders).map((cost) => ({
    view: nameOf(cost.view),
    renders: cost.renders.length,
    duration: cost.renders.some(isTimed) ? Math.round(cost.duration * 100) / 100 : null,
    needless: cost.needless,
  }));
}

function triggerText(history: History, trigger: Trigger | undefined): string {
  if (!trigger) return '';
  const line = trigger.site?.origin && sourceText(trigger.site.origin);
  return (line ?? eventText(history, trigger.event)) + (trigger.inferred ? ' (inferred)' : '');
}

/** A table, as lines that are safe to print. With no renders it has no lines. */
export function profileText(history: History, renders: readonly EventRecord[]): string[] {
  const hasTimes = !lacksTimes(history);
  const rows = componentCosts(history, renders).map((cost) => {
    const reason = usualReason(history, cost.renders);
    return [
      cost.renders.some(isTimed) ? `${cost.duration.toFixed(1)} ms` : '-',
      String(cost.renders.length),
      // A history with no times may be from before needless renders were marked, and 0 would claim too much.
      hasTimes || cost.needless > 0 ? String(cost.needless) : '-',
      nameOf(cost.view) + (cost.view.site?.origin?.library ? ' (library)' : ''),
      reason?.text ?? '',
      triggerText(history, reason?.trigger),
    ].map(printable);
  });
  if (rows.length === 0) return [];
  rows.unshift(HEADINGS);
  const widths = HEADINGS.map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i]!.length), 0));
  const pad = (text: string, i: number): string =>
    i < NUMBER_COLUMNS ? text.padStart(widths[i]!) : text.padEnd(Math.min(MAX_PADDING, widths[i]!));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
