import type { Status } from '../../core/protocol/messages.ts';
import type { Failure } from '../adapters/replay-contract.ts';
import { shorten } from '../page/shorten.ts';
import { type Key, valueSeenBy, type View } from './live.ts';
import type { Notices } from './notices.ts';
import type { Views } from './views.ts';

export type Setting = { readonly value: unknown } | undefined;

function pathOf(view: View): string {
  let path = '';
  for (let at: View | undefined = view; at; at = at.parent) path = `${JSON.stringify([at.name, at.pathPart])}${path}`;
  return path;
}

function rootOf(view: View): View {
  while (view.parent) view = view.parent;
  return view;
}

/** The overrides of the present. Each belongs to a place in the tree, and so outlasts the view that is mounted there. */
export class Overrides {
  readonly #views: Views;
  readonly #notices: Notices;
  /** The latest view at each place that has overrides. It keeps them when it unmounts. */
  readonly #byPath = new Map<string, View>();
  /** Spares nearly all views the making of a path. */
  readonly #names = new Set<string>();
  #retries: Failure['retry'][] = [];

  constructor(views: Views, notices: Notices) {
    this.#views = views;
    this.#notices = notices;
  }

  /** Those whose view is off the page. A component and its provider hold one between them. */
  get waiting(): NonNullable<Status['waitingOverrides']> {
    const gone = new Set([...this.#byPath.values()].filter(({ mounted }) => !mounted));
    const isShared = ({ kind, parent, overrides }: View, key: Key): boolean =>
      kind === 'provider' && !!parent && gone.has(parent) && Object.is(parent.overrides!.get(key), overrides!.get(key));
    return [...gone].flatMap((view) =>
      [...view.overrides!.keys()].flatMap((key) => (isShared(view, key) ? [] : { view: view.id, key: key.id })),
    );
  }

  /** Sets or clears one. The view need not have rendered yet. */
  set(view: View, key: Key, setting: Setting): void {
    if (!setting && !view.overrides?.has(key)) return;
    const before = valueSeenBy(view, key);
    if (setting) (view.overrides ??= new Map()).set(key, setting.value);
    else view.overrides?.delete(key);
    this.note(view);
    if (!view.mounted) return;
    this.#views.recordOverride(view, key, before, valueSeenBy(view, key));
    view.adapter.control?.applyOverride(view, key);
  }

  /** Without a view or a key, for all. */
  clearWaiting(viewId?: number, keyId?: number): void {
    for (const view of this.#byPath.values()) {
      const ids = [view.id, view.kind === 'provider' && view.parent?.id];
      if (view.mounted || !ids.includes(viewId ?? view.id)) continue;
      for (const key of view.overrides!.keys()) if ((keyId ?? key.id) === key.id) this.set(view, key, undefined);
    }
  }

  /** Gives a new view the overrides of its place. */
  handOn(view: View): void {
    const holder = this.#names.has(view.name) ? this.#byPath.get(pathOf(view)) : undefined;
    // A framework may create the new view before it removes the old. But two roots may also be alike.
    if (holder && (!holder.mounted || rootOf(holder) === rootOf(view))) view.overrides = new Map(holder.overrides);
  }

  /** The view now stands for its place. */
  note(view: View): void {
    if (view.overrides?.size) this.#names.add(view.name);
    if (view.overrides?.size) this.#byPath.set(pathOf(view), view);
    else if (this.#names.has(view.name)) this.#byPath.delete(pathOf(view));
  }

  /** A replay gives the mounted views the overrides of the step that it shows. */
  beforeReplay(): void {
    for (const [path, view] of this.#byPath) if (view.mounted) this.#byPath.delete(path);
  }

  afterReplay(): void {
    for (const view of this.#views.all.list()) this.note(view);
  }

  /** Tells the user, if there is an override above or below what failed. */
  noteFailure({ view, thrower, error, retry }: Failure): void {
    const path = pathOf(view as View);
    if (![...this.#byPath.keys()].some((it) => it.startsWith(path) || path.startsWith(it))) return;
    this.#retries.push(retry);
    const what = error instanceof Error ? `${error.name}: ${error.message}` : typeof error === 'string' && error;
    const text = `${thrower ?? 'A view'} threw while an override was set${what ? `: ${shorten(what)}` : '.'}`;
    this.#notices.add({ topic: 'override', text });
  }

  /** The overrides have changed: what failed under them gets another try. */
  retryFailed(): void {
    this.#notices.clear('override');
    for (const retry of this.#retries.splice(0)) retry();
  }
}
