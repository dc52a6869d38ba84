import { failedRenderOf } from '../../causes/failed-render.ts';
import type { Reading } from '../../client/reading.ts';
import { type EventRecord, isLibrary } from '../../history/model.ts';
import type { TextPart } from '../../text/parts.ts';
import { groupBy } from '../../value/group.ts';
import { detailOf } from '../event-detail.ts';
import { placeRefOf } from '../views.ts';
import { type Finder, type Finding, occasionOf, placeOf, type Sentence } from './finding.ts';
import { isHydrationReport } from './hydration.ts';
import { isLoopReport } from './loops.ts';

const VIEWS_NAMED = 6;
/** The browser only says that it has put some work off until the next frame. */
const HARMLESS = /^ResizeObserver loop/;

export function isError({ kind, name }: EventRecord): boolean {
  return kind === 'error' && !HARMLESS.test(name);
}

function outcomeOf({ tag }: EventRecord, isInView: boolean): [what: string, remedy: string] {
  const inView = 'Compare what this line expects with the props, state and contexts that the view had.';
  if (tag === 'caught') return ['An error boundary caught it.', inView];
  if (tag === 'recovered') return ['React rendered again, and got past it.', 'Keep renders free of side effects.'];
  if (tag === 'rejection')
    return ['Nothing handled the rejected promise.', 'Mend its cause, or catch it and tell the user.'];
  if (isInView) return ['No error boundary caught it.', inView];
  return ['Nothing caught it.', 'Go to its step to see the state that this line met.'];
}

function errorFinding(at: Reading, events: readonly EventRecord[]): Finding {
  const first = events[0]!;
  const detail = detailOf(at, first);
  const failed = failedRenderOf(at.history, first);
  const [what, remedy] = outcomeOf(first, failed !== undefined);
  const views = (failed?.views ?? []).filter((it, i) => i === 0 || !isLibrary(it)).slice(0, VIEWS_NAMED);
  const stack = views.flatMap((it, i): TextPart[] => [i === 0 ? 'Thrown in ' : ' ‹ ', { view: placeRefOf(at, it) }]);
  const where: Sentence = stack.length > 0 ? [...stack, `. ${what}`] : [what];
  return {
    kind: 'error',
    title: [first.name],
    details: [where, ...occasionOf(at, events)],
    remedy,
    values: failed && detail,
    ...placeOf(at, first),
  };
}

export const findErrors: Finder = (at, events) => {
  const errors = events.filter((it) => isError(it) && !isHydrationReport(it) && !isLoopReport(it));
  const alike = groupBy(errors, ({ name, site }) => `${name} ${/\n\s*(.*:\d+)/.exec(site?.stack ?? '')?.[1]}`);
  return Array.from(alike.values(), (group) => errorFinding(at, group));
};
