import { isThenable } from '../../../core/value/thenable.ts';
import type { LiveCell, LiveView } from '../contract.ts';
import { isUnderEdit } from './edits.ts';
import { instances } from './instance.ts';
import { CATCH_ERROR, COMPONENT, type Component, type Options, type VNode } from './internals.ts';
import { overridesAt } from './overrides.ts';
import { nearestView } from './renders.ts';
import { force, host } from './running.ts';

const failed = new Set<Component>();

/** Call it before boundaries hear of the error, and the result after: by then the view may have gone. */
export function noteError(error: unknown, vnode: VNode): ((isCaught: boolean) => void) | undefined {
  if (isThenable(error)) return undefined;
  const component = vnode[COMPONENT];
  const view = (component && instances.get(component)?.view) ?? nearestView(vnode)?.view;
  const cause = view?.lastRender ? host.lastRenderOf(view) : undefined;
  return (isCaught) => host.threw({ error, view, cause, tag: isCaught ? 'caught' : 'uncaught' });
}

/**
 * In a replay, a recorded or "what if" value can make a render throw. The error is kept from error boundaries, since
 * their state and their reports belong to the present. Preact leaves the view's last output in place.
 */
export function catchReplayedErrors(options: Options): void {
  const next = options[CATCH_ERROR] as (...args: unknown[]) => unknown;
  options[CATCH_ERROR] = (error: unknown, vnode: VNode, ...rest: unknown[]) => {
    const component = host.inReplay && vnode[COMPONENT];
    if (!component || isThenable(error)) return next(error, vnode, ...rest);
    failed.add(component);
    const name = instances.get(component)?.info.name ?? 'A view';
    const reason = error instanceof Error ? `: ${error.message}` : '.';
    return host.notice({ topic: 'travel', text: `${name} threw on the values of this step${reason}` });
  };
}

/** The state in which a boundary above the view may keep an error. */
function stateAbove(view: LiveView): Map<LiveCell, unknown> {
  const values = new Map<LiveCell, unknown>();
  for (let at = view.parent; at; at = at.parent) {
    for (const cell of at.cells) if (cell.kind === 'state' || cell.kind === 'class') values.set(cell, cell.value);
  }
  return values;
}

/**
 * An override or an edited prop can make a view throw. Boundaries get the error as usual. But one that nothing
 * catches is only reported, since it would end Preact's queue of renders, and leave views that never render again.
 */
export function catchOverriddenErrors(options: Options): void {
  const next = options[CATCH_ERROR] as (...args: unknown[]) => unknown;
  options[CATCH_ERROR] = (error: unknown, vnode: VNode, ...rest: unknown[]) => {
    const component = !isThenable(error) && vnode[COMPONENT];
    const view = component && instances.get(component)?.view;
    if (!component || !view || (overridesAt(view).size === 0 && !isUnderEdit(view))) return next(error, vnode, ...rest);
    const before = stateAbove(view);
    try {
      next(error, vnode, ...rest);
    } catch (uncaught) {
      reportError(uncaught);
    }
    const changed = [...stateAbove(view)].filter(([cell, value]) => !Object.is(value, before.get(cell)));
    const retry = (): void => {
      // A class that had no state has had no cell.
      for (const [cell] of changed) if (cell.owner?.mounted) cell.write?.(before.has(cell) ? before.get(cell) : {});
      if (view.mounted) force(() => component.forceUpdate());
    };
    return host.failed({ view, thrower: view.name, error, retry });
  };
}

/** Renders a suspended view again once it has loaded. The app would do so with a state write, which a replay holds. */
export function retryWhenLoaded(error: unknown, vnode: VNode): void {
  const component = host.inReplay && vnode[COMPONENT];
  if (!component || !isThenable(error)) return;
  const retry = (): void => force(() => host.inReplay && component.forceUpdate());
  void error.then(retry, () => {});
}

export function retryFailedRenders(): boolean {
  const components = [...failed];
  failed.clear();
  force(() => components.forEach((component) => component.forceUpdate()));
  return components.length > 0;
}
