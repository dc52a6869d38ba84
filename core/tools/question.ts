import { atHand, type Reading } from '../client/reading.ts';
import { writtenName } from '../environment/owners.ts';
import type { ViewRecord } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { findView, findViews, LookupError, type ViewQuery } from '../query/find-view.ts';
import type { Recording } from '../recording/format.ts';
import { loadIndex, type PageLoad } from '../recording/page-load.ts';

// A tool answers one question about page loads that are masked and whole, so nothing has to be fetched.

export type Loads = Pick<Recording, 'loads' | 'main'>;

export interface Question {
  /** From 1. By default the last that had an app. */
  readonly load?: number | undefined;
  readonly step?: number | undefined;
  readonly filter?: string | undefined;
  /** `Cart`, `List > Item`, or an id such as `@12`. */
  readonly view?: string | undefined;
  readonly key?: string | undefined;
  readonly nth?: number | undefined;
  /** Of one of the view's props, pieces of state or contexts. */
  readonly name?: string | undefined;
  readonly event?: number | undefined;
  readonly text?: string | undefined;
}

export function loadOf(recording: Loads, { load }: Question): PageLoad {
  return recording.loads[loadIndex(recording, load)]!;
}

export function readingAt({ history }: PageLoad, step = history.last): Reading {
  history.assertHas(step);
  return atHand({
    history,
    step,
    get tree() {
      return history.treeAt(step);
    },
  });
}

export interface FoundView {
  readonly at: Reading;
  readonly view: ViewRecord;
  /** The others that match as well. */
  readonly others: readonly ViewRecord[];
}

/** At the step asked for. With none, at the last at which such a view was on the page. */
export function viewAskedFor(load: PageLoad, { view: text = '', key, nth, step }: Question): FoundView {
  const { history } = load;
  const id = /^(?:.*\s)?@(\d+)$/.exec(text.trim())?.[1];
  const names = text.split('>').map((it) => it.trim());
  const query: ViewQuery = names.map((name, i) => ({ name, ...(i === names.length - 1 && { key, nth }) }));
  const mayBeIt = (it: ViewRecord): boolean =>
    id ? it.id === Number(id) : [viewName, writtenName].some((of) => of(history.head, it) === names.at(-1));
  const beforeLeaving = history.steps
    .filter(({ views }) => views.some(({ before, after }) => before && !after && mayBeIt(before)))
    .map(({ number }) => number - 1);
  for (const tried of step === undefined ? [history.last, ...beforeLeaving.reverse()] : [step]) {
    const at = readingAt(load, tried);
    const [view, ...others] = id ? [at.tree.views.get(Number(id))] : findViews(at.tree, query);
    if (view) return { at, view, others: others as ViewRecord[] };
  }
  if (id)
    throw new LookupError(`There is no view @${id} ${step === undefined ? 'in this page load' : `at step ${step}`}.`);
  // It throws, with the nearest names.
  const at = readingAt(load, step);
  return { at, view: findView(at, query, ''), others: [] };
}
