// The parts of React's own objects that the adapter reads.

export interface Fiber {
  tag: number;
  key: string | null;
  index: number;
  type: ElementType;
  elementType: ElementType | null;
  stateNode: unknown;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  deletions: Fiber[] | null;
  flags: number;
  subtreeFlags: number;
  lanes: number;
  mode: number;
  /** In development and profiling builds. */
  selfBaseDuration?: number;
  pendingProps: { value?: unknown };
  memoizedProps: object | null;
  memoizedState: unknown;
  updateQueue: ClassQueue | null;
  dependencies: { firstContext: Dependency | null } | null;
  /** From 19, in development. It also holds timings and what was awaited. */
  _debugInfo?: Notes;
  _debugOwner?: Fiber | ServerRender | null;
  /** 18 only. */
  _debugSource?: unknown;
  _debugStack?: Error | null;
}

export type Notes = Partial<ServerRender>[] | null | undefined;

/** An element, a list, or a placeholder for either, from the server. */
export interface Streamed {
  $$typeof?: symbol;
  props?: unknown;
  _payload?: { value?: Streamed };
  _debugInfo?: Notes;
}

/** One call of a Server Component. */
export interface ServerRender {
  name: string;
  key?: string | null;
  props?: unknown;
  debugLocation?: Error | null;
  owner?: ServerRender | null;
  debugStack?: Error | null;
}

type ErrorReporter = (error: unknown, info?: { componentStack?: string | null }) => void;

export interface FiberRoot {
  current: Fiber;
  containerInfo: unknown;
  pendingLanes: number;
  suspendedLanes: number;
  pingedLanes: number;
  timeoutHandle: unknown;
  onRecoverableError?: ErrorReporter;
  /** From 19. */
  onCaughtError?: ErrorReporter;
  onUncaughtError?: ErrorReporter;
}

/** What a renderer hands to the global hook. A production build has none of the functions. */
export interface Injected {
  version?: string;
  reconcilerVersion?: string;
  rendererPackageName?: string;
  currentDispatcherRef?: object;
  getCurrentFiber?: (() => Fiber | null) | null;
  scheduleUpdate?: ((fiber: Fiber) => void) | null;
  scheduleRoot?: ((root: FiberRoot, element: unknown) => void) | null;
  scheduleRefresh?: ((...args: unknown[]) => void) | null;
  setErrorHandler?: ((handler: ErrorHandler) => void) | null;
  setSuspenseHandler?: ((handler: ErrorHandler) => void) | null;
}

export interface Context {
  displayName?: string;
  Provider: unknown;
  _currentValue: unknown;
  _currentValue2: unknown;
}

export interface Component {
  props: object;
  state: unknown;
  updater: Updater;
  _reactInternals?: Fiber;
}

export type Updater = Record<
  'enqueueSetState' | 'enqueueReplaceState' | 'enqueueForceUpdate',
  (component: Component, ...rest: unknown[]) => void
>;

export type ErrorHandler = (fiber: Fiber) => unknown;

export interface ElementType {
  displayName?: string;
  render?: ElementType;
  type?: ElementType;
  _context?: Context;
}

export interface Dependency {
  context: Context;
  memoizedValue: unknown;
  next: Dependency | null;
}

export interface Update {
  lane: number;
  action?: unknown;
  payload?: unknown;
  next: Update | null;
}

export interface ClassQueue {
  baseState: unknown;
  firstBaseUpdate: Update | null;
  shared: { pending: Update | null };
}

export interface Hook {
  memoizedState: unknown;
  baseQueue: Update | null;
  queue: { pending?: Update | null; lastRenderedReducer?: unknown; getSnapshot?: unknown } | null;
  next: Hook | null;
}
