import { MEGABYTE } from '../../core/history/limit-setting.ts';
import type { Site } from '../../core/history/model.ts';
import { isObject } from '../../core/value/is-object.ts';
import { Original } from '../../core/value/original.ts';
import { unseenPartsDropped } from '../../core/value/unseen-parts.ts';
import { after, exactNow } from '../page/clock.ts';
import { WeakList } from '../page/weak-list.ts';
import type { OpenStep } from './open-step.ts';

/** What is assumed of the closures and the like that one step has dropped, since nothing can measure them. */
const ASSUMED_BYTES = 4 * MEGABYTE;
/** The share of the limit for objects whose size is known, such as blobs. */
const KNOWN_SHARE = 1 / 4;
/** Tidying costs far less for many steps at once than for each, so it waits for so many steps, or else for the delay. */
const STEPS_AT_ONCE = 8;
const DELAY = 1_000;
const SLICE_PAUSE = 100;
const SLICE_MS = 4;
/** In a burst of writes, the timer would come too late. */
const MAX_WAITING = 64;

export interface UnseenListener {
  guard(body: () => void): () => void;
  /** Zero for an object whose size cannot be known. */
  knownBytes(object: object): number;
}

/** One value has taken the place of another. */
interface Replacement {
  readonly place: object;
  readonly original: Original;
  readonly before: unknown;
  readonly after: unknown;
  readonly step: number;
}

/** The old values that hold the unseen parts which one step dropped. */
interface Dropped {
  readonly step: number;
  readonly originals: WeakList<Original>[];
  bytes: number;
}

/** Reading a stack turns it into text. */
const format = (site: Site | undefined): string | undefined => site?.stack;

/**
 * Bounds the memory that the history keeps alive and cannot weigh. Old values with closures, private fields or the
 * browser's own objects in them are held only for the newest steps that dropped any. Old stacks are turned into text,
 * because until then they hold the closure of each frame.
 */
export class UnseenMemory {
  /** Of the objects held whose size is known. */
  bytes = 0;
  readonly #step: OpenStep;
  readonly #listener: UnseenListener;
  readonly #tidy: () => void;
  readonly #waiting: Replacement[] = [];
  /** For each place, its old values since it last dropped an unseen part. Any of them may hold the present's. */
  readonly #earlier = new WeakMap<object, WeakList<Original>>();
  readonly #dropped: Dropped[] = [];
  /** Values just found to drop no unseen part, each with what took its place. Many views share one from a store. */
  #plain = new WeakMap<object, unknown>();
  #formattedTo = 0;
  /** The delays of the timers that are running. */
  readonly #due = new Set<number>();

  constructor(step: OpenStep, listener: UnseenListener) {
    this.#listener = listener;
    this.#step = step;
    this.#tidy = listener.guard(() => {
      this.#sortWaiting();
      this.#plain = new WeakMap();
      if (!this.#formatStacks()) this.#tidyAfter(SLICE_PAUSE);
    });
  }

  /** What a record should keep of one of the app's values. Pass it to `replace` once the value is the present's no more. */
  hold(value: unknown): unknown {
    return Object(value) === value ? new Original(value as object) : value;
  }

  /** In `place`, `before` has given way to `after`. This only takes note, since the user may be typing. */
  replace(place: object, original: unknown, before: unknown, after: unknown): void {
    if (!Original.is(original)) return;
    const step = this.#step.history.last + 1;
    if (this.#waiting.push({ place, original, before, after, step }) > MAX_WAITING) this.#sortWaiting();
    this.#tidyAfter(DELAY);
  }

  noteSealed(number: number): void {
    this.#formattedTo = Math.min(this.#formattedTo, number - 1);
    const behind = number - this.#formattedTo - this.#keptSteps;
    if (behind > 0) this.#tidyAfter(behind < STEPS_AT_ONCE ? DELAY : SLICE_PAUSE);
  }

  #tidyAfter(delay: number): void {
    if (this.#due.has(delay)) return;
    this.#due.add(delay);
    after(delay, () => {
      this.#due.delete(delay);
      this.#tidy();
    });
  }

  get #keptSteps(): number {
    return Math.ceil(this.#step.byteLimit / ASSUMED_BYTES);
  }

  #sortWaiting(): void {
    const dropped = this.#dropped;
    for (const { place, original, before, after, step } of this.#waiting.splice(0)) {
      const parts = this.#partsDropped(before as object, after);
      // Most are plain data of views that have gone. No later value can share anything with them.
      if (parts.length === 0 && after === undefined) {
        this.#earlier.delete(place);
        continue;
      }
      const earlier = this.#earlier.get(place) ?? new WeakList();
      earlier.add(original);
      if (parts.length === 0) {
        this.#earlier.set(place, earlier);
        continue;
      }
      this.#earlier.delete(place);
      if (dropped.at(-1)?.step !== step) dropped.push({ step, originals: [], bytes: 0 });
      const bytes = parts.reduce((sum: number, part) => sum + this.#listener.knownBytes(part), 0);
      dropped.at(-1)!.originals.push(earlier);
      dropped.at(-1)!.bytes += bytes;
      this.bytes += bytes;
    }
    while (dropped.length > this.#keptSteps || this.bytes > this.#step.byteLimit * KNOWN_SHARE)
      this.#letGo(dropped.shift()!);
  }

  #partsDropped(before: object, after: unknown): object[] {
    if (this.#plain.has(before) && this.#plain.get(before) === after) return [];
    const parts = unseenPartsDropped(before, after, this.#step.capturer.describers);
    if (parts.length === 0 && isObject(before)) this.#plain.set(before, after);
    return parts;
  }

  #letGo({ step, originals, bytes }: Dropped): void {
    this.bytes -= bytes;
    for (const list of originals) for (const original of list.list()) original.loosen();
    // The step's stacks are likely to hold such parts too.
    const { events = [], views = [] } = this.#step.history.step(step) ?? {};
    for (const { site } of events) format(site);
    for (const view of views.slice(0, MAX_WAITING)) format(view.after?.placement);
  }

  /** Returns whether it is done. */
  #formatStacks(): boolean {
    const { history } = this.#step;
    const end = exactNow() + SLICE_MS;
    this.#formattedTo = Math.max(this.#formattedTo, history.first);
    while (this.#formattedTo < history.last - this.#keptSteps) {
      for (const { site } of history.step(++this.#formattedTo)!.events) format(site);
      if (exactNow() > end) return false;
    }
    return true;
  }
}
