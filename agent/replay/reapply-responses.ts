import type { History } from '../../core/history/history.ts';
import type { CellId, CellRecord, EventId, EventRecord } from '../../core/history/model.ts';
import { isRoutine } from '../../core/history/thinning.ts';
import { originalOf } from '../../core/value/original.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { restoreValue } from './restore-value.ts';

/** A request that was out at the step, or that a timeout was about to send, with what its answer went on to write. */
interface Answer {
  readonly request: EventRecord;
  /** The effect that sent the request or set the timeout. It sends it again if it runs again. */
  readonly effect: EventRecord | undefined;
  readonly writes: CellRecord[];
  /** It wrote to state that the dropped steps had changed, so what it wrote would bring those back. */
  isMixed: boolean;
}

const isRequest = ({ kind, tag }: EventRecord): boolean => kind === 'request' && (tag === 'fetch' || tag === 'xhr');
const isTimeout = ({ tag, name }: EventRecord): boolean => tag === 'timer' && name.startsWith('timeout');

/** Renders and effects will follow from the writes by themselves, and a repeating timer is still running. */
function passesAnswerOn(event: EventRecord): boolean {
  if (event.tag === 'timer') return isTimeout(event);
  return event.kind !== 'input' && event.kind !== 'mutation' && !isRoutine(event);
}

function findAnswers(history: History, step: number): Answer[] {
  const answers = new Map<EventId, Answer>();
  const open = (request: EventRecord): Answer => {
    let origin = history.event(request.cause ?? 0);
    if (origin && isTimeout(origin)) origin = history.event(origin.cause ?? 0);
    const answer = { request, effect: origin && isRoutine(origin) ? origin : undefined, writes: [], isMixed: false };
    answers.set(request.id, answer);
    return answer;
  };
  const earlier = (id: EventId | undefined): EventRecord | undefined => {
    const event = history.event(id ?? 0);
    return event && event.step <= step ? event : undefined;
  };
  const answerBehind = (event: EventRecord): Answer | undefined => {
    const known = answers.get(event.cause ?? 0);
    const cause = known ? undefined : history.event(event.cause ?? 0);
    if (!cause) return known;
    // The body may be read a step later than the request ended.
    if (cause.step <= step) return isRequest(cause) && event.tag !== 'timer' ? open(cause) : undefined;
    const isDebounced = isRequest(event) && isTimeout(cause) && earlier(cause.cause);
    return isDebounced ? open(event) : undefined;
  };

  const changedByOthers = new Set<CellId | undefined>();
  for (const { events, endings, cells } of history.steps.slice(step - history.first)) {
    for (const { event } of endings) {
      const request = earlier(event);
      if (request && isRequest(request) && !answers.has(event)) open(request);
    }
    const written = new Map<CellId | undefined, Answer>();
    for (const event of events) {
      const answer = isRoutine(event) ? undefined : answerBehind(event);
      if (answer && passesAnswerOn(event)) answers.set(event.id, answer);
      if (event.kind === 'mutation' && answer) written.set(event.cell, answer);
      else if (event.kind === 'mutation') changedByOthers.add(event.cell);
    }
    for (const { id, after } of written.size > 0 ? cells : []) {
      const answer = written.get(id);
      if (answer && changedByOthers.has(id)) answer.isMixed = true;
      else if (after) answer?.writes.push(after);
    }
  }
  return [...new Set(answers.values())];
}

/**
 * The requests that the app was waiting for at a step. It has had their answers since, and will not get them again, so
 * "continue from here" repeats the writes that each answer led to.
 */
export class AwaitedAnswers {
  readonly #recorder: Recorder;
  readonly #step: number;
  readonly #answers: Answer[];

  /** Make it while the history still has the later steps. */
  constructor(recorder: Recorder, step: number) {
    this.#recorder = recorder;
    this.#step = step;
    this.#answers = findAnswers(recorder.step.history, step);
  }

  /** The requests that the app would wait for in vain. */
  stuck(): string[] {
    return this.#answers.flatMap((answer) => {
      const problem = answer.isMixed ? 'its answer changed state that later steps had changed too' : this.#loss(answer);
      return problem ? `the request ${answer.request.name} (${problem})` : [];
    });
  }

  /** Call it once the step is the present, and its effects have run. */
  deliver(): void {
    const { step, cells, events } = this.#recorder;
    const since = step.history.steps.slice(this.#step - step.history.first).flatMap((it) => it.events);
    for (const { request, effect, writes } of this.#answers) {
      const isSentAgain = since.some((it) =>
        isRequest(it)
          ? it.name === request.name
          : it.tag === 'run' && it.view === effect?.view && it.name === effect?.name,
      );
      if (isSentAgain) continue;
      const cause = request.step <= this.#step ? { event: request.id, inferred: false, view: undefined } : undefined;
      for (const record of writes) {
        const cell = cells.all.get(record.id);
        const restoring = {
          capturer: step.capturer,
          holderOf: (id: number) => cells.all.get(id)?.holder?.(),
          onMissing() {},
        };
        if (!cell?.write || cell.kind === 'computed') continue;
        const value = restoreValue(record.value, originalOf(record) ?? cell.value, restoring);
        events.withCause(cause, () => cell.write!(value));
      }
    }
  }

  #loss({ request, effect, writes }: Answer): string | undefined {
    if (effect || writes.length > 0) return undefined;
    if (request.outcome === 'cancelled') return 'a later step cancelled it';
    // The same line of code sent another, and that one's answer was used.
    const { history } = this.#recorder.step;
    const isOvertaken = history.steps.slice(this.#step - history.first).some(({ events }) =>
      events.some(({ kind, cause }) => {
        const other = kind === 'mutation' ? history.event(cause ?? 0) : undefined;
        return other && other.id > request.id && isRequest(other) && other.site?.stack === request.site?.stack;
      }),
    );
    return isOvertaken ? 'the app passed over its answer for that of a later one' : undefined;
  }
}
