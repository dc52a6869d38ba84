import type { Capturer } from './capture.ts';
import { LIMITS } from './limits.ts';

/** How many items are compared between two pauses. */
const ITEMS_PER_TURN = 500;

/**
 * Compares every object that `roots` lead to with its snapshot, and has the capturer forget those that were changed in
 * place, along with all that hold them. So the next capture of a root is true to any depth. Gives whether there were any.
 *
 * The app may run at each `yield`: to forget is always safe, and what it changes meanwhile is found the next time.
 * With a `budget` of items, the nearest objects that fit into it are compared.
 */
export function* forgetOutdated(
  capturer: Capturer,
  roots: Iterable<unknown>,
  budget = Infinity,
): Generator<void, boolean> {
  const holders = new Map<object, object[]>();
  let items = 0;
  for (const root of roots) {
    if (typeof root === 'object' && root !== null) holders.set(root, []);
    if (++items % ITEMS_PER_TURN === 0) yield;
  }
  const outdated = new Set<object>();
  for (const object of holders.keys()) {
    // What is new may lead on to a whole library. A capture would stop at this limit too.
    if (budget <= 0 || outdated.size > LIMITS.valueObjects) break;
    const compared = capturer.known.compare(object, budget);
    if (!compared) continue;
    if (!compared.holds) outdated.add(object);
    for (const child of compared.inner) if (!holders.get(child)?.push(object)) holders.set(child, [object]);
    budget -= compared.size + 1;
    items += compared.size + 1;
    if (items < ITEMS_PER_TURN) continue;
    items = 0;
    yield;
  }
  for (const object of outdated) {
    capturer.known.forget(object);
    for (const holder of holders.get(object)!) outdated.add(holder);
  }
  return outdated.size > 0;
}
