import { isThenable } from '../../core/value/thenable.ts';
import { instances } from './instance.ts';
import { CATCH_ERROR, COMPONENT, type Component, type Options, type VNode } from './internals.ts';
import { force, host } from './now.ts';

const failed = new Set<Component>();

/**
 * A recorded or supposed value can make a render throw. No boundary hears of it, since its state and its reports belong
 * to the present. Preact leaves the view's last output in place.
 */
export function catchStagedErrors(options: Options): void {
  const next = options[CATCH_ERROR] as (...args: unknown[]) => unknown;
  options[CATCH_ERROR] = (error: unknown, vnode: VNode, ...rest: unknown[]) => {
    const component = host.staging && vnode[COMPONENT];
    if (!component || isThenable(error)) return next(error, vnode, ...rest);
    failed.add(component);
    const name = instances.get(component)?.info.name ?? 'A view';
    const reason = error instanceof Error ? `: ${error.message}` : '.';
    return host.notice({ topic: 'travel', text: `${name} threw on the values of this step${reason}` });
  };
}

/** The app's own way to render again when code has loaded is a write, and so is held. */
export function retryWhenLoaded(error: unknown, vnode: VNode): void {
  const component = host.staging && vnode[COMPONENT];
  if (!component || !isThenable(error)) return;
  const retry = (): void => force(() => host.staging && component.forceUpdate());
  void error.then(retry, () => {});
}

export function retryFailedRenders(): boolean {
  const components = [...failed];
  failed.clear();
  force(() => components.forEach((component) => component.forceUpdate()));
  return components.length > 0;
}
