import { causesOf } from '../../causes/cause-chain.ts';
import type { Reading } from '../../client/reading.ts';
import { ownersOf } from '../../environment/owners.ts';
import type { History } from '../../history/history.ts';
import { type Closure, type EventRecord, NONE, type Site, type ViewRecord } from '../../history/model.ts';
import { effectRunsOf, PastRecords } from '../../history/step-index.ts';
import { everMounted } from '../../history/views.ts';
import { groupBy } from '../../value/group.ts';
import { outdatedBetween } from '../captures.ts';
import { effectRun, type HookRun, memoRun } from '../dependencies.ts';
import { placeRefOf } from '../views.ts';
import { eventPart, type Finder, type Finding, type Sentence, valuePart } from './finding.ts';

// A function is known to have run when the stack of a write, a request, a timer or a message leads through it. The
// source tells what it reads without listing it, and the history whether that had changed since the function was made.

const MAX_LINKS = 12;
/** Of a function that runs thousands of times, every run is judged at first, and then only the latest. */
const RUNS_JUDGED = 100;

const isEffectRun = ({ tag }: EventRecord): boolean => tag === 'run' || tag === 'cleanup' || tag === 'strict';

function closureBehind(event: EventRecord): Closure | undefined {
  const closure = isEffectRun(event) ? undefined : event.site?.origin?.closure;
  // A timer's stack is of the code that set it, of which only the timer's own function runs now.
  return closure?.unlisted.length && (event.tag === 'timer') === (closure.runs === 'timer') ? closure : undefined;
}

/** The last step that was complete when the function was called. */
function stepOfCall(history: History, event: EventRecord, { runs }: Closure): number {
  const causes = causesOf(history, event, runs === 'async' ? MAX_LINKS : 1);
  const start = causes.find((it) => it.kind === 'input' || isEffectRun(it));
  if (!start) return runs === 'async' ? NONE : event.step - 1;
  if (runs === 'timer') return event.step - 1;
  // An effect sees the values of its render, whatever other effects have written since.
  return isEffectRun(start) ? (history.event(start.cause ?? NONE)?.step ?? NONE) : start.step - 1;
}

class Search {
  readonly #at: Reading;
  readonly #past: PastRecords;
  readonly #runs = new Map<number, EventRecord[]>();
  #byName: Map<string, ViewRecord[]> | undefined;

  constructor(at: Reading) {
    this.#at = at;
    this.#past = new PastRecords(at.history);
  }

  judge(event: EventRecord, closure: Closure): Finding | undefined {
    const at = this.#at;
    const now = stepOfCall(at.history, event, closure);
    for (const view of this.#viewsAround(event)) {
      const hook = this.#hookOf(view, closure, event, now);
      if (!hook) continue;
      const subject = { view: view.id, hook: hook.line, captures: closure.unlisted };
      const outdated = outdatedBetween(at, this.#past, subject, hook.step, now);
      if (outdated.length === 0) return undefined;
      const names = outdated.map(({ name }) => name).join(', ');
      const ran = event.site?.origin;
      return {
        kind: 'stale',
        title: [`The ${hook.kind} `, { code: hook.name }, ' ran with an old ', { code: names }],
        details: [
          ...outdated.map(({ name, before, after }): Sentence => [
            { code: name },
            ' was ',
            valuePart(at, before),
            ` in the render that made the function, at step ${hook.step}, and had since become `,
            valuePart(at, after),
            '.',
          ]),
          ['It led to ', eventPart(at, event), ...(ran ? [' at ', { line: ran }] : []), '.'],
        ],
        remedy: `Add ${names} to its dependencies. To set state from its last value, use an updater function.`,
        view: placeRefOf(at, view),
        line: hook.line,
        step: event.step,
        event: event.id,
      };
    }
    return undefined;
  }

  /** The function is one that the event's view made, or was handed from above. */
  #viewsAround({ writer = NONE, view = NONE, site }: EventRecord): Set<ViewRecord> {
    const views = everMounted(this.#at.history);
    // A listener on the window has no view, but its component may have only one.
    const namesakes = (this.#byName ??= groupBy(this.#at.history.head.views.values(), ({ name }) => name));
    const [only, rival] = namesakes.get(site?.origin?.component ?? '') ?? [];
    const starts = [writer, view, rival ? NONE : (only?.id ?? NONE)].flatMap((id) => views.views.get(id) ?? []);
    return new Set(
      starts.flatMap((it) => [it, ...ownersOf(views, it)]).concat(starts.flatMap(({ id }) => views.lineage(id))),
    );
  }

  #hookOf(view: ViewRecord, { id }: Closure, event: EventRecord, now: number): HookRun | undefined {
    const { history } = this.#at;
    if (view.kind !== 'component' || view.site?.origin?.library) return undefined;
    const isIt = ({ site }: { site?: Site | undefined }): boolean => site?.origin?.closure?.id === id;
    if (!this.#runs.has(view.id)) {
      this.#runs.set(view.id, effectRunsOf(history, view.id));
      this.#at.needNames([...(view.memos ?? []), ...this.#runs.get(view.id)!].map(({ site }) => site));
    }
    if (!view.memos?.some(isIt)) {
      const run = this.#runs.get(view.id)!.findLast((it) => it.id < event.id && isIt(it));
      return run && effectRun(history, run);
    }
    // A render's own messages come before its commit, so in that step the new function may have run already.
    const isAfterInput = event.kind !== 'console' && history.event(event.cause ?? NONE)?.kind === 'input';
    const step = event.kind === 'mutation' || isAfterInput ? now : event.step;
    const memo = this.#past.view(view.id, step)?.memos?.find(isIt);
    return memo && memoRun(memo);
  }
}

export const findStaleFunctions: Finder = (at, events) => {
  const placed = events.filter((it) => it.site && it.kind !== 'input');
  at.needNames(placed.map(({ site }) => site));
  const byHook = new Map<string, EventRecord[]>();
  for (const event of placed) {
    const id = closureBehind(event)?.id;
    if (id && !byHook.get(id)?.push(event)) byHook.set(id, [event]);
  }
  const search = new Search(at);
  const found = [...byHook.values()].flatMap((runs) => {
    for (const event of new Set([...runs.slice(0, RUNS_JUDGED), ...runs.slice(-RUNS_JUDGED)])) {
      const finding = search.judge(event, closureBehind(event)!);
      if (finding) return [finding];
    }
    return [];
  });
  return found.sort((a, b) => a.step - b.step);
};
