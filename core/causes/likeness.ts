import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import { eventName } from '../history/names.ts';

/** Equal for events that differ only in their values, in numbers or in an address's query, such as the rounds of a poll. */
export function likenessOf(history: History, event: EventRecord): string {
  const { kind, tag } = event;
  const name = eventName(history, event).replace(/\?.*/s, '').replace(/\d+/g, '0');
  // All timers have much the same name.
  const { url, line } = (tag === 'timer' && event.site?.origin) || {};
  const owner = kind === 'mutation' || kind === 'effect' ? history.findView(event.view ?? 0)?.name : undefined;
  return JSON.stringify([kind, tag, name, url, line, tag === 'timer' ? undefined : owner]);
}
