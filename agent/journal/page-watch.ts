import { hear, type Heard, listenAcrossFrames } from '../page/listeners.ts';
import { patchMembers } from '../page/patch.ts';
import { isDocument } from '../page/nodes.ts';
import { Journal } from './journal.ts';
import { Scopes } from './scopes.ts';
import { type Field, type Track, trackOf, type Target, type ValueOf } from './tracks.ts';

/** How many objects that page code may be holding are compared again at each step. */
const MAX_POLLED = 256;
/** These events are always `composed`: they leave an open shadow tree, so the window's listener is enough. */
const LEAVES_SHADOW = /^(beforeinput|input|click|pointer(down|up|move|cancel)|key(down|up))$/;

export type Guard = <A extends unknown[], R>(body: (...args: A) => R) => (...args: A) => R | undefined;

type Handler = (target: EventTarget, event: Event) => unknown;

interface Hooks<Self> {
  /** Set for a member that changes nothing by itself. */
  readonly isRead?: true;
  readonly before?: (self: Self, args: unknown[]) => unknown;
  readonly after?: (self: Self, args: unknown[], result: unknown) => unknown;
}

/** How travel hears of the changes that page code makes while the past is shown. */
export interface PastListener {
  /** Page code is about to change `target`, so the target must first be put back in its present state. */
  beforeWrite(target: object): void;
  onMutations(records: MutationRecord[]): void;
}

/**
 * What the watchers of each part of the page share: ways to hear of a change, and the moments at which those that the
 * browser does not announce are read.
 */
export class PageWatch {
  readonly journal = new Journal();
  readonly scopes = new Scopes();
  readonly guard: Guard;
  /** True while travel changes the page: that is not the page's own history. */
  isMoving = false;
  /** Set while the page shows the past. */
  past: PastListener | undefined;
  /** Notes the mutation records that the observer has queued and not yet delivered. */
  takeRecords = (): void => {};
  readonly #handlers = new Map<string, Handler[]>();
  readonly #soon = new Map<object, () => void>();
  readonly #polled = new Map<object, () => void>();
  readonly #userPosition = new Map<Track, unknown>();
  readonly #atEachStep: (() => void)[] = [];
  readonly #atRest: (() => void)[] = [];

  constructor(guard: Guard) {
    this.guard = guard;
  }

  /** Hears of page code's use of built-in members. See `patchMembers` for the form of the list. */
  trap<Self extends object>(owner: Self | undefined, members: string, { isRead, before, after }: Hooks<Self>): void {
    const prepare = this.guard((self: Self, args: unknown[]) => {
      if (!isRead) this.past?.beforeWrite(self);
      before?.(self, args);
    });
    const conclude = after && this.guard(after);
    patchMembers<Self | undefined>(owner, members, (proceed, self = owner!, args) => {
      if (this.isMoving) return proceed(args);
      prepare(self, args);
      const result = proceed(args);
      conclude?.(self, args, result);
      return result;
    });
  }

  /** Hears of events in every scope, in the present. One event may be heard twice, the innermost scope last. */
  listen<E extends Event>(types: string, handle: (target: EventTarget, event: E) => unknown): void {
    const guarded = this.guard(handle as Handler);
    for (const type of types.split(' ')) if (!this.#handlers.get(type)?.push(guarded)) this.#listenTo(type, [guarded]);
  }

  /** Reads once, when the code that is making the change is likely to be done. */
  readSoon(key: object, read: () => void): void {
    this.#soon.set(key, read);
  }

  /** Reads at each step, for an object that page code holds and can change unseen. The oldest are let go. */
  poll(key: object, read: () => void): void {
    this.#polled.delete(key);
    this.#polled.set(key, read);
    if (this.#polled.size <= MAX_POLLED) return;
    const [oldest, readOldest] = this.#polled.entries().next().value!;
    this.#polled.delete(oldest);
    this.readSoon(oldest, readOldest);
  }

  readAtEachStep(read: () => void): void {
    this.#atEachStep.push(read);
  }

  /** For values whose reading makes the browser lay the page out. */
  readAtRest(read: () => void): void {
    this.#atRest.push(read);
  }

  /**
   * For where the user is: the pointer, the focus, scrolling. Moving towards the next button belongs to the next
   * step, so the value enters the journal only along with some other change.
   */
  setUserPosition<F extends Field>(target: Target, field: F, value: ValueOf<F>): void {
    this.#userPosition.set(trackOf(target, field), value);
  }

  noteUserPosition(): void {
    if (this.#userPosition.size === 0 || this.past) return;
    for (const [{ target, field }, value] of this.#userPosition) this.journal.set(target, field, value as null);
    this.#userPosition.clear();
  }

  /** Notes what page code has changed. Right after a commit, this is cheaper than the MutationObserver's callback. */
  catchUp(): void {
    if (this.isMoving) return;
    this.takeRecords();
    if (this.#soon.size === 0 || this.past) return;
    const reads = [...this.#soon.values()];
    this.#soon.clear();
    for (const read of reads) read();
  }

  /** Changes from here on lead to `step`; with `includeRecent`, so do those made earlier in this microtask. */
  startStep(step: number, includeRecent = false): void {
    if (this.journal.current.step === step) return;
    if (!includeRecent) this.#readChanges();
    this.journal.startStep(step);
  }

  /** Notes everything, so that the journal stands for the page exactly as it is. */
  readAll(withUserPosition = true): void {
    this.#readChanges();
    if (!withUserPosition || this.past || this.isMoving) return;
    for (const read of this.#atRest) read();
    this.noteUserPosition();
  }

  #listenTo(type: string, handlers: Handler[]): void {
    this.#handlers.set(type, handlers);
    const listener = (event: Event, { origin, isOwn }: Heard): void => {
      if (this.past || this.isMoving || isOwn) return;
      for (let i = 0; i < handlers.length; i++) handlers[i]!(origin, event);
    };
    const inShadow = this.guard((event: Event) => listener(event, hear(event)));
    const leavesShadow = LEAVES_SHADOW.test(type);
    this.scopes.eachRealm((realm) => realm === window && listenAcrossFrames(type, listener));
    this.scopes.each((scope) => {
      if (!isDocument(scope) && (scope.mode === 'closed' || !leavesShadow))
        scope.addEventListener(type, inShadow, { capture: true, passive: true });
    });
  }

  #readChanges(): void {
    this.catchUp();
    if (this.past || this.isMoving) return;
    if (this.#polled.size > 0) for (const read of this.#polled.values()) read();
    for (const read of this.#atEachStep) read();
  }
}
