import type { CDPSession, Page } from '@playwright/test';
import type { Recording } from '../../../core/recording/format.ts';
import { Likeness } from '../../../core/rerun/likeness.ts';
import { type Prepared, RerunError, type Secrets } from '../../../core/rerun/plan.ts';
import type { RerunResult } from '../../../core/rerun/result.ts';
import { printable } from '../../../core/outline/tree-text.ts';
import { inputText, isArrival } from '../../../core/tape/cues.ts';
import type { CueOf, Exchange, Tape } from '../../../core/tape/format.ts';
import type { Session } from '../session.ts';
import type { Gate } from './gate.ts';
import { Hands } from './hands.ts';
import { Judge, type JudgeParts } from './judge.ts';
import { Keyboard } from './keyboard.ts';
import { CALM, Patience } from './patience.ts';
import type { RemotePlayer } from './remote-player.ts';
import { Report } from './report.ts';
import { reportStray, reportUnasked } from './strays.ts';
import { Workers } from './workers.ts';

const WORKERS_GAP = 'The page has a worker. What workers fetch or store is not in the recording.';

export interface RerunProgress {
  /** The input that is about to be given, and its number from 1. */
  input: string;
  number: number;
  total: number;
}

export interface RunParts {
  readonly page: Page;
  readonly session: Session;
  readonly devTools: CDPSession | undefined;
  readonly gate: Gate;
  readonly recording: Recording;
  readonly plan: Prepared;
  readonly secrets: Secrets;
  readonly onProgress: ((progress: RerunProgress) => void) | undefined;
}

/** Plays a tape into one page load. */
export class Run {
  readonly report: Report;
  readonly #parts: RunParts & JudgeParts;
  readonly #keyboard: Keyboard;
  readonly #hands: Hands;
  readonly #judge: Judge;
  readonly #total: number;
  #unasked: Exchange[] = [];
  #step = 0;

  constructor(parts: RunParts, player: RemotePlayer) {
    const { page, session, gate, recording, plan, secrets, devTools } = parts;
    const { tape } = plan;
    const patience = new Patience(player, gate, new Workers(page), session.timeout);
    const likeness = new Likeness(recording.tape as Tape, tape.start.url);
    this.report = new Report(tape, secrets);
    this.#parts = { ...parts, history: recording.history, tape, player, patience, likeness, report: this.report };
    this.#keyboard = new Keyboard(page, devTools, tape.start.isApple);
    this.#hands = new Hands({ ...this.#parts, keyboard: this.#keyboard });
    this.#judge = new Judge(this.#parts);
    this.#total = tape.cues.slice(0, plan.length).filter((it) => Report.counts(it)).length;
  }

  async play(): Promise<void> {
    const { plan, player, patience } = this.#parts;
    let isWhole = true;
    for (let index = 0; isWhole && index < plan.length; index++) isWhole = await this.#playCue(index);
    if (isWhole) {
      await this.#advance(plan.length);
      await this.#check(plan.end, true);
    }
    await this.#keyboard.releaseAll();
    await patience.rest(CALM.brief);
    await this.#reportRequests();
    for (const note of await player.call('notes')) this.report.note(note);
    await player.call('finish');
  }

  result(): RerunResult {
    const { differences, inputs, notes } = this.report;
    const { tape, page } = this.#parts;
    const gaps = [...tape.gaps, ...(page.workers().length > 0 ? [WORKERS_GAP] : [])];
    // What the tape lacks matters only if it may be to blame.
    const all = [...this.#judge.notes, ...notes, ...(differences.length > 0 ? [...gaps, ...this.#editNotes()] : [])];
    return { differences, inputs, totalInputs: this.#total, step: this.#step, notes: all };
  }

  /** For a page that has loaded anew where the recorded one did not. */
  reportLeaving(url: string): void {
    const input = this.report.inputAt(Infinity, false);
    const wording = { place: 'the page', recorded: 'it stayed', now: `it loaded ${url}`, sourceIs: '' };
    this.report.add(
      { step: this.#step, input, view: null, name: 'page', recorded: null, now: url, source: null },
      wording,
    );
  }

  /** False if the run cannot go on. */
  async #playCue(index: number): Promise<boolean> {
    const { tape, onProgress } = this.#parts;
    const { report } = this;
    const cue = tape.cues[index]!;
    if (isArrival(cue) || this.#hands.isIdle(index)) return true;
    await this.#advance(index);
    if (cue.check) await this.#check({ ...cue, check: cue.check }, false);
    if (Report.counts(cue))
      onProgress?.({ input: inputText(tape, index), number: report.inputs + 1, total: this.#total });
    const problem = await this.#hands.give(index);
    if (problem === undefined) return (cue.check && report.gave(index), true);
    const input = inputText(tape, index);
    const message = printable(`Cannot ${input} (step ${cue.step}): ${problem}.`);
    if (report.hasParted) report.note(message);
    else
      report.add(
        { step: cue.step, input, view: null, name: 'target', recorded: input, now: problem, source: null },
        message,
      );
    return false;
  }

  async #advance(upTo: number): Promise<void> {
    const { player, patience, tape } = this.#parts;
    const attempt = (): Promise<number> => player.call('advance', upTo);
    for (let stuck = await attempt(); stuck < upTo;) {
      const at = stuck;
      stuck = await patience.insist(attempt, (reached) =>
        reached > at ? 0 : this.report.hasParted ? CALM.brief : CALM.full,
      );
      if (stuck > at) continue;
      if (tape.cues[at]!.type === 'timer') this.#failForNoApp();
      this.#unasked.push(tape.exchanges[(tape.cues[at] as CueOf<'head'>).exchange]!);
      await player.call('giveUpOn', at);
      stuck = await attempt();
    }
  }

  async #check(moment: Tape['end'], isLast: boolean): Promise<void> {
    const { player, patience } = this.#parts;
    if (this.#step === 0 && moment.step > 0) {
      const { hasApp } = await patience.insist(
        () => player.call('activity'),
        (it) => (it.hasApp ? 0 : 3 * CALM.full),
      );
      if (!hasApp && this.#parts.history.treeAt(Math.max(moment.step, this.#parts.history.first)).views.size > 0)
        this.#failForNoApp();
    }
    this.#step = moment.step;
    await this.#judge.check(moment, isLast);
    await this.#reportRequests();
  }

  async #reportRequests(): Promise<void> {
    const { player, gate } = this.#parts;
    for (const stray of [...(await player.call('takeStrays')), ...gate.strays.splice(0)])
      await reportStray(this.#parts, stray, this.#step);
    for (const exchange of this.#unasked.splice(0)) await reportUnasked(this.#parts, exchange, this.#step);
  }

  #failForNoApp(): never {
    const { tape, gate } = this.#parts;
    const hosts = new Set(gate.strays.map(({ url }) => new URL(url).host));
    const hint =
      hosts.size > 0
        ? ` Requests to ${[...hosts].join(', ')} were blocked; network: 'live', or --network live, lets them through.`
        : '';
    throw new RerunError(`No Preact or React app started at ${tape.start.url}.${hint}`);
  }

  #editNotes(): string[] {
    const edit = this.#parts.history.events().find(({ tag }) => tag === 'edit' || tag === 'override');
    return edit
      ? [`At step ${edit.step} of the recording a value was set through Strata, which a rerun does not repeat.`]
      : [];
  }
}
