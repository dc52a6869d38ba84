import * as v from 'valibot';
import type { History } from '../history/history.ts';
import type { Picture } from '../picture/format.ts';
import type { Status } from '../protocol/messages.ts';
import type { Tape } from '../tape/format.ts';
import type { Contents } from './contents.ts';
import type { Recording } from './format.ts';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Where a page load began, and how the tab got there. */
export const LoadHeadSchema = v.object({
  /** The address that the document was loaded from, after any redirects. */
  url: v.string(),
  /** In Unix milliseconds. */
  startedAt: v.optional(v.pipe(v.number(), v.finite())),
  /**
   * `traverse`: Back or Forward. `typed`: the address bar, a bookmark or a test's `goto`. `redirect`: a server sent the
   * tab here, and what began that was not seen. If it was, that is named here, and the redirects are in `redirectedFrom`.
   */
  reachedBy: v.picklist(['typed', 'reload', 'link', 'form', 'script', 'redirect', 'traverse', 'unknown']),
  /** The first request's, if it was not GET. */
  method: v.optional(v.string()),
  /** The addresses that answered with a redirect, starting with the one that was asked for. */
  redirectedFrom: v.optional(v.array(v.string())),
  /** For `traverse`: by how many entries, negative for Back. */
  by: v.optional(v.pipe(v.number(), v.integer(), v.gtValue(-99), v.ltValue(99))),
  /** The document's HTTP status. */
  status: v.optional(count),
  /**
   * What in the load before led here: the id of an event in its history, and that in words, such as `click "Save"`.
   * Absent if the page did not ask for this load, as with the browser's own reload button.
   */
  ledBy: v.optional(v.object({ event: v.optional(count), text: v.string() })),
  /** What could not be kept of this load or before it, a sentence for each. */
  missing: v.optional(v.array(v.string())),
});
export type LoadHead = v.InferOutput<typeof LoadHeadSchema>;

/** One document, from its load until the tab left it. With no app its history has no views, or is empty. */
export interface PageLoad extends Pick<Status, 'url' | 'frameworks' | 'notices'> {
  readonly head: LoadHead;
  history: History;
  pictures?: readonly Picture[] | undefined;
  /** What a rerun needs, or why it is not there. */
  tape?: Tape | string | undefined;
}

/** For a load that nothing outside the page has followed. */
export function unknownHead(url: string, tape: Tape | string | undefined): LoadHead {
  return { url: typeof tape === 'object' ? tape.start.url : url, reachedBy: 'unknown' };
}

export function hadApp(recorded: History | Contents): boolean {
  if (recorded.steps.some(({ views }) => views.length > 0)) return true;
  return 'head' in recorded ? recorded.head.views.size > 0 : recorded.checkpoint.views.length > 0;
}

/** The index of the load that is meant when none is named: the last that had an app, or else the last. */
export function mainLoadOf(histories: readonly (History | Contents)[]): number {
  const index = histories.findLastIndex(hadApp);
  return index < 0 ? histories.length - 1 : index;
}

/** A copy with each text that came from the page put through `rewrite`. */
export function rewriteHead(head: LoadHead, rewrite: (text: string) => string): LoadHead {
  const { url, redirectedFrom, ledBy, missing } = head;
  return {
    ...head,
    url: rewrite(url),
    redirectedFrom: redirectedFrom?.map((it) => rewrite(it)),
    ledBy: ledBy && { ...ledBy, text: rewrite(ledBy.text) },
    missing: missing?.map((it) => rewrite(it)),
  };
}

const WAYS: Record<LoadHead['reachedBy'], string> = {
  typed: 'opened',
  reload: 'reloaded',
  link: 'by a link',
  form: 'by a form',
  script: 'by a script',
  redirect: 'by a redirect',
  traverse: 'by Back or Forward',
  unknown: '',
};

/** How a load was reached, such as `by a form, after click "Sign in", redirected from POST http://localhost/session`. */
export function reachedText({ reachedBy, by, method, redirectedFrom = [], ledBy, status = 200 }: LoadHead): string {
  return [
    reachedBy === 'traverse' && by ? (by < 0 ? 'by Back' : 'by Forward') : WAYS[reachedBy],
    ledBy && `after ${ledBy.text}`,
    redirectedFrom.length > 0 && `redirected from ${method ? `${method} ` : ''}${redirectedFrom.join(', ')}`,
    status >= 400 && `status ${status}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The index of the load with this number, which counts from 1. With none, the main load's. */
export function loadIndex({ loads, main }: Pick<Recording, 'loads' | 'main'>, number: number | undefined): number {
  if (number === undefined) return main;
  if (Number.isInteger(number) && number >= 1 && number <= loads.length) return number - 1;
  const has = loads.length === 1 ? 'only one' : `1 to ${loads.length}`;
  throw new RangeError(`There is no page load ${number}: the recording has ${has}.`);
}

/** A load's heading in a list of several, with a line for each thing that could not be kept. */
export function headLines({ head, history }: PageLoad, number: number): string[] {
  const parts = [`page load ${number}`, head.url, reachedText(head), hadApp(history) ? '' : '(no app)'];
  return [parts.filter(Boolean).join('  '), ...(head.missing ?? []).map((it) => `  missing: ${it}`)];
}

/** The load to replay in a page at `url`: the last with an app at the same path, or else the main one. */
export function loadToReplay(recording: Recording, url: string): PageLoad {
  const pathOf = (it: string): string => (URL.canParse(it) ? new URL(it).pathname : it);
  const fits = (load: PageLoad): boolean =>
    hadApp(load.history) && [load.head.url, load.url].some((it) => pathOf(it) === pathOf(url));
  return recording.loads.findLast(fits) ?? recording;
}
