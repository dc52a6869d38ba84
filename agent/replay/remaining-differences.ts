import { NONE } from '../../core/history/model.ts';
import type { Notices } from '../recorder/notices.ts';
import { markInexact } from '../travel/inexact-marks.ts';
import { checkPage } from './check-page.ts';
import type { Replayed } from './continue-from-here.ts';
import { differenceNotices, elementsToMark } from './difference-notices.ts';

/**
 * After "continue from here": names and marks what differed in the replay and still does, now that effects have run.
 * The notices and marks stay until the user's next input, or until the returned function is called.
 */
export function reportRemainingDifferences(
  { recorder, check, tree, step }: Replayed,
  notices: Notices,
): (() => void) | undefined {
  const before = new Set(check?.differences.filter(({ kind }) => kind !== 'canvas').map(({ recorded }) => recorded));
  if (!check || before.size === 0) return undefined;
  const { differences } = checkPage(recorder.page, check.recorded, (node) => recorder.viewAt(node)?.id ?? NONE);
  const left = differences.filter(({ recorded }) => before.has(recorded));
  if (left.length === 0) return undefined;
  for (const notice of differenceNotices(tree, left, `at step ${step}`)) notices.add(notice);
  const unmark = markInexact(elementsToMark(left));
  const listening = new AbortController();
  const end = (): void => {
    if (listening.signal.aborted) return;
    listening.abort();
    unmark();
    notices.clear('travel');
    recorder.onChange();
  };
  for (const type of ['pointerdown', 'keydown', 'input'])
    addEventListener(type, end, { capture: true, signal: listening.signal });
  return end;
}
