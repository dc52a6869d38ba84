import type { CellKind, EventId, EventKind, KeyKind, Named, Outcome, Reason, ViewKind } from '../core/model.ts';
import type { Notice } from '../core/protocol/messages.ts';
import type { Describer } from '../core/value/shape.ts';

// The whole contract between a framework and the rest of the agent. An adapter only translates: it reports views,
// cells, keys and effects to the `Host`, and does the few things in `Adapter` on request. docs/architecture.md
// explains the modes.

export interface Adapter {
  readonly name: string;
  readonly version: string;
  /** Renders or effects are scheduled and have not run yet. */
  isBusy(): boolean;
  /** The DOM nodes at the top of a mounted view. */
  nodesOf(view: LiveView): Node[];
  /** The innermost view that rendered the node, if it is this adapter's. */
  viewAt(node: Node): LiveView | undefined;
  /** Absent for a build that can only be read. */
  readonly control?: Control | undefined;
}

export interface Control {
  /** Renders the views again, memoised or not. May finish later, while `isBusy`. Never held. */
  rerender(views: readonly LiveView[]): void;
  /** `view.overrides` gained, changed or lost `key`: its readers, memoised ones too, must see that from now on. */
  applyOverride(view: LiveView, key: LiveKey): void;
  /**
   * Staging has ended. Run the cleanups of views that it unmounted, then the effects of views that it mounted and
   * those whose dependencies differ from their last real run.
   */
  releaseEffects(): void;
  /** Creates now the keys that it would create at their first use: an override is waiting for one by name. */
  listKeys?(): void;
  /** Renders again whatever a staged render's error took off the page. Returns whether there was any. */
  recover?(): boolean;
  /** A new cell with a `holder`, for a recorded one that a replay needs and the live app has not made. */
  createHeldCell?(spec: Named & { readonly kind: CellKind }, value: unknown): LiveCell | undefined;
}

export interface ViewSpec extends Named {
  readonly adapter: Adapter;
  readonly parent: LiveView | undefined;
  readonly kind: ViewKind;
  readonly server?: boolean | undefined;
  readonly key?: string | undefined;
  /** The key or index of each element from the parent view down to this one, joined by dots. */
  readonly slot: string;
}

/**
 * A mounted view. Its `id` may change when staging ends, so key nothing by it. The adapter keeps the writable fields
 * current, with a new array for each change to a list; the recorder reads them at `Host.rendered`.
 */
export interface LiveView extends ViewSpec {
  readonly id: number;
  /** The adapter's own handle. Cleared at unmount. */
  instance: unknown;
  /** A hot edit may move it. */
  site: Named['site'];
  /** The view whose render created its element, and the place in the code where that happened. */
  owner: LiveView | undefined;
  placement: Named['site'];
  props: object | undefined;
  /** Owned and subscribed cells, in a stable order. */
  cells: readonly LiveCell[];
  reads: readonly LiveKey[];
  /** The app's values, whatever is overridden. */
  provides: readonly { readonly key: LiveKey; readonly value: unknown }[];
  /** The user's. They may already be there when `createView` returns. */
  readonly overrides: ReadonlyMap<LiveKey, unknown> | undefined;
  readonly children: readonly LiveView[];
  /** True from its first `rendered` until its `unmounted`. */
  readonly mounted: boolean;
  /** Its latest render event, or 0. */
  readonly lastRender: EventId;
}

export interface CellSpec extends Named {
  readonly owner: LiveView | undefined;
  readonly kind: CellKind;
  /** Really changes the cell and schedules a render, with no reducer. Never held. Absent for an outside store. */
  readonly write?: ((value: unknown) => void) | undefined;
  /** Its readers cannot be given a pinned value (a signal), so staging uses `write`, and writes back afterwards. */
  readonly pinnedByWriting?: boolean | undefined;
  /** The app's object that values show as a reference to this cell (a signal), while it lives. */
  readonly holder?: (() => object | undefined) | undefined;
  /** For a computed, the cells that it last read. The newest change among them is the cause of its own. */
  readonly sources?: (() => readonly LiveCell[]) | undefined;
  /** A pure reducer, with no effects. Lets the user skip an `action` event that names this cell. */
  readonly reduce?: ((state: unknown, action: unknown) => unknown) | undefined;
}

export interface LiveCell extends CellSpec {
  readonly id: number;
  /** A hot edit may move it. Read when its view renders. */
  site?: Named['site'];
  /** The app's value as last reported. */
  readonly value: unknown;
  /** Staging re-mounted the owner: setters that the app kept from this cell must go to that one. */
  readonly successor: LiveCell | undefined;
}

export interface KeySpec extends Named {
  readonly kind: KeyKind;
  /** The default. */
  readonly value: unknown;
}

export interface LiveKey extends KeySpec {
  readonly id: number;
}

/** Who asked for a change, noted at the call: the new value may be known only later. */
export interface Write {
  readonly cause: Cause | undefined;
  readonly site: Named['site'];
  readonly writer: LiveView | undefined;
  /** A reducer's action. */
  readonly action: unknown;
}

/** Something that later events may be put down to. */
export interface Cause {
  /** Reading this records the event, if it was waiting to see whether anything came of it. */
  readonly event: EventId;
  readonly inferred: boolean;
  readonly view: LiveView | undefined;
}

export interface EventSpec extends Named {
  readonly kind: EventKind;
  /** Defaults to the view of the cause. */
  readonly view?: LiveView | undefined;
  /** Defaults to the current cause; null for none. */
  readonly cause?: Cause | null | undefined;
  readonly tag?: string | undefined;
  /** An app's value; it is captured. */
  readonly detail?: unknown;
  /** For an action that `cell.reduce` takes: `detail` is kept as that action. */
  readonly cell?: LiveCell | undefined;
  readonly why?: readonly Reason[] | undefined;
  /** When it began, for something that is recorded as it ends: a timer's wait. */
  readonly since?: number | undefined;
  /** `started` for work that will `end` later. */
  readonly outcome?: Outcome | undefined;
}

export interface Activity extends Cause {
  end(outcome: Outcome, status?: string): void;
}

export interface EffectRun extends Named {
  readonly view: LiveView | undefined;
  /** `strict` is StrictMode's extra run or cleanup. */
  readonly tag: 'run' | 'cleanup' | 'strict';
  /** It follows a write, not its view's render: a signal's effect. */
  readonly reactive?: boolean | undefined;
  readonly dependencies?: readonly unknown[] | undefined;
  /** Those of its last run. */
  readonly previousDependencies?: readonly unknown[] | undefined;
}

/** No method throws: a fault inside one becomes a notice. What a `body` throws passes through untouched. */
export interface Host {
  register(adapter: Adapter): void;
  /** Calls back when the first adapter registers, or at once if one has. */
  whenActive(callback: () => void): void;
  /** Teaches value capture the framework's own objects: elements, signals, internals. */
  describe(describer: Describer): void;
  notice(notice: Notice): void;
  /** Wraps the adapter's own code, where a framework calls it, so that a fault is reported and never reaches the app. */
  guard<A extends unknown[], R>(body: (...args: A) => R): (...args: A) => R | undefined;
  /** The caller's place, cheaply: the stack is formatted only if someone looks. Frames from `above` inward are left out. */
  site(above?: (...args: never[]) => unknown, frames?: number): NonNullable<Named['site']>;

  /** These leave no trace until a view that has them is `rendered`, so they are safe in a render that is thrown away. */
  createView(spec: ViewSpec): LiveView;
  createCell(spec: CellSpec, value: unknown): LiveCell;
  /** The key is listed from the next step on, provided or not. */
  createKey(spec: KeySpec): LiveKey;
  /** The key for a browser value such as `colorScheme`, if there is one by that name. */
  systemKey(name: string): LiveKey | undefined;

  /** The innermost view that rendered a DOM node, in whichever framework. */
  viewAt(node: Node): LiveView | undefined;
  onCreateView(listener: (view: LiveView) => void): void;
  onCreateKey(listener: (key: LiveKey) => void): void;
  /** Overrides a key for a view, which need not have rendered yet. */
  presetOverride(view: LiveView, key: LiveKey, value: unknown): void;

  /** The framework is about to render, or to touch the DOM. Cheap to call often. */
  willRender(): void;
  /**
   * A render is being committed; the first one mounts the view. Parents go before children, `setCell` before both.
   * `duration` is the view's own time in milliseconds.
   */
  rendered(view: LiveView, duration?: number, isSameOutput?: boolean): void;
  /** The view's fields changed, and it did not render. */
  touched(view: LiveView): void;
  /** The child views in page order. Call it when they may have changed. Roots order themselves. */
  setChildren(view: LiveView, children: LiveView[]): void;
  /** Covers the views below it too. */
  unmounted(view: LiveView): void;
  /** One of a mounted view's outermost nodes has left the page. It is kept for pointing at the view in the past. */
  dropped(view: LiveView, node: Node): void;
  /** One commit, or one synchronous run of commits, has reached the page. */
  committed(): void;

  beginWrite(details?: {
    action?: unknown;
    writer?: LiveView | undefined;
    /** How much of the stack to keep, where the app's own frame is known to lie far up. */
    frames?: number | undefined;
    above?: (...args: never[]) => unknown;
  }): Write;
  /** The cell's real value, never a pinned one. A change is a mutation, with or without a `write`. */
  setCell(cell: LiveCell, value: unknown, write?: Write): void;
  /** The first value of a cell that had none when it was made, such as a lazy computed. It is no mutation. */
  initCell(cell: LiveCell, value: unknown): void;
  /** Records a cell that no view lists, such as a module's signal, until `releaseCell`. */
  keepCell(cell: LiveCell): void;
  releaseCell(cell: LiveCell): void;

  /** Records the run, and makes it the cause of what `body` does. */
  runEffect<R>(run: EffectRun, body: () => R): R;
  /** Records an event now. */
  record(event: EventSpec): Activity;
  /** Records an event only if something is put down to it: for timers and pointer moves. */
  recordIfCause(event: EventSpec): Cause;
  /** For work that follows a view's render and is no event of its own, such as subscribing to a store. */
  lastRenderOf(view: LiveView): Cause;
  readonly currentCause: Cause | undefined;
  withCause<R>(cause: Cause | undefined, body: () => R): R;
  /** Asked whenever no cause has been entered: the event being dispatched, the response just delivered. */
  setAmbientCause(read: () => Cause | undefined): void;

  /** The page shows an earlier step. */
  readonly inPast: boolean;
  /**
   * Ask before letting the app's write or notification through, outside a render. True means that the page is in the
   * past: do nothing now, and `retry` is called on the return. Calls with the same `once` are retried once.
   */
  hold(retry: () => void, once?: object): boolean;
  /** Views are rendering recorded values: run no effect, cleanup or lifecycle, and note what `releaseEffects` needs. */
  readonly staging: boolean;
  /** While staging, ask for each cell as its view renders, the first render too, and show the answer if there is one. */
  pinned(view: LiveView, cell: LiveCell): { readonly value: unknown } | undefined;
}
