import { useEffect, useMemo } from 'preact/hooks';
import { inspector } from './inspector.ts';

/** `useEffect` for the runtime's own needs, which the timeline leaves out. */
export function useLifetime(start: () => (() => void) | undefined, dependencies: readonly unknown[]): void {
  useEffect(process.env.NODE_ENV !== 'production' && inspector ? inspector.plumbing(start) : start, dependencies);
}

/** Gives the value from the view's latest render. Not a ref, because a replay restores refs. */
export function useLatest<T>(value: T): { current: T } {
  const latest = useMemo(() => ({ current: value }), []);
  latest.current = value;
  return latest;
}
