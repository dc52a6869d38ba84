import type { CellKind, ViewKind } from '../../core/model.ts';
import { type Describer, functionName, ownValue } from '../../core/value/shape.ts';
import { isNode } from '../page/nodes.ts';

// React's private names, checked against 18.3 and 19.3. Other files reach them only through these functions.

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

type Notes = Partial<ServerRender>[] | null | undefined;

/** An element, a list, or a placeholder for either, from the server. */
interface Streamed {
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

export interface FiberRoot {
  current: Fiber;
  containerInfo: unknown;
  pendingLanes: number;
  suspendedLanes: number;
  pingedLanes: number;
  timeoutHandle: unknown;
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

type ErrorHandler = (fiber: Fiber) => unknown;

interface ElementType {
  displayName?: string;
  render?: ElementType;
  type?: ElementType;
  _context?: Context;
}

interface Dependency {
  context: Context;
  next: Dependency | null;
}

interface Update {
  lane: number;
  action?: unknown;
  payload?: unknown;
  next: Update | null;
}

interface ClassQueue {
  baseState: unknown;
  firstBaseUpdate: Update | null;
  shared: { pending: Update | null };
}

interface Hook {
  memoizedState: unknown;
  baseQueue: Update | null;
  queue: { pending?: Update | null; lastRenderedReducer?: unknown; getSnapshot?: unknown } | null;
  next: Hook | null;
}

const FUNCTION = 0;
const CLASS = 1;
/** 18 only: a function on its first render. */
const INDETERMINATE = 2;
const ROOT = 3;
const PORTAL = 4;
const ELEMENT = 5;
const FRAGMENT = 7;
const CONSUMER = 9;
const PROVIDER = 10;
const FORWARD_REF = 11;
const SUSPENSE = 13;
/** A memo with a comparison, or around anything but a plain function. Its only child is the component. */
const MEMO = 14;
const SIMPLE_MEMO = 15;
const ACTIVITY = 31;

const LAZY = Symbol.for('react.lazy');
const ELEMENT_BRANDS: unknown[] = [Symbol.for('react.transitional.element'), Symbol.for('react.element')];

const PROFILE_MODE = 2;
const PERFORMED_WORK = 1;
const DID_CAPTURE = 128;
const PASSIVE_WORK = 2064;

const KINDS: (ViewKind | undefined)[] = [];
for (const tag of [FUNCTION, CLASS, INDETERMINATE, CONSUMER, FORWARD_REF, SIMPLE_MEMO]) KINDS[tag] = 'component';
KINDS[ROOT] = 'root';
KINDS[PORTAL] = 'portal';
KINDS[PROVIDER] = 'provider';
KINDS[SUSPENSE] = 'suspense';

/** The last thing that a development build assigns in `createContext`. */
export const CONTEXT_CREATED = '_currentRenderer2';
/** The last thing that a development build assigns to a new class instance, before its first render. */
export const COMPONENT_CREATED = '_reactInternalInstance';
/** Where readers find a context's value during a render: react-dom's, and those of a renderer inside it. */
export const CONTEXT_VALUES = ['_currentValue', '_currentValue2'] as const;

// The tree

export const parentOf = (fiber: Fiber): Fiber | null => fiber.return;
export const childOf = (fiber: Fiber): Fiber | null => fiber.child;
export const siblingOf = (fiber: Fiber): Fiber | null => fiber.sibling;
/** Each element has two fibers that take turns. During a commit this is the one that is replaced. */
export const twinOf = (fiber: Fiber): Fiber | null => fiber.alternate;
export const deletedFrom = (fiber: Fiber): Fiber[] | null => fiber.deletions;
export const hasMoved = (fiber: Fiber, previous: Fiber): boolean => fiber.index !== previous.index;
export const didRender = (fiber: Fiber): boolean => (fiber.flags & PERFORMED_WORK) !== 0;
/** Fast Refresh has swapped its function. */
export const isEdited = (fiber: Fiber, previous: Fiber): boolean => fiber.type !== previous.type;
export const didCatch = (fiber: Fiber): boolean => (fiber.flags & DID_CAPTURE) !== 0;
export const viewKindOf = (fiber: Fiber): ViewKind | undefined => KINDS[fiber.tag];
export const isClass = (fiber: Fiber): boolean => fiber.tag === CLASS;
export const hasHooks = ({ tag }: Fiber): boolean =>
  tag === FUNCTION || tag === FORWARD_REF || tag === SIMPLE_MEMO || tag === INDETERMINATE;
/** React has just cleared the fiber's hooks, and is about to call its function. */
export const isStartingRender = (fiber: Fiber): boolean => fiber.memoizedState === null && fiber.updateQueue === null;
/** A class's state; for a function, its list of hooks, which is new each time it is called. */
export const stateOf = (fiber: Fiber): unknown => fiber.memoizedState;
export const componentOf = (fiber: Fiber): Component => fiber.stateNode as Component;
export const fiberOfComponent = (component: Component): Fiber | undefined => component._reactInternals;
export const propsOf = (fiber: Fiber): object => (isClass(fiber) ? componentOf(fiber).props : fiber.pendingProps);
export const nodeOf = ({ stateNode }: Fiber): Node | undefined => (isNode(stateNode) ? stateNode : undefined);

/** React times each render by itself if it finds a tool's hook as it loads. */
export const ownTimeOf = (fiber: Fiber): number | undefined =>
  fiber.mode & PROFILE_MODE ? fiber.selfBaseDuration : undefined;
/** An element's props, a fragment's or a portal's children, or a text. */
export const inputOf = (fiber: Fiber): unknown => fiber.pendingProps;
export const isElement = (object: object): boolean => ELEMENT_BRANDS.includes(ownValue(object, '$$typeof'));

export function loneElementOf(fiber: Fiber): Node | undefined {
  return fiber.tag === ELEMENT && !fiber.sibling ? nodeOf(fiber) : undefined;
}

/** React copies all the siblings of whatever it updates. A class may have taken up writes and show no sign of it. */
export function isMereCopy(fiber: Fiber, previous: Fiber): boolean {
  return (
    fiber.child === previous.child &&
    fiber.memoizedProps === previous.memoizedProps &&
    fiber.memoizedState === previous.memoizedState &&
    fiber.index === previous.index &&
    fiber._debugInfo === previous._debugInfo &&
    fiber.tag !== CLASS &&
    !didRender(fiber)
  );
}

export function fiberOfNode(node: Node): Fiber | undefined {
  const key = Object.keys(node).find((name) => name.startsWith('__reactFiber$'));
  return key ? (ownValue(node, key) as Fiber) : undefined;
}

/** The fiber that the app's element made: a memo, rather than the component inside it. */
export function outermostOf(fiber: Fiber): Fiber {
  return fiber.return?.tag === MEMO ? outermostOf(fiber.return) : fiber;
}

export const keyOf = (fiber: Fiber): string | undefined => fiber.key ?? undefined;
export const placeOf = (fiber: Fiber): string => fiber.key ?? String(fiber.index);

/** The function or class, inside any memo or forwardRef. Nothing for a consumer. */
export function functionOf(fiber: Fiber): Function | undefined {
  const type = fiber.tag === FORWARD_REF ? fiber.type.render : fiber.type;
  return typeof type === 'function' ? type : undefined;
}

export function displayNameOf(fiber: Fiber): string | undefined {
  if (fiber.tag === CONSUMER) return `${fiber.type._context?.displayName ?? 'Context'}.Consumer`;
  return typeName(outermostOf(fiber).elementType, ownDisplayName) || typeName(fiber.type, ownDisplayName) || undefined;
}

function ownDisplayName(type: ElementType): string {
  // `styled` and its kind define it as a plain value; a subclass must not take its parent's.
  const name = ownValue(type, 'displayName');
  return typeof name === 'string' ? name : '';
}

function typeName(type: unknown, read: (type: ElementType) => string): string {
  if (typeof type === 'function') return read(type as ElementType);
  if (typeof type !== 'object' || type === null) return '';
  const wrapper = type as ElementType;
  // On memo and forwardRef it is React's own accessor.
  const name = wrapper._context ? undefined : wrapper.displayName;
  return typeof name === 'string' ? name : typeName(wrapper.type ?? wrapper.render, read);
}

// Owners

/** In an element's stack, the frame from which React called the component. */
export const OUTERMOST_FRAME = /react.stack.bottom.frame/;

export const ownerOf = (fiber: Fiber): Fiber | ServerRender | null | undefined => fiber._debugOwner;
export const isFiber = (owner: Fiber | ServerRender): owner is Fiber => 'tag' in owner;
export const noteOf = (fiber: Fiber): unknown => fiber._debugSource;
export const traceOf = (fiber: Fiber): Error | undefined => fiber._debugStack ?? undefined;

export function tracedElement(value: unknown): { props: object; trace: Error } | undefined {
  const trace = value instanceof Object && isElement(value) && ownValue(value, '_debugStack');
  return trace ? { props: ownValue(value, 'props') as object, trace: trace as Error } : undefined;
}

/** Fast Refresh renders and commits a hot edit within this one call. */
export function aroundRefresh(injected: Injected, around: (refresh: () => void) => void): void {
  const { scheduleRefresh } = injected;
  if (scheduleRefresh) injected.scheduleRefresh = (...args) => around(() => scheduleRefresh(...args));
}

// Server Components

function rendersIn(notes: Notes): ServerRender[] | undefined {
  const renders = notes?.filter((note): note is ServerRender => typeof note.name === 'string');
  return renders?.length ? renders : undefined;
}

/** Those whose output begins at the fiber, outermost first. */
export const serverRendersOf = (fiber: Fiber): ServerRender[] | undefined => rendersIn(fiber._debugInfo);

/** Those that returned a list which is all of the fiber's children. React notes these on the list, and on no fiber. */
export function serverRendersOfChildren(fiber: Fiber): ServerRender[] | undefined {
  const props = fiber.pendingProps as { children?: unknown } | null;
  let list = (fiber.tag === FRAGMENT ? props : props?.children) as Streamed | null | undefined;
  while (list?.$$typeof === LAZY) list = list._payload?.value;
  const renders = Array.isArray(list) ? rendersIn((list as Streamed)._debugInfo) : undefined;
  if (!renders || fiber._debugInfo?.includes(renders[0]!)) return undefined;
  // A component need not render its children, or only them.
  const first = fiber.child?.pendingProps;
  const isOutput = viewKindOf(fiber) !== 'component' || (list as Streamed[]).some((it) => (it?.props ?? it) === first);
  return isOutput && fiber.tag !== SUSPENSE ? renders : undefined;
}

/** A call that returned at once, which a cached one never does, is followed by one note, of the time. */
export function mayHaveWaited(render: ServerRender, fiber: Fiber): boolean {
  const notes = fiber._debugInfo ?? [];
  const at = notes.indexOf(render);
  return at < 0 || (at + 2 < notes.length && notes.slice(at + 1, at + 3).every((note) => note.name === undefined));
}

/** The stack of an element that it created: the one at the fiber, or else another Server Component's. */
export function traceInside(render: ServerRender, fiber: Fiber): Error | undefined {
  return (fiber._debugOwner === render ? fiber._debugStack : render.debugLocation) ?? undefined;
}

// Roots

export const rootOf = (rootFiber: Fiber): FiberRoot => rootFiber.stateNode as FiberRoot;
export const currentOf = (root: FiberRoot): Fiber => root.current;
export const containerOf = (root: FiberRoot): unknown => root.containerInfo;
export const elementOf = (rootFiber: Fiber): unknown => (rootFiber.memoizedState as { element: unknown }).element;
export const isEmptyRoot = (rootFiber: Fiber): boolean => elementOf(rootFiber) == null;
export const hasPassiveWork = (fiber: Fiber): boolean => ((fiber.flags | fiber.subtreeFlags) & PASSIVE_WORK) !== 0;

/** Work that waits for data does not count; a finished render that waits out React's reveal throttle does. */
export function hasWork(root: FiberRoot): boolean {
  return (root.pendingLanes & (~root.suspendedLanes | root.pingedLanes)) !== 0 || root.timeoutHandle !== -1;
}

/** Asked during the fiber's render: React is matching its output against markup from the server. */
export function isHydrating(fiber: Fiber): boolean {
  if (fiber.alternate) return false;
  for (let above = fiber.return; above; above = above.return) {
    const before = above.alternate?.memoizedState as { isDehydrated?: boolean; dehydrated?: unknown } | null;
    if (above.tag === ROOT) return before?.isDehydrated === true;
    if ((above.tag === SUSPENSE || above.tag === ACTIVITY) && before?.dehydrated) return true;
  }
  return false;
}

// Contexts

/** 18 wraps the context in a provider object; from 19 the context is its own provider. */
export const providedBy = ({ tag, type }: Fiber): Context | undefined =>
  tag === PROVIDER ? (type._context ?? (type as Context)) : undefined;
export const providedValue = (fiber: Fiber): unknown => fiber.pendingProps.value;
/** The second renderer's slot, which the DOM renderer never sets. Sure only while no other renderer is at work. */
export const defaultOf = (context: Context): unknown => context._currentValue2;
/** React's own contexts (cache, form status) have no provider. */
const isAppContext = (context: Context): boolean => Boolean(context.Provider);

/** Just made, and not a copy of one. A library may replace the provider later. */
export const isNewContext = (context: Context): boolean =>
  context.Provider === context || (context.Provider as ElementType | null)?._context === context;

export function contextsReadBy(fiber: Fiber): Context[] | undefined {
  let contexts: Context[] | undefined;
  for (let read = fiber.dependencies?.firstContext; read; read = read.next) {
    if (!isAppContext(read.context) || contexts?.includes(read.context)) continue;
    if (contexts) contexts.push(read.context);
    else contexts = [read.context];
  }
  return contexts;
}

// State

const firstHookOf = (fiber: Fiber): Hook | null => fiber.memoizedState as Hook | null;

/** The actions and class payloads that this render left for a later one, such as a transition's. */
export function waitingUpdates(fiber: Fiber): Set<unknown> | undefined {
  if (fiber.lanes === 0) return undefined;
  const waiting = new Set<unknown>();
  const collect = (first: Update | null | undefined): void => {
    // A lane of zero marks an update that was applied, and is kept to be applied again after a skipped one.
    for (let update = first; update; update = update.next === first ? null : update.next) {
      if (update.lane !== 0) waiting.add(update.action ?? update.payload);
    }
  };
  if (isClass(fiber)) {
    collect(fiber.updateQueue?.firstBaseUpdate);
    collect(fiber.updateQueue?.shared.pending);
  } else {
    for (let hook = firstHookOf(fiber); hook; hook = hook.next) {
      collect(hook.baseQueue);
      if (hook.queue?.lastRenderedReducer) collect(hook.queue.pending);
    }
  }
  return waiting;
}

/** What can be told of a function's state without seeing its hook calls. */
export function storedHooks(fiber: Fiber): [CellKind, unknown][] {
  const found: [CellKind, unknown][] = [];
  for (let hook = firstHookOf(fiber); hook; hook = hook.next) {
    if (hook.queue?.getSnapshot) found.push(['store', hook.memoizedState]);
    else if (hook.queue?.lastRenderedReducer) found.push(['state', hook.memoizedState]);
  }
  return found;
}

/** React warns unless all of these agree. */
export function replaceClassState(fiber: Fiber, state: unknown): void {
  componentOf(fiber).state = state;
  for (const twin of [fiber, fiber.alternate]) {
    if (twin) twin.memoizedState = state;
    if (twin?.updateQueue) twin.updateQueue.baseState = state;
  }
}

// The renderer

export const versionOf = (injected: Injected): string => injected.reconcilerVersion ?? injected.version ?? '';
export const packageOf = (injected: Injected): string | undefined => injected.rendererPackageName;
export const isDevelopment = (injected: Injected): boolean =>
  Boolean(injected.getCurrentFiber && injected.scheduleUpdate);
/** The fiber being rendered, or whose effect or ref is being run. */
export const activeFiber = (injected: Injected): Fiber | null => injected.getCurrentFiber?.() ?? null;

/** The object and property through which `react` finds the implementation of each hook. */
export function dispatcherPlace({ currentDispatcherRef: holder }: Injected): [object, string] | undefined {
  return holder && [holder, 'H' in holder ? 'H' : 'current'];
}

export type DispatcherRole = 'render' | 'idle' | 'other';

/** `idle` stands between components. `other` is React's for invalid calls, the server renderer's or a tool's. */
export function roleOfDispatcher({ useEffect, useState }: { useEffect?: unknown; useState?: unknown }): DispatcherRole {
  if (useEffect === useState) return 'idle';
  const source = String(useEffect);
  return /["'`]useEffect["'`]/.test(source) && !source.includes('warnInvalid') ? 'render' : 'other';
}

export function forceRender(injected: Injected, fiber: Fiber): void {
  // Props that differ from the next ones get past every bail-out. A memo compares keys, hence the extra one.
  for (const twin of [fiber, fiber.alternate]) {
    if (twin?.memoizedProps) twin.memoizedProps = { ...twin.memoizedProps, __strata: true };
  }
  injected.scheduleUpdate?.(fiber);
}

export function renderRoot(injected: Injected, root: FiberRoot, element: unknown): void {
  injected.scheduleRoot?.(root, element);
}

const lostElements = new WeakMap<FiberRoot, unknown>();

/** If an error that no boundary caught has just emptied the root: a way to render what it had, as Fast Refresh does. */
export function refillOf(injected: Injected, rootFiber: Fiber): (() => void) | undefined {
  if (!didCatch(rootFiber) || !isEmptyRoot(rootFiber)) return undefined;
  const root = rootOf(rootFiber);
  // The commit before was empty too, if the error came from filling the root again.
  const element = elementOf(rootFiber.alternate!) ?? lostElements.get(root);
  lostElements.set(root, element);
  return element ? () => injected.scheduleRoot?.(root, element) : undefined;
}

/** React asks DevTools before each class render whether to simulate an error; DevTools' answer still counts. */
export function beforeClassRender(injected: Injected, listener: (fiber: Fiber) => void): void {
  const { setErrorHandler } = injected;
  if (!setErrorHandler) return;
  injected.setErrorHandler = (handler) =>
    setErrorHandler((fiber) => {
      listener(fiber);
      return handler(fiber);
    });
  injected.setErrorHandler(() => null);
}

/** Elements, contexts, fibers and class instances each lead to the whole tree, so values show them by name only. */
export const describeReactObject: Describer = (object, prototype) => {
  if (prototype !== Object.prototype) {
    const isInternal = ['_reactInternals', '_internalRoot', 'memoizedProps', 'containerInfo'].some((key) =>
      Object.hasOwn(object, key),
    );
    const constructor = isInternal && prototype && ownValue(prototype, 'constructor');
    return constructor ? { type: 'opaque', label: functionName(constructor) } : undefined;
  }
  const brand = ownValue(object, '$$typeof');
  const kind = typeof brand === 'symbol' && brand.description?.startsWith('react.') && brand.description.slice(6);
  if (!kind) return undefined;
  if (!kind.endsWith('element')) return { type: 'opaque', label: typeName(object, anyName) || kind };
  const type = ownValue(object, 'type');
  const builtIn = typeof type === 'symbol' ? type.description?.slice(6) : undefined;
  return { type: 'element', label: typeof type === 'string' ? type : (builtIn ?? typeName(type, anyName)) };
};

const anyName = (type: ElementType): string => ownDisplayName(type) || functionName(type);
