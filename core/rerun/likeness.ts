import { recordTexts } from '../tape/databases.ts';
import type { Tape } from '../tape/format.ts';
import type { Path } from '../value/diff.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { fitsMasked, withoutIds, withoutTimes } from './generated.ts';

const MAX_DEPTH = 40;
/** Two moments this close are the same moment, read by a slower or quicker run. */
const SAME_MOMENT_MS = 60_000;
const ID_NAME = /^(id|key|uid|nonce)$|[a-z](Id|ID|Key)$|_(id|key)$/;
const SHORT_ID = /^(?=.*\d)(?=.*[a-z])[\w.-]{6,}$|^0\.\d{10,}$/i;
const DURATION_NAME = /time|stamp|elapsed|duration|latency|took|start|velocity|fps|(At|Ms)$|^(now|ms|t)$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;
/** These tell nothing of their contents. */
const UNKNOWN = new Set(['masked', 'cut', 'accessor', 'opaque', 'cell']);
const UNNAMED = new Set(['function', 'node', 'element', 'symbol']);

export interface Mismatch {
  readonly path: Path;
  readonly recorded: Value;
  readonly now: Value;
}

/** An instance that holds functions or elements, such as an editor or a router, is machinery and not data. */
function isService(value: Snapshot): boolean {
  const isPart = (it: Value): boolean =>
    isSnapshot(it) && (it.type === 'function' || it.type === 'node' || it.type === 'opaque');
  return value.type === 'object' && value.label !== '' && itemsOf(value).some(isPart);
}

export function textIn(value: Value): string | undefined {
  return typeof value === 'string' ? value : isSnapshot(value) && value.type === 'text' ? value.data : undefined;
}

/** Compares what two runs hold, passing over ids that were generated, the time, masks and the app's address. */
export class Likeness {
  readonly #span: readonly [number, number];
  readonly #hosts: readonly [string, string];
  readonly #data: string;
  readonly #knownIds = new Map<string, boolean>();
  readonly #alike = new WeakMap<Snapshot, WeakSet<Snapshot>>();

  constructor({ start, end, exchanges, cues }: Tape, address: string) {
    this.#span = [start.clock - SAME_MOMENT_MS, start.clock + end.time + SAME_MOMENT_MS];
    this.#hosts = [URL.canParse(start.url) ? new URL(start.url).host : '', new URL(address).host];
    const messages = cues.map((cue) => cue.type === 'message' && cue.data);
    this.#data = [
      ...exchanges.map(({ body }) => body?.data),
      ...messages,
      ...start.localStorage,
      ...start.sessionStorage,
      ...recordTexts(start),
    ].join('\n');
  }

  /** A text with today's address, and with a sign in place of each generated id. */
  plain(text: string): string {
    const [old, current] = this.#hosts;
    return withoutIds(old && old !== current ? text.replaceAll(old, current) : text, (id) => this.#isKnown(id));
  }

  /** The first place at which they differ. */
  mismatch(
    recorded: Value,
    now: Value,
    name: string,
    path: Path = [],
    open = new Set<Snapshot>(),
  ): Mismatch | undefined {
    if (Object.is(recorded, now) || path.length > MAX_DEPTH) return undefined;
    if ([recorded, now].some((it) => isSnapshot(it) && UNKNOWN.has(it.type))) return undefined;
    const here = { path, recorded, now };
    const [before, after] = [textIn(recorded), textIn(now)];
    if (before !== undefined) return this.#isSameText(before, after, name) ? undefined : here;
    if (typeof recorded === 'number' && typeof now === 'number')
      return this.#isSameNumber(recorded, now, name) ? undefined : here;
    if (!isSnapshot(recorded) || !isSnapshot(now) || recorded.type !== now.type) return here;
    if (recorded.type === 'date')
      return recorded.data === now.data || this.#isSameMoment(Number(recorded.data), Number(now.data))
        ? undefined
        : here;
    if (UNNAMED.has(recorded.type) || isService(recorded) || isService(now)) return undefined;
    if (!recorded.items && !now.items) return recorded.data === now.data ? undefined : here;
    if (open.has(recorded) || this.#alike.get(recorded)?.has(now)) return undefined;

    open.add(recorded);
    const found = this.#inside(recorded, now, name, path, open);
    open.delete(recorded);
    if (!found) this.#alike.set(recorded, (this.#alike.get(recorded) ?? new WeakSet()).add(now));
    return found;
  }

  #inside(recorded: Snapshot, now: Snapshot, name: string, path: Path, open: Set<Snapshot>): Mismatch | undefined {
    const [olds, news] = [itemsOf(recorded), itemsOf(now)];
    if (recorded.size !== now.size && recorded.type !== 'error') return { path, recorded, now };
    const places = new Map(now.keys?.map((key, i) => [key, i]));
    for (let i = 0; i < Math.min(olds.length, recorded.keys ? Infinity : news.length); i++) {
      const key = recorded.keys?.[i];
      if (recorded.type === 'error' && key !== 'message') continue;
      const place =
        key === undefined ? i : (places.get(key) ?? (this.#isSameText(key, now.keys?.[i], 'id') ? i : undefined));
      if (place === undefined) return { path, recorded, now };
      const found = this.mismatch(olds[i], news[place], key ?? name.replace(/s$/, ''), [...path, key ?? i], open);
      if (found) return found;
    }
    return undefined;
  }

  #isKnown(id: string): boolean {
    return this.#knownIds.get(id) ?? this.#knownIds.set(id, this.#data.includes(id)).get(id)!;
  }

  #isSameText(recorded: string, now: string | undefined, name: string): boolean {
    // A number is masked as a text.
    if (now === undefined) return fitsMasked(recorded, '') && recorded !== '';
    if (fitsMasked(recorded, now)) return true;
    if (ISO_TIME.test(recorded) && ISO_TIME.test(now)) return this.#isSameMoment(Date.parse(recorded), Date.parse(now));
    const isMadeUp = (text: string): boolean =>
      SHORT_ID.test(text) && !this.#isKnown(text) && !/^[a-z]+[_-]?\d{1,4}$/i.test(text);
    if (ID_NAME.test(name) && isMadeUp(recorded) && isMadeUp(now)) return true;
    const [before, after] = [this.plain(recorded), this.plain(now)];
    // `10:30` may be what the user chose. With seconds, or under such a name, it is the clock's.
    const isClock = DURATION_NAME.test(name) || /\d:\d\d:\d\d|\d{13}/.test(recorded);
    return fitsMasked(before, after) || (isClock && fitsMasked(withoutTimes(before), withoutTimes(after)));
  }

  #isSameNumber(recorded: number, now: number, name: string): boolean {
    if (Math.abs(recorded - now) <= 1e-9 * Math.abs(recorded)) return true;
    if (recorded > 1e12 && recorded < 3e12) return this.#isSameMoment(recorded, now);
    if (recorded > 1e9 && recorded < 3e9)
      return this.#isSameMoment(1000 * recorded, 1000 * now) && DURATION_NAME.test(name);
    const isMeasured = !Number.isInteger(recorded) || !Number.isInteger(now);
    if (ID_NAME.test(name)) return isMeasured;
    return (isMeasured && DURATION_NAME.test(name)) || /elapsed|latency|took/i.test(name);
  }

  /** The page's clock is the recorded one, but a server's is today's. */
  #isSameMoment(recorded: number, now: number): boolean {
    if (Math.abs(recorded - now) < SAME_MOMENT_MS) return true;
    return recorded > this.#span[0] && recorded < this.#span[1] && Math.abs(now - Date.now()) < 10 * SAME_MOMENT_MS;
  }
}
