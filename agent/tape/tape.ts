import type { Arrival, Check, Cue, Draws, Input, Tape, Target } from '../../core/tape/format.ts';
import { spliceBetween } from '../../core/tape/page-text.ts';
import { exactNow, now } from '../page/clock.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { FoundDatabases } from './databases.ts';
import { Exchanges } from './exchanges.ts';
import { hoverRevealed } from './hover-rules.ts';
import { isSealed, readPageText } from './page-text.ts';
import { StartOfRun } from './start.ts';
import { describeForTape, secretNameOf } from './targets.ts';

const CUE_BYTES = 120;
const TARGET_BYTES = 600;
/** The visible text is read before an input only while that has taken less than this share of the time. */
const TEXT_SHARE = 0.02;
const TEXT_ALLOWANCE_MS = 30;
/** A page that changed this lately may not have finished. */
const RESTLESS_MS = 100;
const ANIMATED_STEPS = 5;

type Untimed<C> = C extends Cue ? Omit<C, 'time' | 'step'> : never;

/** Whether the page is compared before an input. `state` leaves out the text, which `:hover` may have changed by then. */
export type Checking = 'all' | 'state' | 'none';

/** Keeps what a rerun needs, apart from the steps, so that it outlasts them. */
export class TapeRecorder {
  readonly start = new StartOfRun();
  readonly exchanges = new Exchanges(this);
  readonly databases = new FoundDatabases(this);
  /** What the run depended on that cannot be kept. */
  readonly gaps = new Set<string>();
  cues: Cue[] = [];

  readonly #recorder: Recorder;
  readonly #isInPast: () => boolean;
  #targets: { target: Target; element: WeakRef<Element> }[] = [];
  #drawing: { draws?: Draws | undefined } = this.start;
  #text: readonly string[] = [];
  #allowance = TEXT_ALLOWANCE_MS;
  #allowedAt = 0;
  #stopped: Pick<Tape, 'end' | 'stopped'> | undefined;
  #lost: string | undefined;

  constructor(recorder: Recorder, isInPast: () => boolean) {
    this.#recorder = recorder;
    this.#isInPast = isInPast;
  }

  get isRunning(): boolean {
    return !this.#stopped && !this.#lost;
  }

  get hasApp(): boolean {
    return this.#recorder.adapters.length > 0;
  }

  /** The user's input reaches an app, and is kept. */
  get takesInput(): boolean {
    return this.isRunning && this.hasApp && !this.#isInPast();
  }

  /** Where the values go that chance gives from now on. */
  get draws(): Draws {
    return (this.#drawing.draws ??= { numbers: [], ids: [], answers: [] });
  }

  /** The latest cue that is an input, if it is among the last few. */
  recent<C extends Cue>(fits: (cue: Cue) => cue is C): C | undefined {
    return this.cues.slice(-8).findLast(fits);
  }

  addArrival(cue: Untimed<Arrival>, bytes = 0): void {
    if (this.isRunning) this.#push(cue, bytes);
  }

  addInput<C extends Untimed<Input>>(cue: C, checking: Checking): C {
    if (checking !== 'none') this.#drawing = cue.check = this.#check(checking === 'all' && this.#mayReadText());
    this.#push(cue, 0);
    return cue;
  }

  /** Describes the element as it is now. `isActedOn` also counts its namesakes, which costs more. */
  addTarget(element: Element, isActedOn: boolean): number {
    this.count(TARGET_BYTES);
    return this.#targets.push({ target: describeForTape(element, isActedOn), element: new WeakRef(element) }) - 1;
  }

  /** Counts the namesakes of a target that the pointer has come to rest on, so that a test can name it. */
  describeInFull(index: number): void {
    const entry = this.#targets[index];
    const element = entry?.element.deref();
    if (!element?.isConnected || entry!.target.actedOn) return;
    const { name, selector, nth, textNth, testIdNth, mark, actedOn } = describeForTape(element, true);
    if (name === entry!.target.name && selector === entry!.target.selector)
      entry!.target = { ...entry!.target, nth, textNth, testIdNth, mark, actedOn };
  }

  count(bytes: number): void {
    if (this.isRunning) this.#recorder.tapeBytes += bytes;
  }

  /** Ends the tape at `step`, by default the present one. What it holds can still be rerun. */
  stop(why: string, step = this.#recorder.step.onPage): void {
    const end = this.#stopped?.end;
    if (this.#lost || (end && end.step <= step)) return;
    const first =
      step < this.#recorder.step.onPage || this.#isInPast() ? this.cues.findIndex((it) => it.step >= step) : -1;
    const [next] = first < 0 ? [] : this.cues.splice(first);
    this.#stopped = { stopped: why, end: { time: next?.time ?? now(), step, check: {} } };
  }

  /** Forgets it all. */
  lose(why: string): void {
    this.#lost = why;
    this.cues = [];
    this.#targets = [];
    this.#text = [];
    this.#recorder.tapeBytes = 0;
    this.exchanges.forget();
    this.databases.forget();
  }

  /** The tape up to now, or the reason why there is none. */
  async take(): Promise<Tape | string> {
    if (this.#lost) return this.#lost;
    const text = this.#text;
    const ending = this.#stopped ?? {
      end: { time: now(), step: this.#recorder.step.onPage, check: this.#check(!this.#isInPast()) },
    };
    // The tape goes on, and its next text must follow from the last that is on it.
    this.#text = text;
    const isRevealed = hoverRevealed(this.#recorder.page.scopes.list());
    const targets = this.#targets.map(({ target, element }): Target => {
      const node = element.deref();
      if (!node) return target;
      // A field may have turned out to be secret since.
      return { ...target, secret: target.secret ?? secretNameOf(node), onHover: isRevealed(node) || undefined };
    });
    const cues = this.cues.slice();
    const start = this.start.take(this.gaps);
    const [exchanges, databases] = await Promise.all([this.exchanges.take(), this.databases.take()]);
    return { start: { ...start, databases }, targets, cues, ...ending, gaps: [...this.gaps], exchanges };
  }

  #push(cue: Untimed<Cue>, bytes: number): void {
    const { step, tapeBytes } = this.#recorder;
    if (tapeBytes > step.byteLimit / 2)
      return this.stop("its inputs and responses had filled half of the history's limit");
    this.cues.push(Object.assign(cue, { time: now(), step: step.onPage }) as Cue);
    this.count(CUE_BYTES + bytes);
  }

  #mayReadText(): boolean {
    const time = exactNow();
    this.#allowance = Math.min(TEXT_ALLOWANCE_MS, this.#allowance + (time - this.#allowedAt) * TEXT_SHARE);
    this.#allowedAt = time;
    // With a render pending, the text is already out of date.
    return this.#allowance > 0 && !this.#recorder.isBusy();
  }

  #check(withText: boolean): Check {
    if (!withText) return {};
    const { step, page } = this.#recorder;
    const began = exactNow();
    const shown = readPageText(page.scopes);
    const lines = shown.map(({ line }) => line);
    const sealed = shown.some(({ element }) => isSealed(element)) || undefined;
    const text = spliceBetween(this.#text, lines);
    this.#text = lines;
    this.count(text.lines.reduce((bytes, line) => bytes + 2 * line.length + 32, 0));
    const isMoving = document.getAnimations().some(({ playState }) => playState === 'running');
    const restless = isMoving || step.isOpen || began - step.time < RESTLESS_MS || undefined;
    const earlier = step.history.step(step.history.last - ANIMATED_STEPS);
    const animated = (earlier && began - earlier.time < RESTLESS_MS * 2) || undefined;
    this.#allowance -= exactNow() - began;
    return { text, restless, animated, sealed };
  }
}
