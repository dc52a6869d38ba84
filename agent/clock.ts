// Taken before the app, or our own tracking of causes, replaces them.
const { setTimeout: nativeTimeout } = globalThis;
// A promise's reaction stays inside the engine, and so costs a fraction of `queueMicrotask`.
const settled = Promise.resolve();
const whenSettled = settled.then.bind(settled);
const { scheduler } = globalThis as { scheduler?: { postTask(task: () => void, options: { delay: number }): unknown } };
const postTask = scheduler?.postTask.bind(scheduler);

export const exactNow = performance.now.bind(performance);

/** Rounded, because each event carries one, and long fractions are slow to write as JSON. */
export function now(): number {
  return Math.round(exactNow() * 100) / 100;
}

export function inMicrotask(task: () => void): void {
  void whenSettled(task);
}

/** Prefers `postTask`, which the fake clocks of test runners leave alone. */
export function after(delay: number, task: () => void): void {
  if (postTask) postTask(task, { delay });
  else nativeTimeout(task, delay);
}

/** Unlike a timer, this is not throttled in a background tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}
