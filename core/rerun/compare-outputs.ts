import type { ContentComparer } from './compare-contents.ts';
import type { Difference } from './difference.ts';
import type { Output } from './outputs.ts';
import type { TextRule } from './text-rule.ts';

const PLACES = {
  request: 'a request',
  message: 'a message',
  storage: 'a write to storage',
  error: 'an error',
} as const;
const NOUNS = { request: 'the body', message: 'the data', storage: 'the value', error: 'the error' } as const;

/** A recorded output, and the one of today that stands for it. Either may be missing. */
export interface OutputPair {
  readonly recorded: Output | undefined;
  readonly now: Output | undefined;
  readonly differences: readonly Difference[];
}

function wholeText({ kind, title, payload, body }: Output): string {
  const content = kind === 'request' ? undefined : (payload ?? body);
  return content ? `${title}: ${content}` : title;
}

/**
 * Pairs requests, messages, errors and writes to cookies and IndexedDB. All of `due` must have happened by now, in any
 * order, and those of `coming` may have.
 */
export function pairOutputs(
  due: readonly Output[],
  coming: readonly Output[],
  todays: readonly Output[],
  contents: ContentComparer,
  rule: TextRule,
): OutputPair[] {
  const pairOf = (recorded: Output | undefined, now: Output | undefined): OutputPair => {
    const { kind } = (recorded ?? now)!;
    const shared = { kind, group: recorded ?? now, event: now?.event.id, recordedEvent: recorded?.event.id };
    const isBoth = recorded && now;
    const [before, after] = [recorded, now].map((it) => it && (isBoth ? it.title : wholeText(it)));
    const title = { place: PLACES[kind], recorded: before, now: after && rule.reported(after) };
    const changes = [
      ...(isBoth && rule.fits(before!, after!) ? [] : [title]),
      ...(isBoth ? contents.compare(recorded, now, NOUNS[kind]) : []),
    ];
    return { recorded, now, differences: changes.map((it) => ({ ...shared, ...it })) };
  };

  const pairs: OutputPair[] = [];
  const [olds, news] = [new Set([...due, ...coming]), new Set(todays)];
  const pairUp = (among: readonly Output[], fits: (recorded: Output, now: Output) => boolean): void => {
    for (const now of news) {
      const recorded = among.find((it) => olds.has(it) && it.verb === now.verb && fits(it, now));
      if (recorded && olds.delete(recorded) && news.delete(now)) pairs.push(pairOf(recorded, now));
    }
  };
  const isSameTitle = (recorded: Output, now: Output): boolean => rule.fits(recorded.title, now.title);
  pairUp([...due, ...coming], (a, b) => isSameTitle(a, b) && pairOf(a, b).differences.length === 0);
  pairUp([...due, ...coming], isSameTitle);
  pairUp(due, () => true);
  const missing = due.filter((it) => olds.has(it));
  return [...pairs, ...[...news].map((it) => pairOf(undefined, it)), ...missing.map((it) => pairOf(it, undefined))];
}
