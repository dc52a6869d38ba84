import type { Start } from '../tape/format.ts';
import type { ContentComparer } from './compare-contents.ts';
import type { Difference } from './difference.ts';
import type { Output } from './outputs.ts';
import type { TextRule } from './text-rule.ts';

// Web Storage is compared by what it holds, and not by the writes that led there.

/** The latest write to each item, by its title. Clearing has the title of the whole storage. */
export class StoredItems {
  readonly writes = new Map<string, Output>();
  readonly #atStart: ReadonlyMap<string, string>;

  constructor(start: Start) {
    const areas = ['localStorage', 'sessionStorage'] as const;
    this.#atStart = new Map(
      areas.flatMap((it) => start[it].map(([key, value]) => [`${it} ${JSON.stringify(key)}`, value])),
    );
  }

  write(output: Output): void {
    const { title, verb, item } = output;
    const { writes } = this;
    if (item!.key === undefined) for (const [other, it] of writes) if (it.verb === verb) writes.delete(other);
    // Added and taken away again, as to see whether storage works.
    const isUndone = item!.isRemoved && !this.#atStart.has(title) && writes.get(title)?.item!.isRemoved === false;
    const isAsAtStart =
      !item!.isRemoved && !writes.has(verb) && this.#atStart.get(title) === (output.payload ?? output.body);
    if (isUndone || isAsAtStart) writes.delete(title);
    else writes.set(title, output);
  }
}

function writeText({ item, body }: Output): string {
  return item!.key === undefined ? 'cleared' : item!.isRemoved ? 'removed' : `set to ${body}`;
}

/** `coming` are the recorded writes that were already under way. */
export function compareStorage(
  recorded: StoredItems,
  now: StoredItems,
  coming: readonly Output[],
  contents: ContentComparer,
  rule: TextRule,
): Difference[] {
  const changesOf = (was: Output | undefined, is: Output | undefined): Difference[] => {
    const shared = { kind: 'storage', group: was ?? is, event: is?.event.id, recordedEvent: was?.event.id } as const;
    if (!was || !is || was.item!.isRemoved !== is.item!.isRemoved) {
      const place = rule.reported((was ?? is)!.title);
      return [{ ...shared, place, recorded: was && writeText(was), now: is && rule.reported(writeText(is)) }];
    }
    const key = { place: 'the key of a stored item', recorded: was.title, now: rule.reported(is.title) };
    const changes = [...(rule.fits(was.title, is.title) ? [] : [key]), ...contents.compare(was, is, 'the value')];
    return changes.map((it) => ({ ...shared, ...it }));
  };
  const isComing = (is: Output): boolean =>
    coming.some((it) => it.title === is.title && changesOf(it, is).length === 0);

  const added = [...now.writes.values()].filter((it) => !recorded.writes.has(it.title) && !isComing(it));
  const changed = [...recorded.writes.values()].flatMap((was) => {
    // Under another key it may still be the same item.
    const other = added.findIndex((it) => it.verb === was.verb && !it.item!.isRemoved && !was.item!.isRemoved);
    const is = now.writes.get(was.title) ?? (other < 0 ? undefined : added.splice(other, 1)[0]);
    const isAhead = is ? isComing(is) : coming.some((it) => it.title === was.title && it.item!.isRemoved);
    return isAhead ? [] : changesOf(was, is);
  });
  return [...added.flatMap((it) => changesOf(undefined, it)), ...changed];
}
