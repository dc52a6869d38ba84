import { isThenable } from '../../../core/value/thenable.ts';
import { instances } from './instance.ts';
import { CATCH_ERROR, COMPONENT, type Component, type Options, type VNode } from './internals.ts';
import { force, host } from './running.ts';

const failed = new Set<Component>();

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
