import type { Value } from '../value/snapshot.ts';

export type ViewId = number;
export type CellId = number;
export type KeyId = number;
export type EventId = number;

/** The parent of every root, the owner of a cell that no view owns, and "none" for any other id. */
export const NONE = 0;

/** What source maps say of a site. Lines and columns count from 1. */
export interface Origin {
  url: string;
  /** From the project's folder, where `url` does not show that. */
  path?: string | undefined;
  /** 0 if it cannot be trusted, as in a file that was compiled with no map. */
  line: number;
  column: number;
  library: boolean;
  /** The variable that the call's result is assigned to: `count`, `ThemeContext`. For an element, its component. */
  variable?: string | undefined;
  /** The custom hook that the call stands in. */
  hook?: string | undefined;
  /** The function that the call stands in, unless that is a component or a hook: a store's action. */
  within?: string | undefined;
  /** The component that the call stands in, however deep in its handlers. */
  component?: string | undefined;
  /** For an element: its type as it is written there, which a library's own name for it need not be. */
  tag?: string | undefined;
  /**
   * For an element: the same code has another element of its type at the same position, as in the two branches of a
   * condition. That one may have taken over the view since it mounted.
   */
  hasRival?: boolean | undefined;
  /** For the result of a query's hook: the fields that the app keeps under other names, as in `{ data: posts }`. */
  fields?: readonly { readonly key: string; readonly variable: string }[] | undefined;
  /** For an effect, a memo or a callback, the source text of each dependency. */
  dependencies?: readonly string[] | undefined;
  /** The hook with a list of dependencies that this call is, or whose function it was made from. */
  closure?: Closure | undefined;
  /** The call is handed a value, and not a function: `setItems(list)`. */
  takesValue?: boolean | undefined;
}

export const CAPTURE_SOURCES = ['props', 'state', 'context'] as const;

/** A prop, a piece of state or a context that a function reads from the render that made it. */
export interface Capture {
  /** As it is written: `user.name`. */
  readonly name: string;
  readonly from: (typeof CAPTURE_SOURCES)[number];
  /** The variable that names the state or the context. */
  readonly source: string;
  readonly path: readonly string[];
}

export interface Closure {
  /** The same for the hook's call and for all that its function calls. */
  readonly id: string;
  /** What the code there reads, and the hook's list leaves out. */
  readonly unlisted: readonly Capture[];
  /** `async`: the call may come long after the function began. `timer`: the call sets one, whose function is meant. */
  readonly runs?: 'async' | 'timer' | undefined;
}

/** A place in the app's code. The page records it cheaply; whoever looks fills in `origin`. */
export interface Site {
  /** A stack as the engine prints it. */
  readonly stack?: string | undefined;
  /** The start of a function's text, for places that no stack leads to. */
  readonly code?: string | undefined;
  origin?: Origin | undefined;
}

/** Show these with `nameOf`, which prefers the variable's name to a made-up one. */
export interface Named {
  readonly name: string;
  /** The app gave this name (displayName, a signal's name, a runtime key). Otherwise it is a fallback. */
  readonly named?: boolean | undefined;
  readonly site?: Site | undefined;
}

export const VIEW_KINDS = ['root', 'component', 'provider', 'portal', 'suspense', 'isolated'] as const;
export type ViewKind = (typeof VIEW_KINDS)[number];

export interface Provision {
  readonly key: KeyId;
  readonly value: Value;
}

/** A `useMemo` or `useCallback`, as it was last made. */
export interface MemoRecord {
  readonly kind: 'memo' | 'callback';
  readonly site: Site | undefined;
  readonly step: number;
  /** A bit for each dependency that had changed. None the first time. */
  readonly changed: number;
}

export interface ViewRecord extends Named {
  readonly id: ViewId;
  readonly parent: ViewId;
  /** The sibling before it. A link rather than a list, so that one insertion changes two records. */
  readonly follows: ViewId;
  /** An `isolated` view hides the runtime's keys and objects that are provided above it. */
  readonly kind: ViewKind;
  /** A Server Component: it ran on the server, and has props but no state. */
  readonly server?: boolean | undefined;
  /** The view whose render created its element. None for an element made outside any render. */
  readonly owner?: ViewId | undefined;
  /** Where its element was created. */
  readonly placement?: Site | undefined;
  /** The `key` that its element was given. Elsewhere, a key is always one of the environment. */
  readonly elementKey: string | undefined;
  /** Its place in the parent's output: the key or index of each element on the way. One part of its path. */
  readonly pathPart: string;
  readonly props: Value;
  /** The cells that it owns or subscribes to. */
  readonly cells: readonly CellId[];
  readonly reads: readonly KeyId[];
  readonly memos?: readonly MemoRecord[] | undefined;
  /** Set for the views below it. */
  readonly provides: readonly Provision[];
  /** Set by the user, for this view and those below it. Wins over `provides`. */
  readonly overrides: readonly Provision[];
  readonly renders: number;
  readonly lastRender: EventId;
}

export const CELL_KINDS = [
  'state',
  'reducer',
  'class',
  'signal',
  'computed',
  'store',
  'observable',
  'binding',
  'optimistic',
  'transition',
  // Recorded so that a replay renders the same, but not state: they cause no mutation events.
  'ref',
  'id',
  'typed',
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

export interface CellRecord extends Named {
  readonly id: CellId;
  readonly owner: ViewId;
  readonly kind: CellKind;
  readonly value: Value;
  /** The app's own object, to be read with `originalOf`. Never leaves the page. */
  readonly original?: unknown;
}

/** `context` is a framework's; `key`, `object` and `action` are the runtime's; `system` comes from the browser. */
export const KEY_KINDS = ['context', 'key', 'object', 'action', 'system'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

export interface KeyRecord extends Named {
  readonly id: KeyId;
  readonly kind: KeyKind;
  /** What a view sees where no provider stands: the default, or the system's current value. */
  readonly value: Value;
}

export const EVENT_KINDS = [
  'input',
  'action',
  'mutation',
  'environment',
  'render',
  'effect',
  'request',
  'navigation',
  'error',
  'console',
] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

export const OUTCOMES = ['started', 'finished', 'failed', 'cancelled', 'debounced'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const REASON_KINDS = ['mount', 'prop', 'cell', 'key', 'parent', 'forced', 'dependency'] as const;

/** Why a view rendered or an effect ran. */
export interface Reason {
  readonly kind: (typeof REASON_KINDS)[number];
  /** A prop's name. */
  readonly name?: string | undefined;
  /** A cell's or key's id, or a dependency's index. */
  readonly id?: number | undefined;
  /** The new value has another identity but is equal by value. */
  readonly equal?: boolean | undefined;
}

export interface EventRecord extends Named {
  /** Numbered upward across steps. */
  readonly id: EventId;
  readonly step: number;
  readonly kind: EventKind;
  /** Milliseconds since the page loaded. */
  readonly time: number;
  /** For a mutation, the cell's owner; for an environment change, the provider. */
  readonly view?: ViewId | undefined;
  /** The view whose code, or binding, made the write. */
  readonly writer?: ViewId | undefined;
  readonly cause?: EventId | undefined;
  readonly inferred?: boolean | undefined;
  readonly cell?: CellId | undefined;
  readonly key?: KeyId | undefined;
  /** Set on mutations and environment changes. */
  readonly before?: Value;
  readonly after?: Value;
  /** What else there is to see: a reducer's action, a request's headers, an input's target. */
  readonly detail?: Value;
  readonly why?: readonly Reason[] | undefined;
  /** A finer kind: `run`, `cleanup`, `strict` (StrictMode's extra run), `task`, `timer`, `storage`, `override`… */
  readonly tag?: string | undefined;
  /** The app's own action object. Never leaves the page. */
  readonly original?: unknown;
  /** A render that returned the same output as the last, handlers aside, and changed nothing by rendering its children. */
  readonly needless?: boolean | undefined;
  // For work that ends in a later step, that step's `Ending` fills these in.
  outcome?: Outcome | undefined;
  /** Milliseconds. For a render, the view's own time, without its children's; absent where nothing measures it. */
  duration?: number | undefined;
  /** An HTTP status, the reason for a failure, or `FOUND_LATE`. */
  status?: string | undefined;
}

/** The name of the timer in which a dev server applies an edit. */
export const HOT_EDIT = 'hot edit';

export function isHotEdit({ tag, name }: EventRecord): boolean {
  return tag === 'timer' && name === HOT_EDIT;
}
/** The tag of a change that the app made inside an object which it kept. */
export const IN_PLACE = 'in place';
/** The tag of an `effect` that stands for a write of the value that the state already had, as a stale function makes. */
export const SAME_VALUE = 'same value';
/** The status of a change in place that no write showed: it was made before its event, at a line that is not known. */
export const FOUND_LATE = 'found late';

/** The tag of an effect in which a Suspense boundary waits. It is named after who suspended, or empty for a `lazy`. */
export const SUSPENSE_WAIT = 'suspense';
/** The tag of an action in which TanStack Query fetches or mutates. */
export const QUERY = 'query';

export interface Ending {
  readonly event: EventId;
  readonly outcome: Outcome;
  readonly duration: number;
  readonly status?: string | undefined;
}

/** No `before` means added, no `after` means removed. Having both lets a tree move in either direction. */
export interface Change<T> {
  readonly id: number;
  before: T | undefined;
  after: T | undefined;
}

export interface Changes {
  readonly views: readonly Change<ViewRecord>[];
  readonly cells: readonly Change<CellRecord>[];
  readonly keys: readonly Change<KeyRecord>[];
}

export interface Step extends Changes {
  readonly number: number;
  readonly time: number;
  readonly events: readonly EventRecord[];
  readonly endings: readonly Ending[];
  /** Set if the step was thinned at the history's limit: how many renders and effects it lost, besides its props. */
  readonly dropped?: number | undefined;
}

/** All records at one step, as changes to an empty tree. */
export interface Checkpoint extends Changes {
  readonly number: number;
}

export function isState(cell: { kind: CellKind }): boolean {
  return cell.kind !== 'ref' && cell.kind !== 'id' && cell.kind !== 'typed';
}

export function isFoundLate({ tag, status }: EventRecord): boolean {
  return tag === IN_PLACE && status === FOUND_LATE;
}

export function isLibrary(record: Named | undefined): boolean {
  return record?.site?.origin?.library ?? false;
}
