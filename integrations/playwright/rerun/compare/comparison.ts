import { isPointerPassing } from '../../../../core/causes/acts.ts';
import type { Client } from '../../../../core/client/client.ts';
import type { History } from '../../../../core/history/history.ts';
import { type EventId, type EventRecord, NONE } from '../../../../core/history/model.ts';
import { pictureAt } from '../../../../core/picture/format.ts';
import { type Accepted, isAcceptedBy } from '../../../../core/rerun/accepted.ts';
import { localAddress } from '../../../../core/rerun/address.ts';
import {
  type Difference,
  type FoundDifference,
  isOccurrence,
  placeOf,
  unknown,
} from '../../../../core/rerun/difference.ts';
import { causesOf } from '../../../../core/rerun/unfinished-work.ts';
import type { UnansweredRequest } from '../../../../core/rerun/player.ts';
import { isRead } from '../../../../core/rerun/request-rules.ts';
import { withoutUnheld } from '../../../../core/rerun/varying.ts';
import type { Session } from '../../session.ts';
import type { GivenInputs } from '../given-inputs.ts';
import { CALM, type PageWaiter } from '../page-waiter.ts';
import { PageGoneError } from '../remote-player.ts';
import { AddressCheck } from './address-check.ts';
import { OutputCheck } from './output-check.ts';
import { PageCheck } from './page-check.ts';
import type { BlamedDifference, Check, CheckMoment, CheckParts, Look } from './parts.ts';
import { StateCheck } from './state-check.ts';

export interface ComparisonParts extends CheckParts {
  readonly load: number;
  readonly session: Session;
  readonly waiter: PageWaiter;
  readonly inputs: GivenInputs;
  readonly accepted: readonly Accepted[];
  /** Gives the requests that the file had no answer to, since it was last asked. */
  readonly takeUnanswered: () => Promise<UnansweredRequest[]>;
  /** Whether to fire timers early at a step, in case today's code only waits longer. */
  readonly mayHurry: (step: number) => boolean;
}

/** Just short of the full wait, after which timers are fired early. */
const UNHURRIED = CALM.full - 1;

const identityOf = (it: Difference): string => JSON.stringify([placeOf(it), it.recorded, it.now]);

function lineageOf(history: History, id: EventId | undefined): EventRecord[] {
  const event = history.event(id ?? NONE);
  return event ? [event, ...causesOf(history, event)] : [];
}

/** In the order in which they happened, where either run tells. The page only shows what came before. */
function byTime(a: Difference, b: Difference): number {
  if (a.event !== undefined && b.event !== undefined) return a.event - b.event;
  if (a.recordedEvent !== undefined && b.recordedEvent !== undefined) return a.recordedEvent - b.recordedEvent;
  const rank = (it: Difference): number => (it.kind === 'text' ? 3 : it.event ? 0 : it.recordedEvent ? 1 : 2);
  return rank(a) - rank(b);
}

/** Compares one page load with its recording at each check, once the page has had its time to get there. */
export class Comparison {
  /** Each once, with those that are accepted. */
  readonly differences: FoundDifference[] = [];
  /** The random values and clock readings that the app got, and that the file does not hold. */
  readonly unheld: string[] = [];
  readonly #parts: ComparisonParts;
  readonly #outputs: OutputCheck;
  readonly #checks: readonly Check[];
  readonly #notes = new Set<string>();
  /** What differed at the check before, or for the page at the last that compared it. */
  readonly #standing = new Map<Check, Set<string>>();
  readonly #places = new Set<string>();
  #inputsAtLastPicture = -1;

  constructor(parts: ComparisonParts) {
    this.#parts = parts;
    this.#outputs = new OutputCheck(parts);
    this.#checks = [new StateCheck(parts), this.#outputs, new AddressCheck(parts), new PageCheck(parts)];
  }

  get notes(): string[] {
    return [...this.#checks.flatMap((it) => it.notes?.() ?? []), ...this.#notes];
  }

  /** How long the page must have stood still before a difference in a new place is believed. */
  calmForNew(step: number): number {
    return this.#places.size === 0 && this.#parts.mayHurry(step) ? CALM.full : UNHURRIED;
  }

  async check(moment: CheckMoment): Promise<void> {
    const { waiter, session, inputs } = this.#parts;
    const lookAll = (): Promise<Look[]> =>
      this.#withClient(async (client) => {
        const looks: Look[] = [];
        for (const check of this.#checks) looks.push(await check.look(moment, client));
        if (looks.some(({ differences }) => differences.length > 0)) {
          const unheld = await this.#parts.player.call('takeUnheld');
          this.unheld.push(...unheld.flatMap(({ values }) => values.map(String)));
        }
        return looks;
      });
    const calmNeeded = (looks: Look[]): number => {
      const fresh = looks.flatMap((it, i) => it.differences.filter((own) => this.#isNew(this.#checks[i]!, own)));
      const open = fresh.filter((it) => this.#isOpen(this.#found(it, moment.step)));
      if (open.length === 0) return looks.some(({ isIncomplete }) => isIncomplete) ? UNHURRIED : 0;
      if (open.every((it) => this.#places.has(placeOf(it)))) return CALM.brief;
      return this.calmForNew(moment.step);
    };
    const looks = await waiter.insist(lookAll, calmNeeded);

    const unseen = await this.#takeUnanswered();
    await this.#withClient(async (client) => {
      if (looks.some((it, i) => it.differences.some((own) => this.#isNew(this.#checks[i]!, own))))
        await session.nameHistory();
      const blamed: BlamedDifference[] = [];
      for (const [i, look] of looks.entries()) {
        const check = this.#checks[i]!;
        blamed.push(...(await look.conclude((it) => this.#isNew(check, it), client)));
        if (check instanceof PageCheck && !moment.hasPicture) continue;
        this.#standing.set(check, new Set(look.differences.filter((it) => !isOccurrence(it)).map(identityOf)));
      }
      this.#addAll([...unseen, ...blamed.sort(byTime)], moment.step, client);
    });
    if (moment.hasPicture) this.#inputsAtLastPicture = inputs.count;
  }

  /** For a difference that no check found. */
  add(difference: Difference, step: number, input?: string): void {
    const found = { ...this.#found(difference, step), ...(input && { input }) };
    this.differences.push({
      ...found,
      doubt: difference.kind === 'unknown' ? undefined : (difference.doubt ?? this.#doubt(step)),
    });
  }

  /** Adds the requests that came after the last check, and what the file did not let it compare up to `step`. */
  async finish(step: number): Promise<void> {
    const { recording } = this.#parts;
    for (const it of await this.#takeUnanswered()) this.add(it, step);
    const first = Math.max(this.#outputs.firstStep, recording.pictures?.[0]?.first ?? 0);
    if (!pictureAt(recording.pictures ?? [], step) && step >= first)
      this.add(unknown('the page', 'the file has no picture of it, so only the rest was compared'), step);
    if (this.#outputs.firstStep > 0)
      this.add(
        unknown('the start of the run', `the history's limit left nothing whole before step ${first + 1}`),
        step,
      );
  }

  #isNew(check: Check, difference: Difference): boolean {
    return !this.#standing.get(check)?.has(identityOf(difference));
  }

  /** Nothing that is known so far excuses it. */
  #isOpen(difference: FoundDifference): boolean {
    return withoutUnheld([{ ...difference }], this.unheld).some((it) => !isAcceptedBy(this.#parts.accepted, it));
  }

  async #withClient<T>(body: (client: Client) => Promise<T>): Promise<T> {
    const result = await this.#parts.session.attempt(body);
    if ('missing' in result) throw new PageGoneError();
    return result.value;
  }

  /** Gives the writes that have no event, since a form, a frame or a worker made them. */
  async #takeUnanswered(): Promise<Difference[]> {
    const { takeUnanswered, tape, rule } = this.#parts;
    return (await takeUnanswered()).flatMap(({ method, url, fate, event, isNavigation }): Difference[] => {
      if (event) return (this.#outputs.fates.set(event, fate), []);
      const now = rule.reported(`${method} ${localAddress(url, tape.start.url)}`);
      const doubt = isNavigation ? undefined : 'the file holds no requests of workers or other frames';
      if (!isRead(method) && method !== 'WebSocket')
        return [{ kind: 'request', place: 'a request', recorded: undefined, now, fate: 'blocked', doubt }];
      const what = fate === 'sent' ? undefined : `Requests to ${new URL(url).host} were blocked.`;
      this.#notes.add(
        what
          ? `${what} With network: 'live', or --network live, nothing but a change of page is.`
          : `${now} is not in the recording, and went to the server.`,
      );
      return [];
    });
  }

  #found(difference: Difference, step: number): FoundDifference {
    const { load, history, inputs, session } = this.#parts;
    const recordedRoot = lineageOf(history, difference.recordedEvent).at(-1);
    const root = lineageOf(session.client.history, difference.event).at(-1) ?? recordedRoot;
    const mayLeadUp = difference.kind === 'text' ? inputs.count === this.#inputsAtLastPicture : isPointerPassing(root);
    // A response may arrive several inputs after the one that asked for it.
    const input = inputs.latest(recordedRoot?.kind === 'input' ? recordedRoot.time : Infinity, mayLeadUp);
    return { ...difference, load, step, input };
  }

  #addAll(blamed: readonly BlamedDifference[], step: number, client: Client): void {
    const states: [FoundDifference, BlamedDifference][] = [];
    for (const difference of blamed) {
      const isShown = difference.kind === 'state' || difference.kind === 'text';
      const unanswered = isShown ? this.#unansweredBehind(difference, step, client.history) : undefined;
      const doubt = unanswered
        ? `the file has no answer to ${unanswered.now}`
        : (difference.doubt ?? this.#doubt(step));
      const found = { ...this.#found(difference, step), doubt };
      const around = client.tree.lineage(difference.viewId ?? NONE).map(({ id }) => id);
      const drawsIt = ([, { viewId }]: (typeof states)[number]): boolean => !viewId || around.includes(viewId);
      found.cause = unanswered ?? (difference.kind === 'text' ? states.find(drawsIt)?.[0] : undefined);
      if (difference.kind === 'state') states.push([found, difference]);
      this.differences.push(found);
      if (this.#isOpen(found)) this.#places.add(placeOf(found));
    }
  }

  /** The request without a recorded answer that led to the difference. */
  #unansweredBehind(difference: Difference, step: number, today: History): FoundDifference | undefined {
    const [ours, theirs] = [
      lineageOf(today, difference.event),
      lineageOf(this.#parts.history, difference.recordedEvent),
    ];
    const isBehind = (request: FoundDifference): boolean =>
      difference.kind === 'text'
        ? request.step === step
        : ours.some(({ id }) => id === request.event) || theirs.some(({ id }) => id === request.recordedEvent);
    return this.differences.find((it) => it.fate && isBehind(it));
  }

  /** What the recorded run depended on up to this step, and the file does not hold. */
  #doubt(step: number): string | undefined {
    const { tape, history } = this.#parts;
    const edit = history.events().find(({ tag }) => tag === 'edit' || tag === 'override');
    if (edit && edit.step <= step)
      return `a value was set through Strata at step ${edit.step}, which a rerun does not repeat`;
    return tape.gaps.length > 0 ? `the file lacks a part of the run (${tape.gaps.join(' ')})` : undefined;
  }
}
