import type { CellKind, EventId, KeyKind, MemoRecord, Named, ViewKind } from '../../core/history/model.ts';
import type { Describer } from '../../core/value/shape.ts';
import type { Cause, CauseHost } from './cause-contract.ts';
import type { Control, Edit, ReplayableCell } from './replay-contract.ts';

// What every framework gives: its views, their keys and cells, and why those change. With this alone an app can be
// inspected, rewound and rerun. An adapter only translates: it reports to the `Host`, and answers the few questions in
// `Adapter`. Rendering recorded state needs more, which is in replay-contract.ts.

export interface Adapter {
  readonly name: string;
  readonly version: string;
  /** Renders or effects are scheduled and have not run yet. */
  isBusy(): boolean;
  /** The ids of the timers with which the framework itself puts off showing a finished render. */
  revealTimers?(): unknown[];
  /** The DOM nodes at the top of a mounted view. */
  nodesOf(view: LiveView): Node[];
  /** The innermost view that rendered the node, if it is this adapter's. */
  viewAt(node: Node): LiveView | undefined;
  /** What it is rendering at this moment. */
  working?(): Rendering | undefined;
  /** Asked for each error that reaches the window. True if it reports this one through `Host.threw`, or has. */
  claimError?(error: unknown): boolean;
  /** Only for overrides and replay. A production build has none, nor has a framework that cannot render again. */
  readonly control?: Control | undefined;
}

export interface Rendering {
  readonly view: LiveView | undefined;
  /** Set while the framework works on an element in the view's output: where that is written. */
  readonly element?: Named['site'];
  /** A mismatch with the server's markup has the render thrown away, and its views never mount. */
  readonly isHydrating?: boolean | undefined;
}

export interface ViewSpec extends Named {
  readonly adapter: Adapter;
  readonly parent: LiveView | undefined;
  readonly kind: ViewKind;
  readonly server?: boolean | undefined;
  readonly elementKey?: string | undefined;
  /** The element key or index of each element from the parent view down to this one, joined by dots. */
  readonly pathPart: string;
}

/**
 * A mounted view. Its `id` may change when a replay ends, so index nothing by it. The adapter keeps the writable fields
 * current, with a new array for each change to a list; the recorder reads them at `Host.rendered`.
 */
export interface LiveView extends ViewSpec {
  readonly id: number;
  /** The adapter's own handle. Cleared at unmount. */
  instance: unknown;
  /** Where the component is defined. A hot edit may change that. */
  site: Named['site'];
  /** The view whose render created its element. */
  owner: LiveView | undefined;
  /** Where in the code its element is written. */
  placement: Named['site'];
  props: object | undefined;
  /** Owned and subscribed cells, in a stable order. */
  cells: readonly LiveCell[];
  reads: readonly LiveKey[];
  /** The values that the app provides, even for a key that is overridden. */
  provides: readonly { readonly key: LiveKey; readonly value: unknown }[];
  /** The overrides that the user has set. They may already be there when `createView` returns. */
  readonly overrides: ReadonlyMap<LiveKey, unknown> | undefined;
  readonly edit?: Edit | undefined;
  readonly children: readonly LiveView[];
  /** True from its first `rendered` until its `unmounted`. */
  readonly mounted: boolean;
  /** Its latest render event, or 0. */
  readonly lastRender: EventId;
}

export interface CellSpec extends Named, ReplayableCell {
  readonly owner: LiveView | undefined;
  readonly kind: CellKind;
  /** Really changes the cell and schedules a render, with no reducer. Never held. Absent for an outside store. */
  readonly write?: ((value: unknown) => void) | undefined;
  /** The app's object that values show as a reference to this cell (a signal), while it lives. */
  readonly holder?: (() => object | undefined) | undefined;
  /** For a cell that is given copies of the app's value: a new copy, if the app has changed that unseen. */
  readonly reread?: (() => object | undefined) | undefined;
  /** For a computed, the cells that it last read. The newest change among them is the cause of its own. */
  readonly sources?: (() => readonly LiveCell[]) | undefined;
}

export interface LiveCell extends CellSpec {
  readonly id: number;
  /** Where the cell is declared. A hot edit may change that, so it is read whenever its view renders. */
  site?: Named['site'];
  /** The app's value as last reported. */
  readonly value: unknown;
  /** The cell that replaced this one when a replay re-mounted the owner. Setters that the app kept must write there. */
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

export interface EffectRun extends Named {
  readonly view: LiveView | undefined;
  /** `strict` is StrictMode's extra run or cleanup. */
  readonly tag: 'run' | 'cleanup' | 'strict';
  /** It follows a write, not its view's render: a signal's effect. */
  readonly reactive?: boolean | undefined;
  readonly dependencies?: readonly unknown[] | null | undefined;
  /** The dependencies of the effect's last run. */
  readonly previousDependencies?: readonly unknown[] | null | undefined;
}

/** What a view had in a render that was never committed. */
export interface FailedRender {
  readonly props: object | undefined;
  readonly state: readonly (Named & { readonly kind: CellKind; readonly value: unknown })[];
  readonly contexts: readonly { readonly key: LiveKey; readonly value: unknown }[];
}

/** An error in a view's render or effect. */
export interface Thrown {
  readonly error: unknown;
  /** `recovered`: the framework went on by itself, as after a mismatch in hydration. */
  readonly tag: 'caught' | 'uncaught' | 'recovered';
  /** It need not have mounted. */
  readonly view: LiveView | undefined;
  /** Defaults to the view's fields. */
  readonly render?: FailedRender | undefined;
  /** Defaults to the error's stack. */
  readonly site?: Named['site'];
  /** Defaults to the latest write. */
  readonly cause?: Cause | undefined;
  /** For a `recovered` one. */
  readonly detail?: object | undefined;
}

/** What an adapter reports to. No method throws: a fault inside one becomes a notice. */
export interface Host extends CauseHost {
  register(adapter: Adapter): void;
  /** Teaches value capture the framework's own objects: elements, signals, internals. */
  describe(describer: Describer): void;

  /**
   * `createView` and `createCell` record nothing until a view that has the result is `rendered`, so they are safe in a
   * render that is thrown away.
   */
  createView(spec: ViewSpec): LiveView;
  createCell(spec: CellSpec, value: unknown): LiveCell;
  /** The key is listed from the next step on, provided or not. */
  createKey(spec: KeySpec): LiveKey;
  /** The key for a browser value such as `colorScheme`, if there is one by that name. */
  systemKey(name: string): LiveKey | undefined;

  /** The framework is about to render, or to touch the DOM. Cheap to call often. */
  willRender(): void;
  /**
   * A render is being committed; the first one mounts the view. Parents go before children, `setCell` before both.
   * `duration` is the view's own time in milliseconds.
   */
  rendered(view: LiveView, duration?: number, isSameOutput?: boolean): void;
  /** The render made a memo or a callback, the first time with `index` -1. Gives its index. Call it before `rendered`. */
  madeMemo(view: LiveView, index: number, kind: MemoRecord['kind'], site: Named['site'], changed: number): number;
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
  /** Call it once it is known whether a boundary caught the error. */
  threw(thrown: Thrown): void;
  /** The innermost view that rendered a DOM node, in whichever framework. */
  viewAt(node: Node): LiveView | undefined;

  beginWrite(details?: {
    action?: unknown;
    writer?: LiveView | undefined;
    /** How much of the stack to keep, where the app's own frame is known to lie far up. */
    frames?: number | undefined;
    above?: (...args: never[]) => unknown;
  }): Write;
  /**
   * The write has been made, and its `setCell` comes with a later render. It keeps its place among the events. `report`
   * is called if the page is left before that render.
   */
  expectWrite(write: Write, kind: CellKind, report?: () => void): void;
  /** The cell's real value, never a pinned one. A change is a mutation, with or without a `write`. */
  setCell(cell: LiveCell, value: unknown, write?: Write): void;
  /** Outside a render, the app has set the cell to the value that it had. `above` is the setter. */
  setAgain(cell: LiveCell, above: (...args: never[]) => unknown): void;
  /** The first value of a cell that had none when it was made, such as a lazy computed. It is no mutation. */
  initCell(cell: LiveCell, value: unknown): void;
  /** Records a cell that no view lists, such as a module's signal, until `releaseCell`. */
  keepCell(cell: LiveCell): void;
  releaseCell(cell: LiveCell): void;

  /** Records the run, and makes it the cause of what `body` does. */
  runEffect<R>(run: EffectRun, body: () => R): R;
  /** For work that follows a view's render and is no event of its own, such as subscribing to a store. */
  lastRenderOf(view: LiveView): Cause;
}
