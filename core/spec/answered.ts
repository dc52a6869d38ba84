import type { History } from '../history/history.ts';

/** Whether the app did something about a browser event of this kind, after step `from` and up to step `to`. */
export function isAnswered(history: History, from: number, to: number, type: RegExp): boolean {
  const steps = history.steps.slice(Math.max(0, from - history.first), Math.max(0, to - history.first));
  return steps.some(({ events }) => events.some(({ kind, tag }) => kind === 'input' && type.test(tag ?? '')));
}
