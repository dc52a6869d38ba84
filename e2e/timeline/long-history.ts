import { APP, fileOf, Script } from '../../core/recording/fixtures/script.ts';

export const STEPS = 10_000;
export const RENDERS = 10_000;

/** A file of 10,000 clicks, in which the steps 5,000 and 10,000 each render 10,000 views. */
export function longRecording() {
  const script = new Script({ count: 1 });
  for (let step = 2; step <= STEPS; step++) {
    const cause = script.set('count', step, { cause: script.input('click', { name: 'More' }) });
    const isLarge = step % (STEPS / 2) === 0;
    for (let i = 1; i <= (isLarge ? RENDERS : 1); i++) {
      script.view(APP + i, APP, 'Row', { elementKey: String(i), follows: i > 1 ? APP + i - 1 : 0, renders: step });
      script.event('render', 'Row', { view: APP + i, cause });
    }
    script.commit();
  }
  return fileOf(script.history);
}
