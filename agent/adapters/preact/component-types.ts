import type { Named, Site, ViewKind } from '../../../core/history/model.ts';
import { functionName } from '../../../core/value/shape.ts';
import { viewKinds } from './annotations.ts';
import { type ComponentType, type Context, contextProvidedBy, FORWARDS, isSuspense, SIGNAL_TEXT } from './internals.ts';

const CODE_LENGTH = 200;

/** What all instances of a component share about one hook call. */
export interface HookInfo extends Named {
  readonly label: string;
  /** Where each signal that the hook's factory makes is made. */
  readonly signalSites: Site[];
}

export interface TypeInfo extends Named {
  /** A `wrapper` (memo, lazy) and a signal's `text` are not views. */
  readonly role: ViewKind | 'wrapper' | 'text';
  readonly isClass: boolean;
  readonly provides: Context | undefined;
  readonly hooks: (HookInfo | undefined)[];
}

const infos = new WeakMap<ComponentType, TypeInfo>();

function isMemo(type: ComponentType): boolean {
  // In early preact/compat a `memo` has no `type`, and differs from `forwardRef` only in having no `render`.
  const wraps = typeof type.type === 'function' || (FORWARDS in type && !type.render);
  return wraps && type.prototype?.isReactComponent && !type.prototype.render;
}

/** The function that the app wrote. */
function unwrap(type: ComponentType): ComponentType {
  const inner = isMemo(type) ? type.type : '$$typeof' in type && type.render;
  return typeof inner === 'function' && inner !== type ? unwrap(inner) : type;
}

/** preact/compat makes up names such as `Memo(Row)`; any other `displayName` is the app's. */
function displayName(type: ComponentType): string | undefined {
  const given = [type, unwrap(type)].map((it) => it.displayName);
  return given.find((name): name is string => typeof name === 'string' && !/^(Memo|ForwardRef)\(|^$/.test(name));
}

export function typeName(type: unknown): string {
  if (typeof type !== 'function') return typeof type === 'string' ? type : 'text';
  return infoOf(type).name;
}

function roleOf(type: ComponentType): TypeInfo['role'] {
  if (isMemo(type) || type.displayName === 'Lazy') return 'wrapper';
  if (SIGNAL_TEXT.includes(type.displayName)) return 'text';
  return viewKinds.get(type) ?? (isSuspense(type) ? 'suspense' : 'component');
}

function describe(type: ComponentType): TypeInfo {
  const provides = contextProvidedBy(type);
  const role = provides ? 'provider' : roleOf(type);
  const isConsumer = type.contextType?.Consumer === type;
  const builtIn = provides ? 'Provider' : role === 'suspense' ? 'Suspense' : isConsumer ? 'Consumer' : undefined;
  const given = builtIn ?? displayName(type);
  const written = unwrap(type);
  // An early `forwardRef` is its own `render`, and only the name that it made up tells what it wraps.
  const isOpaque = written.render === written;
  const name = isOpaque ? /\((.*)\)/.exec(String(written.displayName))?.[1] : functionName(written);
  return {
    role,
    provides,
    name: given ?? (name || 'Anonymous'),
    named: given !== undefined,
    site: builtIn || isOpaque ? undefined : { code: Function.prototype.toString.call(written).slice(0, CODE_LENGTH) },
    isClass: role !== 'suspense' && typeof type.prototype?.render === 'function',
    hooks: [],
  };
}

export function infoOf(type: ComponentType): TypeInfo {
  let info = infos.get(type);
  if (!info) infos.set(type, (info = describe(type)));
  return info;
}

/** The fallback name counts hooks of one kind: `state 2`. */
export function hookInfo({ hooks }: TypeInfo, index: number, label: string, site?: Site): HookInfo {
  const known = hooks[index];
  if (known?.label === label) return known;
  const ordinal = hooks.filter((hook, i) => i < index && hook?.label === label).length + 1;
  return (hooks[index] = { label, name: `${label} ${ordinal}`, site, signalSites: [] });
}
