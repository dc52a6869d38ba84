import { isThenable } from '../../../core/value/thenable.ts';
import { recordWait } from '../suspense-waits.ts';
import { infoOf } from './component-types.ts';
import { instances } from './instance.ts';
import { COMPONENT, PARENT, type VNode } from './internals.ts';
import { placementAt } from './placement.ts';
import { host } from './running.ts';

/** The vnode has thrown. If that is a promise, records what its Suspense boundary now waits for. */
export function noteWait(promise: unknown, vnode: VNode): void {
  if (!isThenable(promise) || typeof vnode.type !== 'function') return;
  const { role, name } = infoOf(vnode.type);
  for (let above = vnode[PARENT]; above; above = above[PARENT]) {
    const view = above[COMPONENT] && instances.get(above[COMPONENT])?.view;
    if (view?.kind !== 'suspense') continue;
    return recordWait(host, view, {
      promise,
      name: role === 'wrapper' ? undefined : name,
      placement: placementAt(vnode),
    });
  }
}
