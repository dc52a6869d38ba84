import { isRead, sentData } from '../rerun/request-rules.ts';
import type { Exchange, Tape } from '../tape/format.ts';

const MAX_VALUES = 5_000;
const MIN_UNIQUE = 6;

/** A value that a server made up, under its name in the response. */
export interface MadeUp {
  readonly name: string;
  readonly text: string;
}

function valuesIn({ body }: Exchange): MadeUp[] {
  const found: MadeUp[] = [];
  const open: [string, unknown][] = [['', body && !body.binary ? sentData(body.data) : undefined]];
  for (const [name, value] of open) {
    if (typeof value === 'string' || typeof value === 'number') found.push({ name, text: String(value) });
    else if (value instanceof Object)
      for (const entry of Object.entries(value)) if (open.length < MAX_VALUES) open.push(entry);
  }
  return found;
}

/**
 * A test uses real servers. What one first said in answer to a write, or said differently when it was asked again, it
 * may well not say in the next run.
 */
export function madeUpByServers(tapes: readonly Tape[]): MadeUp[] {
  const asked = new Set<string>();
  const known = new Set<string>();
  return tapes
    .flatMap(({ exchanges }) => exchanges)
    .flatMap((exchange) => {
      const { method, url, sent } = exchange;
      const isRepeat = asked.has(url);
      asked.add(url);
      // A short number is the same value only under the same name.
      const keyOf = ({ name, text }: MadeUp): string => (text.length < MIN_UNIQUE ? `${name} ${text}` : text);
      for (const it of valuesIn({ ...exchange, body: { data: sent ?? '' } })) known.add(keyOf(it));
      const fresh = valuesIn(exchange).filter((it) => !known.has(keyOf(it)));
      for (const it of fresh) known.add(keyOf(it));
      return fresh.filter(({ text }) => !isRead(method) || (isRepeat && text.length >= MIN_UNIQUE));
    });
}

/** All that the app was given from outside, as one text. */
export function givenText(tapes: readonly Tape[]): string {
  return tapes
    .flatMap(({ start, exchanges, cues }) => [
      start.url,
      ...start.localStorage.flat(),
      ...start.sessionStorage.flat(),
      ...exchanges.map(({ body }) => (body?.binary ? '' : body?.data)),
      ...cues.map((cue) => (cue.type === 'message' ? cue.data : 'value' in cue ? cue.value : '')),
    ])
    .join('\n');
}
