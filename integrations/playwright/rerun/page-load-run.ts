import type { CDPSession, Page } from '@playwright/test';
import type { Accepted } from '../../../core/rerun/accepted.ts';
import type { FoundDifference } from '../../../core/rerun/difference.ts';
import type { LoadPlan } from '../../../core/rerun/plan-loads.ts';
import { RerunError, type Secrets } from '../../../core/rerun/plan.ts';
import { TextRule } from '../../../core/rerun/text-rule.ts';
import type { RunOutcome } from '../../../core/rerun/verdict.ts';
import { inputText, isArrival, isCounted } from '../../../core/tape/cues.ts';
import type { Tape } from '../../../core/tape/format.ts';
import type { Session } from '../session.ts';
import { Comparison } from './compare/comparison.ts';
import { momentBefore, momentAtEnd } from './compare/moments.ts';
import type { CheckMoment } from './compare/parts.ts';
import type { RequestFilter } from './request-filter.ts';
import { GivenInputs } from './given-inputs.ts';
import { InputDriver } from './input-driver.ts';
import { Keyboard } from './keyboard.ts';
import type { RunWatch } from './logs/run-watch.ts';
import { CALM, PageWaiter } from './page-waiter.ts';
import type { RecordedPages } from './recorded-pages.ts';
import type { RemotePlayer } from './remote-player.ts';
import { Workers } from './busy-workers.ts';

const WORKERS_NOTE = 'The page has a worker. What workers fetch or store is not in the recording.';
const MASKS_NOTE = 'Made-up values stood in for masked numbers, dates or tokens. Give the real ones as secrets.';

export interface RunParts {
  readonly page: Page;
  readonly session: Session;
  readonly devTools: CDPSession | undefined;
  readonly filter: RequestFilter;
  readonly recordedPages: RecordedPages;
  readonly secrets: Secrets;
  readonly accepted: readonly Accepted[];
  /** For a run with logs, or one whose lines are counted. */
  readonly watch?: RunWatch | undefined;
  /** See `ComparisonParts`. */
  readonly mayHurry: (step: number) => boolean;
  /** Before each input that counts, with its number in this page load, from 1. */
  readonly beforeInput: (input: string, number: number) => void;
  /** While the page still shows what a check has just found. */
  readonly onFound: (differences: readonly FoundDifference[]) => Promise<void>;
}

export type LoadOutcome = Omit<RunOutcome, 'load' | 'isWhole'>;

/** Plays a tape into one page load. */
export class Run {
  readonly inputs: GivenInputs;
  /** The latest cue that has been begun. */
  cue = -1;
  readonly #parts: RunParts & { player: RemotePlayer; waiter: PageWaiter; tape: Tape };
  readonly #load: LoadPlan;
  readonly #rule: TextRule;
  readonly #keyboard: Keyboard;
  readonly #driver: InputDriver;
  readonly #comparison: Comparison;
  readonly #notes: string[] = [];
  #step = 0;

  constructor(parts: RunParts, load: LoadPlan, player: RemotePlayer) {
    const { page, session, filter, secrets, devTools } = parts;
    const { recorded, plan } = load;
    const { tape, isLive } = plan;
    const waiter = new PageWaiter(player, filter, new Workers(page), session.timeout);
    this.#parts = { ...parts, tape, player, waiter };
    this.#load = load;
    this.#rule = new TextRule((recorded.tape as Tape).start.url, tape.start.url, Object.values(secrets));
    this.inputs = new GivenInputs(tape);
    this.#keyboard = new Keyboard(page, devTools, tape.start.isApple);
    this.#driver = new InputDriver({ ...this.#parts, keyboard: this.#keyboard });
    this.#comparison = new Comparison({
      ...this.#parts,
      load: load.number,
      recording: recorded,
      history: recorded.history,
      isLive,
      rule: this.#rule,
      inputs: this.inputs,
      takeUnanswered: async () => [...(await player.call('takeUnanswered')), ...filter.unanswered.splice(0)],
    });
  }

  /** False if an input could not be given. */
  async play(): Promise<boolean> {
    const { player, waiter } = this.#parts;
    const { length } = this.#load.plan;
    let isWhole = true;
    for (let index = 0; isWhole && index < length; index++) isWhole = await this.#playCue(index);
    if (isWhole) {
      await this.#advance(length);
      // No later check would see what comes a moment late.
      await waiter.rest(CALM.brief);
      await this.#check(momentAtEnd(this.#load));
    }
    await this.#parts.watch?.lines?.endLoad();
    await this.#keyboard.releaseAll();
    await this.#comparison.finish(this.#step);
    this.#notes.push(...(await player.call('notes')));
    return isWhole;
  }

  /** Waits for as long as the app is doing something. False if it has come to rest first. */
  waitFor(isDone: () => boolean): Promise<boolean> {
    return this.#parts.waiter.insist(
      async () => isDone(),
      (it) => (it ? 0 : CALM.full),
    );
  }

  /** Lets time run again in the page. */
  async finish(): Promise<void> {
    await this.#parts.player.call('finish');
  }

  /** For a page that did not stay or leave as the recorded one did, and is now at `url`. */
  reportPage(recorded: string, now: string, url: string, note?: string): void {
    const values = () => ({ recorded: null, now: this.#rule.withoutSecrets(url) });
    this.#comparison.add(
      { kind: 'page', place: 'the page', recorded, now: this.#rule.withoutSecrets(now) as string, values },
      this.#step,
    );
    if (note) this.#notes.push(note);
  }

  outcome(): LoadOutcome {
    const { differences, notes, unheld } = this.#comparison;
    return {
      differences,
      notes: [...notes, ...this.#notes].map((it) => this.#rule.withoutSecrets(it) as string),
      caveats: [
        ...(this.#parts.page.workers().length > 0 ? [WORKERS_NOTE] : []),
        ...(this.#parts.tape.standIns?.length ? [MASKS_NOTE] : []),
      ],
      unheld,
      inputs: this.inputs.count,
      step: this.#step,
    };
  }

  /** Brings the page to the moment before a cue, compares it, and gives the cue. False if the run cannot go on. */
  async #playCue(index: number): Promise<boolean> {
    const { tape, beforeInput, watch } = this.#parts;
    const cue = tape.cues[index]!;
    if (isArrival(cue)) await watch?.lines?.before(index, () => this.#advance(index));
    if (isArrival(cue) || this.#driver.isIdle(index)) return true;
    await this.#advance(index);
    if (cue.check) await this.#check(momentBefore(this.#load, index));
    // A scroll has no check to wait at, and the route that it scrolls may still be loading.
    const startsScroll = cue.type === 'scroll' && !/^(scroll|wheel|move)$/.test(tape.cues[this.cue]?.type ?? '');
    if (startsScroll) await this.#parts.waiter.rest(CALM.brief);
    if (isCounted(cue)) beforeInput(inputText(tape, index), this.inputs.count + 1);
    await watch?.lines?.before(index);
    this.cue = index;
    const problem = await this.#driver.give(index);
    if (problem === undefined) return (cue.check && this.inputs.add(index), true);
    const input = inputText(tape, index);
    const now = this.#rule.reported(problem);
    await this.#noting(async () =>
      this.#comparison.add({ kind: 'target', place: input, recorded: input, now }, cue.step, input),
    );
    return false;
  }

  /** Gives out the timers and responses before a cue. A request that the app does not make shows at the next check. */
  async #advance(upTo: number): Promise<void> {
    const { player, waiter, tape } = this.#parts;
    const attempt = (): Promise<number> => player.call('advance', upTo);
    for (let stuck = await attempt(); stuck < upTo;) {
      const at = stuck;
      stuck = await waiter.insist(attempt, (reached) => (reached > at ? 0 : this.#comparison.calmForNew(this.#step)));
      if (stuck > at) continue;
      if (tape.cues[at]!.type === 'timer') return this.#failForNoApp();
      await player.call('giveUpOn', at);
      stuck = await attempt();
    }
  }

  async #check(moment: CheckMoment): Promise<void> {
    const { player, waiter } = this.#parts;
    const { history } = this.#load.recorded;
    if (this.#step === 0 && moment.step > 0) {
      const { hasApp } = await waiter.insist(
        () => player.call('activity'),
        (it) => (it.hasApp ? 0 : 3 * CALM.full),
      );
      if (!hasApp && history.treeAt(Math.max(moment.step, history.first)).views.size > 0) await this.#failForNoApp();
    }
    this.#step = moment.step;
    await this.#noting(() => this.#comparison.check(moment));
  }

  async #noting(compare: () => Promise<void>): Promise<void> {
    const { differences } = this.#comparison;
    const known = differences.length;
    await compare();
    if (differences.length === known) return;
    await this.#parts.onFound(differences.slice(known));
  }

  /** An app that loads and then throws, or renders nothing, is broken, which the next check reports. */
  async #failForNoApp(): Promise<void> {
    const { tape, filter, session } = this.#parts;
    const isThere = await session.attempt(
      ({ status, history }) => status.frameworks.length > 0 || history.events().some(({ kind }) => kind === 'error'),
    );
    if ('value' in isThere && isThere.value) return;
    const hosts = new Set(filter.unanswered.map(({ url }) => new URL(url).host));
    const hint =
      hosts.size > 0
        ? ` Requests to ${[...hosts].join(', ')} were blocked; network: 'live', or --network live, lets them through.`
        : '';
    throw new RerunError(`No Preact or React app started at ${tape.start.url}.${hint}`);
  }
}
