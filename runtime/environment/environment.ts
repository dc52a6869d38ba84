import type { Component, ComponentChildren } from 'preact';
import { inspector } from '../inspector.ts';
import { APPLY, definitions, type Modifiers } from './key.ts';

export interface EnvironmentProps {
  /** Applied outermost first, so a later one wins. Keep the same keys in the same order, or the children re-mount. */
  values: Modifiers;
  children?: ComponentChildren;
}

function wrap(children: ComponentChildren, modifiers: Modifiers): ComponentChildren {
  return APPLY in modifiers ? modifiers[APPLY](children) : modifiers.reduceRight(wrap, children);
}

/** Changes the environment for the views below it. */
export function Environment({ values, children }: EnvironmentProps): ComponentChildren {
  return wrap(children, values);
}

/** Views below it see the defaults of all keys, and no provided objects. Plain Preact contexts pass through. */
export function Isolated(this: Component, { children }: { children?: ComponentChildren }): ComponentChildren {
  // `this.context` holds the nearest mounted provider of each context, and a child context can take entries away.
  this.getChildContext = () =>
    Object.fromEntries(
      Object.entries<object | undefined>(this.context)
        .filter(([, provider]) => provider && definitions.has(provider.constructor))
        .map(([id]) => [id, undefined]),
    );
  return children;
}

if (process.env.NODE_ENV !== 'production') {
  inspector?.component(Environment, 'provider');
  inspector?.component(Isolated, 'isolated');
}
