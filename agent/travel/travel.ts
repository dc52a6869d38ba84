import type { Changes } from '../../core/model.ts';
import { nameOf } from '../../core/names.ts';
import type { Status } from '../../core/protocol/messages.ts';
import type { Tree } from '../../core/tree.ts';
import { after } from '../clock.ts';
import type { Notices } from '../notices.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { Banner } from './banner.ts';
import { changedInPlace } from './changed-in-place.ts';
import { blockInputWhile } from './input-blocker.ts';
import { loadHistory } from './loaded-history.ts';
import { savePosture } from './page-posture.ts';
import { RewoundPage } from './rewound-page.ts';
import { copyOf, rerender, Stage } from './stage.ts';
import { WhatIf } from './what-if.ts';

/** All that exists only while the page is in the past. */
interface Trip {
  step: number;
  replaying: boolean;
  overlay: Changes | undefined;
  readonly whatIf: WhatIf;
  readonly held: Map<unknown, () => void>;
  readonly banner: Banner;
  readonly restorePosture: () => () => void;
}

/**
 * The page's mode. A recorded step is shown by undoing DOM changes; the app renders (on the stage) only for what was
 * never on this page: a "what if", a loaded recording, or a past that is about to become the present.
 */
export class Travel {
  readonly page: RewoundPage;
  stage: Stage | undefined;
  /** Steps up to this one came from a file. */
  loadedUpTo = -1;
  readonly #recorder: Recorder;
  readonly #notices: Notices;
  readonly #onChange: () => void;
  #trip: Trip | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(recorder: Recorder, notices: Notices, onChange: () => void) {
    this.#recorder = recorder;
    this.#notices = notices;
    this.#onChange = onChange;
    this.page = new RewoundPage(recorder.journal, (body) => notices.guard(body));
    blockInputWhile(() => this.inPast);
  }

  get inPast(): boolean {
    return this.#trip !== undefined;
  }

  get mode(): Status['mode'] {
    return this.#trip ? (this.#trip.replaying ? 'replaying' : 'past') : 'live';
  }

  get step(): number {
    const { first, last } = this.#recorder.step.history;
    return Math.max(first, this.#trip?.step ?? last);
  }

  get overlay(): Changes | undefined {
    return this.#trip?.overlay;
  }

  get skipped(): number[] {
    return this.#trip?.whatIf.skipped ?? [];
  }

  /** The tree that the page shows. */
  get tree(): Tree {
    return this.#recorder.step.history.treeAt(this.step, this.overlay);
  }

  hold(retry: () => void, once?: object): boolean {
    const { events } = this.#recorder;
    const cause = events.current;
    this.#trip?.held.set(once ?? {}, () => events.withCause(cause, retry));
    return this.inPast;
  }

  /** Runs one operation at a time: each waits for renders, and a scrubber sends the next before that. */
  inTurn<R>(operation: () => Promise<R> | R): Promise<R> {
    const result = this.#queue.then(operation).finally(this.#onChange);
    this.#queue = result.catch(() => {});
    return result;
  }

  async goTo(step: number, replaying = false): Promise<void> {
    if (!this.#trip) await this.settle();
    this.#recorder.step.history.assertHas(step);
    const trip = this.#depart();
    trip.step = step;
    trip.replaying = replaying;
    await this.#show(trip);
  }

  /** Changes the past that is shown. From the present, that is the last step. */
  async suppose(change: (whatIf: WhatIf) => void): Promise<void> {
    this.#assertCanRender();
    if (!this.#trip) await this.settle();
    const whatIf = this.#trip?.whatIf ?? new WhatIf();
    change(whatIf);
    await this.#show(this.#depart(whatIf));
  }

  async load(packed: unknown): Promise<void> {
    const history = loadHistory(packed);
    await this.resume();
    await this.settle();
    this.#assertCanRender();
    const trip = this.#depart();
    const { step, journal } = this.#recorder;
    this.stage = new Stage(this.#recorder, this.#notices);
    step.replaceHistory(history);
    journal.startStep(history.last + 1, false);
    journal.forgetAll();
    trip.step = this.loadedUpTo = history.last;
    await this.#show(trip);
  }

  async resume(): Promise<void> {
    const trip = this.#trip;
    if (!trip) return;
    this.page.show(undefined);
    await this.stage?.showPresent();
    await this.stage?.makeReal();
    // After a replay, the page's own present is not the file's last step but one more.
    await this.#arrive(trip, this.#recorder.journal.first <= this.#recorder.step.history.last);
  }

  /** Makes the step shown the present. Returns the cells that cannot follow; if there are any, it needs `force`. */
  async continueFromHere(force: boolean): Promise<string[]> {
    const trip = this.#trip;
    if (!trip) throw new Error('The page is in the present. Travel to the step to continue from first.');
    this.#assertCanRender();
    const stage = await this.#render(trip);
    const stuck = stage.unwritable().map((cell) => `"${nameOf(cell)}"${cell.owner ? ` in ${nameOf(cell.owner)}` : ''}`);
    if (stuck.length > 0 && !force) {
      await this.#show(trip);
      return [...new Set(stuck)];
    }
    await stage.makeReal();
    this.#recorder.step.truncateTo(this.step);
    this.loadedUpTo = Math.min(this.loadedUpTo, this.step);
    await this.#arrive(trip, true);
    return [...new Set(stuck)];
  }

  /** Waits for pending renders and effects, and seals the step. */
  async settle(): Promise<void> {
    await this.#recorder.idle();
    this.#recorder.cutStep();
  }

  #assertCanRender(): void {
    const { adapters } = this.#recorder;
    if (adapters.length === 0) throw new Error('No Preact or React app has been found in this page.');
    if (!adapters.some(({ control }) => control)) throw new Error('This needs a development build of the app.');
  }

  #depart(whatIf = new WhatIf()): Trip {
    return (this.#trip ??= {
      step: this.step,
      replaying: false,
      overlay: undefined,
      whatIf,
      held: new Map(),
      restorePosture: savePosture(),
      banner: new Banner(() => void this.inTurn(() => this.resume())),
    });
  }

  async #show(trip: Trip): Promise<void> {
    const { step, journal } = this.#recorder;
    this.#notices.clear('travel');
    trip.overlay = trip.whatIf.changesAt(step.history, this.step, step.capturer);
    trip.banner.show(`Strata: step ${this.step} of ${step.history.last}${trip.overlay ? ', what if' : ''}`);
    for (const notice of changedInPlace(step, this.step)) this.#notices.add(notice);
    if (trip.overlay || this.step < journal.first) await this.#render(trip);
    else this.page.show(this.step);
  }

  async #render(trip: Trip): Promise<Stage> {
    this.page.show(undefined);
    this.stage ??= new Stage(this.#recorder, this.#notices);
    const tree = copyOf(this.#recorder.step.history.treeAt(this.step, trip.overlay));
    await this.stage.show(tree, this.step <= this.loadedUpTo);
    // Where the user has changed state, a controlled field differs from what was typed on purpose.
    if (!trip.overlay?.cells.length) this.stage.showTypedValues();
    return this.stage;
  }

  async #arrive(trip: Trip, showsLastStep: boolean): Promise<void> {
    const { stage } = this;
    const recorder = this.#recorder;
    const restoreScrolling = this.#notices.guard(trip.restorePosture)();
    trip.banner.remove();
    this.#notices.clear('travel');
    if (showsLastStep) recorder.journal.mergeInto(recorder.step.history.last);
    this.stage = this.#trip = undefined;
    if (stage) {
      recorder.unmute();
      rerender(stage.stillPinned());
      for (const { control } of recorder.adapters) control?.releaseEffects();
      restoreScrolling?.();
    }
    for (const retry of trip.held.values()) {
      try {
        retry();
      } catch (error) {
        // It is the app's own error, which it would have met in the present.
        after(0, () => reportError(error));
      }
    }
    await this.settle();
  }
}
