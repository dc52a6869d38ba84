import type { Draws } from '../../core/tape/format.ts';
import { patchBeneath } from '../page/patch.ts';
import { bytesIn } from '../tape/chance.ts';

/** Gives the app the recorded random values and answers. Returns the function that starts on the next of them. */
export function replayChance(): (draws: Draws | undefined) => void {
  let left: Draws | undefined;
  patchBeneath(Math, 'random', (proceed, _, args) => left?.numbers.shift() ?? proceed(args));
  patchBeneath(Crypto.prototype, 'randomUUID', (proceed, _, args) => {
    const id = left?.ids.shift();
    return id?.includes('-') ? id : proceed(args);
  });
  patchBeneath(Crypto.prototype, 'getRandomValues', (proceed, _, args) => {
    const view = proceed(args) as ArrayBufferView;
    const id = left?.ids.shift();
    if (id?.length === 2 * view.byteLength && !id.includes('-'))
      bytesIn(view).set(id.match(/../g)!.map((it) => parseInt(it, 16)));
    return view;
  });
  for (const name of ['confirm', 'prompt'] as const)
    patchBeneath(window, name, (proceed, _, args) => (left?.answers.length ? left.answers.shift() : proceed(args)));
  return (draws) => void (left = structuredClone(draws));
}
