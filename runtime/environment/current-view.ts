import { type Component, Fragment, options, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Environment } from './environment.ts';
import { definitions, Transform } from './key.ts';

// The only private names of Preact that the runtime uses. They are the same in Preact 10 and 11.
type HookListener = (component: Component, ...rest: unknown[]) => void;
type Mounted = Component & { __v?: Placed };
type Placed = VNode & { __?: Placed | null };

/** The component that is rendering. Preact tells only `options.__h`, so this listens there for one hook call. */
export function useCurrentComponent(): Component {
  const hooked = options as { __h?: HookListener | undefined };
  const listener = hooked.__h;
  let current!: Component;
  hooked.__h = (component, ...rest) => {
    current = component;
    listener?.(component, ...rest);
  };
  try {
    useMemo(() => 0, []);
  } finally {
    hooked.__h = listener;
  }
  return current;
}

/** The names of the app's components from the root down to this one. */
export function pathOf(component: Component): string[] {
  const path: string[] = [];
  // The topmost element is the one that `render` adds.
  for (let vnode = (component as Mounted).__v; vnode?.__; vnode = vnode.__) {
    const { type } = vnode;
    if (typeof type !== 'function' || type === Environment || type === Fragment) continue;
    if (definitions.has(type) || 'Consumer' in type || type === Transform) continue;
    path.unshift(type.displayName ?? type.name);
  }
  return path;
}
