import type { Reading } from '../client/reading.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, type MemoRecord, NONE, type Origin, type Site, type ViewRecord } from '../history/model.ts';
import { effectRunsOf, PastRecords } from '../history/step-index.ts';
import { type Outdated, outdatedBetween } from './captures.ts';

export interface Dependency {
  /** As it is written in the list. */
  readonly name: string;
  /** It is why the hook was last made or run. */
  readonly changed: boolean;
  /** It changed only in identity. Known for effects. */
  readonly equal: boolean;
}

/** The latest making of one of the user's memos or callbacks, or the latest run of an effect. */
export interface HookRun {
  readonly kind: MemoRecord['kind'] | 'effect';
  readonly name: string;
  readonly line: Origin;
  /** The step of the render that made its function. */
  readonly step: number;
  /** Undefined if no list is written at the call. */
  readonly dependencies: readonly Dependency[] | undefined;
}

export interface SeenHook extends HookRun {
  /** What its function reads without listing it, and has changed since. */
  readonly outdated: readonly Outdated[];
}

/** Not one that a library's hook makes for the app. */
function usersOrigin(site: Site | undefined, isEffect: boolean): Origin | undefined {
  const origin = site?.origin;
  if (!origin || origin.library) return undefined;
  return origin.closure || (isEffect && (origin.variable || !origin.hook)) ? origin : undefined;
}

function listOf(line: Origin, describe: (index: number) => Omit<Dependency, 'name'>): Dependency[] | undefined {
  const names = line.dependencies ?? (line.closure && []);
  return names?.map((name, i) => ({ name, ...describe(i) }));
}

export function memoRun({ kind, site, step, changed }: MemoRecord): HookRun | undefined {
  const line = usersOrigin(site, false);
  if (!line) return undefined;
  const dependencies = listOf(line, (i) => ({ changed: (changed & (1 << i)) !== 0, equal: false }));
  return { kind, name: line.variable ?? line.hook ?? kind, line, step, dependencies };
}

export function effectRun(history: History, { name, site, step, cause = NONE, why }: EventRecord): HookRun | undefined {
  const line = usersOrigin(site, true);
  if (!line) return undefined;
  const dependencies = listOf(line, (i) => {
    const reason = why?.find(({ id }) => id === i);
    return { changed: reason !== undefined, equal: reason?.equal ?? false };
  });
  return { kind: 'effect', name: line.variable ?? name, line, step: history.event(cause)?.step ?? step, dependencies };
}

/** The view's memos, callbacks and effects as they stand at the step shown, in the order of the code. */
export function hooksAt(at: Reading, view: ViewRecord): SeenHook[] {
  const { history, step } = at;
  const runs = effectRunsOf(history, view.id).filter((it) => it.step <= step);
  const [memos, latest] = [view.memos ?? [], [...new Map(runs.map((it) => [it.name, it])).values()]];
  at.needNames([...memos, ...latest].map(({ site }) => site));
  const past = new PastRecords(history);
  return [...memos.map(memoRun), ...latest.map((it) => effectRun(history, it))]
    .filter((it) => it !== undefined)
    .sort(({ line: a }, { line: b }) => a.url.localeCompare(b.url) || a.line - b.line)
    .map((it) => {
      const subject = { view: view.id, hook: it.line, captures: it.line.closure?.unlisted ?? [] };
      return { ...it, outdated: outdatedBetween(at, past, subject, it.step, step) };
    });
}

/** The memos and callbacks that a render made again, and the effects that it ran again, because a dependency changed. */
export function hooksRedoneBy(at: Reading, render: EventRecord): HookRun[] {
  const { history } = at;
  const view = history.step(render.step)?.views.findLast(({ id }) => id === render.view)?.after;
  const memos = view?.memos?.filter(({ step, changed }) => step === render.step && changed !== 0) ?? [];
  // A passive effect may run a step later.
  const runs = [render.step, render.step + 1]
    .flatMap((step) => history.step(step)?.events ?? [])
    .filter(({ tag, cause, why }) => tag === 'run' && cause === render.id && why?.length);
  at.needNames([...memos, ...runs].map(({ site }) => site));
  return [...memos.map(memoRun), ...runs.map((it) => effectRun(history, it))].filter((it) => it !== undefined);
}
