// The build puts these in place of the globals throughout the agent, so that it keeps the browser's own when the page
// replaces them, as zone.js and polyfills do.

export const { Map, MessageChannel, Set, URL, WeakMap, WeakRef, WeakSet } = globalThis;
export const queueMicrotask = globalThis.queueMicrotask.bind(globalThis);
/** An async function returns a native promise, even if the page replaced `Promise` before the agent ran. */
export const Promise = (async () => {})().constructor as PromiseConstructor;
