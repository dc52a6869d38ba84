// Vite's watcher drops a save that comes within 50 ms of the last, and a test can be that quick.
// With this setting it reports every save, once the file has stopped changing.
export const watch = { awaitWriteFinish: { stabilityThreshold: 20, pollInterval: 10 } };
