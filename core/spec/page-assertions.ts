import { detailText } from '../causes/acts.ts';
import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import type { Assertion } from './action.ts';
import { isFixed, partsText, patternOf, quote } from './code-text.ts';
import type { Gesture } from './gesture.ts';
import type { Varying } from './varying.ts';

const isNavigation = ({ kind }: EventRecord): boolean => kind === 'navigation';

/** A check of the address that a gesture led to. It names no host, so the test can move to another. */
export function addressAssertions(gesture: Gesture, varying: Varying): Assertion[] {
  const moves = gesture.events.filter(isNavigation);
  const address = moves.length > 0 ? detailText(moves.at(-1)!, 'to') : undefined;
  const mayMoveOn = gesture.aftermath.some(isNavigation) || (gesture.isWaiting && gesture.to === gesture.history.last);
  if (!address?.startsWith('/') || address === detailText(moves[0]!, 'from')) return [];
  if (gesture.isIncidental(moves.at(-1)!) || mayMoveOn) return [];
  const parts = varying.partsOf(address, true);
  const expected = isFixed(parts) ? `new URL(${quote(address)}, page.url()).href` : `/${patternOf(parts)}$/`;
  return [{ label: `Goes to ${partsText(parts)}`, code: `await expect(page).toHaveURL(${expected});` }];
}

/** A check that a page load has thrown nothing but what it threw in the recording. */
export function errorAssertion(history: History, varying: Varying): Assertion {
  const known = new Set(history.events().flatMap(({ kind, name }) => (kind === 'error' ? name : [])));
  const errors = "await strata.events('kind:error')";
  if (known.size === 0) return { label: 'Throws no error', code: `expect(${errors}).toEqual([]);` };
  const pattern = [...known].map((it) => patternOf(varying.partsOf(it))).join('|');
  return {
    label: `Throws no error but ${[...known].join(', ')}`,
    code: `expect((${errors}).filter(({ name }) => !/^(${pattern})$/.test(name))).toEqual([]); // The recording has these.`,
  };
}
