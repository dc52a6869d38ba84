import { ownValue } from '../../../core/value/shape.ts';
import { isNode } from '../../page/nodes.ts';

// Every private name of Preact and @preact/signals that the adapter uses, as minified in their published builds.
// A name is the same in Preact 10 and 11 unless its comment says otherwise.

export const BEFORE_DIFF = '__b';
export const BEFORE_RENDER = '__r';
export const COMMIT = '__c';
export const CATCH_ERROR = '__e';
export const HOOK_CALL = '__h';
/** Set for renders that reach no page: preact-render-to-string's, and Preact Devtools' look at hooks. */
export const SKIP_EFFECTS = '__s';

export type Options = Record<string, unknown>;

/** Also the name under which a container keeps its root vnode. */
export const CHILDREN = '__k';
export const PARENT = '__';
export const DOM = '__e';
export const COMPONENT = '__c';
/** Since 10.19. */
export const INDEX = '__i';
/** The signals bound to an element's attributes. */
export const BOUND_PROPS = '__np';
/** The JSX compiler's note of where the element is written. */
export const NOTE = '__source';
const FLAGS = '__u';
const HYDRATES = 32;

export interface VNode {
  type: ComponentType | string | null;
  props: Record<string, unknown>;
  key?: unknown;
  [CHILDREN]?: (VNode | null)[] | null;
  [PARENT]?: VNode | null;
  [DOM]?: Node | null;
  [COMPONENT]?: Component | null;
  [INDEX]?: number;
  [FLAGS]?: number;
  [NOTE]?: unknown;
  [BOUND_PROPS]?: Record<string, Signal>;
}

/** Whether a vnode that has just thrown was hydrating, and so will hydrate when it next renders. */
export function willResumeHydration(vnode: VNode): boolean {
  return ((vnode[FLAGS] ?? 0) & HYDRATES) !== 0;
}

export interface ComponentType extends Function {
  displayName?: unknown;
  contextType?: Context;
  getDerivedStateFromError?(error: unknown): unknown;
  /** What `memo` wraps. */
  type?: unknown;
  /** What `forwardRef` wraps. */
  render?: unknown;
}

/** Set on what `memo` and `forwardRef` return. */
export const FORWARDS = '__f';

export const VNODE = '__v';
export const CONTEXT_MAP = '__n';
export const NEXT_STATE = '__s';
/** Lifecycles, `setState` callbacks and layout effects that run at the commit. */
export const CALLBACKS = '__h';
/** Null once unmounted, and while suspended. Preact 11's portals have it as a prop too. */
export const PARENT_DOM = '__P';
export const HOOKS = '__H';
export const SLOTS = '__';
export const PENDING_EFFECTS = '__h';
/** The signal effect that re-renders a component. */
export const UPDATER = '__$u';

export interface Provider {
  props: { value?: unknown };
  sub(reader: Component): void;
}

export type ContextMap = Record<string, Provider | undefined>;
export type State = Record<string, unknown>;

export interface Component extends Partial<Pick<Provider, 'sub'>> {
  props: Record<string, unknown>;
  state: State;
  context: unknown;
  setState: (this: Component, update: unknown, callback?: unknown) => void;
  forceUpdate: (this: Component, callback?: unknown) => void;
  componentDidMount?: (() => void) | undefined;
  componentDidUpdate?: unknown;
  componentDidCatch?(error: unknown, info: object): void;
  componentWillUnmount?: (() => void) | undefined;
  [VNODE]: VNode;
  [CONTEXT_MAP]: ContextMap;
  [NEXT_STATE]?: State;
  [CALLBACKS]: unknown[];
  [PARENT_DOM]?: object | null;
  [HOOKS]?: { [SLOTS]: object[]; [PENDING_EFFECTS]: unknown[] } | null;
  [UPDATER]?: Effect;
}

/** Whether a render is queued. Preact 10 has a boolean for that, Preact 11 a bit in its flags. */
export function isDirty(component: Component): boolean {
  const { __d, __g = 0 } = component as { __d?: boolean; __g?: number };
  return !!component[PARENT_DOM] && (__d === true || (__g & 8) !== 0);
}

/** A vnode's `constructor` is undefined in Preact 10, and a symbol in Preact 11. */
export function majorOf(vnode: VNode): string {
  return vnode.constructor === undefined ? '10' : '11';
}

export function isPortal({ props }: VNode): boolean {
  return PARENT_DOM in props || ('__v' in props && Object.values(props).some((it) => isNode(it)));
}

export function isSuspense(type: ComponentType): boolean {
  return typeof type.prototype?.__c === 'function' && typeof type.prototype.render === 'function';
}

/** Has a Suspense show its fallback, as if a child had thrown a promise. Gives the function that resolves that. */
export function suspend(suspense: Component): () => void {
  let resolve: () => void;
  // oxlint-disable-next-line unicorn/no-thenable -- Unlike a promise, it calls back at once.
  const promise = { then: (onResolved: () => void) => (resolve = onResolved) };
  (suspense as Component & { __c: Function }).__c(promise, { [COMPONENT]: { forceUpdate() {} } });
  return () => resolve();
}

export function isVNode(object: object): object is VNode {
  return Object.hasOwn(object, CHILDREN) && Object.hasOwn(object, 'props') && Object.hasOwn(object, '__v');
}

export const CONTEXT_ID = '__c';
export const DEFAULT_VALUE = '__';

export interface Context {
  Provider?: unknown;
  Consumer?: unknown;
  displayName?: unknown;
  [CONTEXT_ID]: string;
  [DEFAULT_VALUE]: unknown;
}

export function isContext(value: unknown): value is Context {
  const id = value instanceof Object && ownValue(value, CONTEXT_ID);
  return typeof id === 'string' && id.startsWith('__cC');
}

/** A context is its own provider. Early in Preact 10 the provider was a function that pointed at its context. */
export function contextProvidedBy(type: ComponentType): Context | undefined {
  const { __l, __ } = type as { __l?: unknown; __?: unknown };
  return [type, __l, __].find((it): it is Context => isContext(it) && it.Provider === type);
}

export const STATE_HOOK = 1;
export const REDUCER_HOOK = 2;
export const EFFECT_HOOK = 3;
export const LAYOUT_HOOK = 4;
export const REF_HOOK = 5;
export const MEMO_HOOK = 7;
export const CALLBACK_HOOK = 8;
export const ID_HOOK = 11;

/** Of a hook's slot: `[state, dispatch]`, an effect's callback or a memoised value. */
export const VALUE = '__';
/**
 * Until 10.22 a memo's new value goes here. After each render, Preact copies this field to `VALUE` in every slot where
 * it is not Preact's own "empty" marker.
 */
export const PENDING_VALUE = '__V';
export const NEXT_VALUE = '__N';
export const DEPENDENCIES = '__H';
export const NEXT_DEPENDENCIES = 'u';
/** The same, in earlier releases of Preact 10. */
export const EARLY_NEXT_DEPENDENCIES = 'i';
export const CLEANUP = '__c';

/** compat's `useSyncExternalStore`, like each shim of it, keeps `{ instance: { value, getSnapshot } }` in a state hook. */
export function isStoreState(state: unknown): boolean {
  try {
    const keys = Array.isArray(state) ? [] : Object.keys(state ?? 0);
    const fields = keys.length === 1 ? ownValue(state as object, keys[0]!) : undefined;
    return /^(__,\w+|_?value,_?getSnapshot)$/.test(Object.keys(fields ?? 0).join());
  } catch {
    return false;
  }
}

/** The hook after the store's state hook is a layout effect that depends on `[subscribe, value, getSnapshot]`. */
export function storeSnapshot(component: Component, index: number): unknown {
  const slot = component[HOOKS]?.[SLOTS][index + 1] as Record<string, unknown[] | undefined> | undefined;
  return (slot?.[NEXT_DEPENDENCIES] ?? slot?.[EARLY_NEXT_DEPENDENCIES] ?? slot?.[DEPENDENCIES])?.[1];
}

/** Preact 11 calls `Symbol.for` with this name as it loads. */
export const VNODE_MARKER = 'pv';
/** Preact 10 sets this on a function as it loads. */
export const QUEUE_LENGTH = '__r';

export const SIGNAL_BRAND = 'preact-signals';
/** The component that shows a signal placed in JSX, by its present name and its earlier one. */
export const SIGNAL_TEXT: unknown[] = ['ReactiveTextNode', '_st'];

export const CURRENT = 'v';
export const VERSION = 'i';
export const REFRESH = 'h';
export const NOTIFY = 'N';
export const BODY = 'x';
export const RUN = 'c';
const SOURCES = 's';

interface Link {
  S: Signal;
  t: Effect;
  i: number;
  p?: Link;
  n?: Link;
}

export interface Signal {
  value: unknown;
  name?: string | undefined;
  subscribe(listener: () => void): () => void;
  [CURRENT]: unknown;
  [VERSION]: number;
  [REFRESH](this: Signal): boolean;
  /** A computed's function. */
  [BODY]?: () => unknown;
  [SOURCES]?: Link;
}

export interface Effect {
  name?: string | undefined;
  [RUN](this: Effect): void;
  [NOTIFY](this: Effect): void;
  /** Undefined once disposed. */
  [BODY]?: (() => unknown) | undefined;
  [SOURCES]?: Link;
}

/**
 * The signals that an effect or a computed read. During its run, `SOURCES` points at the tail of the linked list, and a
 * link that has not been read again has the version -1.
 */
export function sourcesOf(target: Effect | Signal | undefined): Signal[] {
  const sources: Signal[] = [];
  let link = target?.[SOURCES];
  while (link?.p) link = link.p;
  for (; link; link = link.n) if (link.i !== -1) sources.push(link.S);
  return sources;
}

export function firstSubscriber(signal: Signal): Effect | undefined {
  return (signal as { t?: Link }).t?.t;
}
