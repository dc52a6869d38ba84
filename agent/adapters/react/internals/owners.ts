import { ownValue } from '../../../../core/value/shape.ts';
import { isElement } from './tree.ts';
import type { Fiber, Injected, ServerRender } from './types.ts';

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
