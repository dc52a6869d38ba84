// The build puts these in place of the globals throughout the agent, so that it keeps the browser's own when the page
// replaces them, as zone.js and polyfills do.

export const { Map, MessageChannel, Set, URL, WeakMap, WeakRef, WeakSet } = globalThis;
export const queueMicrotask = globalThis.queueMicrotask.bind(globalThis);
/** An async function gives the engine's own, even if the page got there before the agent. */
export const Promise = (async () => {})().constructor as PromiseConstructor;
