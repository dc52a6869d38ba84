import type { Arrival, Cue, Draws, Input, Tape, Target } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { now } from '../page/clock.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { FoundDatabases } from './databases.ts';
import { RandomAndClockLog } from './random-and-clock-log.ts';
import { Exchanges } from './exchanges.ts';
import { FrameLog } from './frame-log.ts';
import { hoverRevealed, restingNameOf } from './hover-rules.ts';
import { MediaLog } from './media.ts';
import { OtherWindows } from './other-windows.ts';
import { Payloads } from './written-data.ts';
import { StartOfRun } from './initial-state.ts';
import { describeForTape, secretNameOf } from './targets.ts';

const CUE_BYTES = 120;
const QUICK_INTERVAL_MS = 25;
const TARGET_BYTES = 600;

type Untimed<C> = C extends Cue ? Omit<C, 'time' | 'step'> : never;

/** Whether a rerun compares the page with the recording before an input. */
export type Checking = 'check' | 'none';

/** Keeps what a rerun needs, apart from the steps, so that it outlasts them. */
export class TapeRecorder {
  readonly start = new StartOfRun();
  readonly exchanges = new Exchanges(this);
  readonly payloads = new Payloads(this);
  readonly databases = new FoundDatabases(this);
  readonly values = new RandomAndClockLog(this);
  readonly frames = new FrameLog(this);
  readonly windows = new OtherWindows(this);
  readonly media = new MediaLog(this);
  /** What the run depended on that cannot be kept. */
  readonly gaps = new Set<string>();
  cues: Cue[] = [];

  readonly #recorder: Recorder;
  readonly #isInPast: () => boolean;
  #targets: { target: Target; element: WeakRef<Element> }[] = [];
  #drawing: { draws?: Draws | undefined } = this.start;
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

  get isInPast(): boolean {
    return this.#isInPast();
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

  /** A timer has run out. The rounds of a quick interval share a cue, since there may be hundreds in a second. */
  addTimer(delay: number, setAt: number, repeats: boolean): void {
    if (!this.isRunning || (!repeats && delay < TAPE_LIMITS.shortestTimeout)) return;
    this.windows.noteClosed();
    const last = this.cues.at(-1);
    const isNextRound = last?.type === 'timer' && last.repeats && last.setAt === setAt && last.delay === delay;
    if (isNextRound && repeats && delay < QUICK_INTERVAL_MS && (last.more ?? 0) < TAPE_LIMITS.rounds)
      Object.assign(last, { more: (last.more ?? 0) + 1, until: now() });
    else this.#push({ type: 'timer', delay, setAt, repeats: repeats || undefined }, 0);
  }

  addInput<C extends Untimed<Input>>(cue: C, checking: Checking): C {
    this.windows.noteClosed();
    if (checking !== 'none') this.#drawing = cue.check = {};
    cue.stamp = window.event?.timeStamp;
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
    this.#recorder.tapeBytes = 0;
    this.exchanges.forget();
    this.payloads.forget();
    this.databases.forget();
  }

  /** The tape up to now, or the reason why there is none. */
  async take(): Promise<Tape | string> {
    if (this.#lost) return this.#lost;
    const { start, ...rest } = this.#takeCues(true);
    const [exchanges, databases, payloads] = await Promise.all([
      this.exchanges.take(),
      this.databases.take(),
      this.payloads.take(),
    ]);
    return { start: { ...start, databases }, ...rest, gaps: [...this.gaps], exchanges, payloads };
  }

  /** Like `take`, with only what can be had at once. */
  takeNow(isLast: boolean): Tape | string {
    if (this.#lost) return this.#lost;
    const { start, ...rest } = this.#takeCues(isLast);
    const [exchanges, databases] = [this.exchanges.takeNow(), this.databases.takeNow()];
    return {
      start: { ...start, databases },
      ...rest,
      gaps: [...this.gaps],
      exchanges,
      payloads: this.payloads.takeNow(),
    };
  }

  /** `isLast`: no later copy will take this one's place. */
  #takeCues(isLast: boolean): Omit<Tape, 'gaps' | 'exchanges'> {
    const isMoving = isLast && document.getAnimations().some(({ playState }) => playState === 'running');
    const ending = this.#stopped ?? {
      end: { time: now(), step: this.#recorder.step.onPage, check: { restless: isMoving || undefined } },
    };
    this.values.sort();
    const isRevealed = hoverRevealed(this.#recorder.page.scopes.list());
    const targets = this.#targets.map(({ target, element }): Target => {
      const node = element.deref();
      if (!node) return target;
      const restingName = target.actedOn && restingNameOf(node, target, isRevealed);
      // A field may have turned out to be secret since.
      return {
        ...target,
        secret: target.secret ?? secretNameOf(node),
        onHover: isRevealed(node) || undefined,
        restingName: restingName || undefined,
      };
    });
    return { start: this.start.take(this.gaps), targets, cues: this.cues.slice(), ...ending };
  }

  #push(cue: Untimed<Cue>, bytes: number): void {
    const { step, tapeBytes } = this.#recorder;
    if (tapeBytes > step.byteLimit / 2)
      return this.stop("its inputs and responses had filled half of the history's limit");
    this.cues.push(Object.assign(cue, { time: now(), step: step.onPage }) as Cue);
    this.count(CUE_BYTES + bytes);
  }
}
