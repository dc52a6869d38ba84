// Taken before the app, or our own tracking of causes, replaces them.
const { setTimeout: nativeTimeout } = globalThis;
// A promise's reaction stays inside the engine, and so costs a fraction of `queueMicrotask`.
const settled = Promise.resolve();
const whenSettled = settled.then.bind(settled);
const { scheduler } = globalThis as { scheduler?: { postTask(task: () => void, options: { delay: number }): unknown } };
const postTask = scheduler?.postTask.bind(scheduler);

const waiting: (() => void)[] = [];

export const exactNow = performance.now.bind(performance);
export const dateNow = Date.now.bind(Date);
export const { timeOrigin } = performance;

/** Rounded, because each event carries one, and long fractions are slow to write as JSON. */
export function now(): number {
  return Math.round(exactNow() * 100) / 100;
}

export function since(time: number): number {
  return Math.round((exactNow() - time) * 100) / 100;
}

export function inMicrotask(task: () => void): void {
  void whenSettled(task);
}

/** Prefers `postTask`, which the fake clocks of test runners leave alone. */
export function after(delay: number, task: () => void): void {
  if (postTask) postTask(task, { delay });
  else nativeTimeout(task, delay);
}

export function isDoneWithin(delay: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    work.then(() => resolve(true), reject);
    after(delay, () => resolve(false));
  });
}

/** Runs once the present task is over. Callers share one task, which costs the browser far more than their work. */
export function afterTask(work: () => void): void {
  if (waiting.push(work) === 1) after(0, () => waiting.splice(0).forEach((it) => it()));
}
