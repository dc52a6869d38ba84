// React's private names, checked against 18.3 and 19.3. Other files reach them only through these functions.

export { COMPONENT_CREATED, CONTEXT_CREATED, CONTEXT_VALUES } from './internals/constants.ts';
export * from './internals/boundaries.ts';
export * from './internals/contexts.ts';
export * from './internals/owners.ts';
export * from './internals/renderer.ts';
export * from './internals/roots.ts';
export * from './internals/server-components.ts';
export * from './internals/state.ts';
export * from './internals/tree.ts';
export * from './internals/values.ts';
export type * from './internals/types.ts';
