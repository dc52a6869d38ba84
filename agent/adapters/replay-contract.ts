import type { CellKind, Named } from '../../core/history/model.ts';
import type { ForcedState } from '../../core/protocol/messages.ts';
import type { Host, LiveCell, LiveKey, LiveView } from './contract.ts';

// What only overrides and replay need. In a replay today's code renders recorded state, so the framework must be able
// to render a view again, show a pinned value in place of a cell's real one, and hold its effects back.

/** What the user has changed of one view. It is replaced, never changed. */
export interface Edit {
  /** These take the place of the props that the parent gives. */
  readonly props?: ReadonlyMap<string, unknown> | undefined;
  /** For a boundary: it shows its fallback, because the user asked that of the view with the id `by`. */
  readonly forced?: { readonly state: ForcedState; readonly by: number } | undefined;
}

export interface Control {
  /** Renders the views again, memoised or not. May finish later, while `isBusy`. Never held. */
  rerender(views: readonly LiveView[]): void;
  /** `view.overrides` gained, changed or lost `key`: its readers, memoised ones too, must see that from now on. */
  applyOverride(view: LiveView, key: LiveKey): void;
  /** `view.edit` has taken the place of `before`. */
  applyEdit?(view: LiveView, before: Edit | undefined): void;
  isErrorBoundary?(view: LiveView): boolean;
  /**
   * The replay has ended. Run the cleanups of views that it unmounted, then the effects of views that it mounted and
   * those whose dependencies differ from their last real run.
   */
  releaseEffects(): void;
  /** Creates now the keys that the adapter would create at their first use: an override is waiting for one by name. */
  listKeys?(): void;
  /** Renders again whatever an error during a replay took off the page. Returns whether there was any. */
  recover?(): boolean;
  /** A new cell with a `holder`, for a recorded one that a replay needs and the live app has not made. */
  createHeldCell?(spec: Named & { readonly kind: CellKind }, value: unknown): LiveCell | undefined;
}

export interface ReplayableCell {
  /**
   * The cell's readers cannot be given a pinned value (a signal), so a replay uses `write`, and writes back afterwards.
   */
  readonly pinnedByWriting?: boolean | undefined;
  /** A pure reducer, with no effects. Lets the user skip an `action` event that names this cell. */
  readonly reduce?: ((state: unknown, action: unknown) => unknown) | undefined;
}

/** An error in the present that has kept part of the app from the page. */
export interface Failure {
  /** The view that threw, or the boundary or root above it. */
  readonly view: LiveView;
  /** The name of the component that threw. */
  readonly thrower?: string | undefined;
  readonly error?: unknown;
  /** Renders that part again, and has a boundary forget the error. */
  readonly retry: () => void;
}

export interface ReplayHost extends Host {
  /** An override may be the cause. If so, the user is told, and `retry` is called once the overrides have changed. */
  failed(failure: Failure): void;
  /** The parent of a view with edited props has given it new ones. The edit of one that has changed ends. */
  propsGiven(view: LiveView, before: object, after: object): void;
  /** Views are rendering recorded values: run no effect, cleanup or lifecycle, and note what `releaseEffects` needs. */
  readonly inReplay: boolean;
  /** During a replay, ask for each cell as its view renders, the first render too, and show the answer if there is one. */
  pinned(view: LiveView, cell: LiveCell): { readonly value: unknown } | undefined;
}
