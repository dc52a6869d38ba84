import type { Batch } from '../../core/protocol/record-fields.ts';
import { type Changes, NONE, type ViewId } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import type { Picture } from '../../core/picture/format.ts';
import type { Status } from '../../core/protocol/messages.ts';
import type { Tree } from '../../core/history/tree.ts';
import { after } from '../page/clock.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import type { Notices } from '../recorder/notices.ts';
import { nextFrames } from '../page/frames.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { EditsByView } from '../recorder/view-edits.ts';
import { AddressLog } from '../replay/address-log.ts';
import { AwaitedAnswers } from '../replay/reapply-responses.ts';
import { reportRemainingDifferences } from '../replay/remaining-differences.ts';
import { Continuation } from '../replay/continue-from-here.ts';
import { onNextDrawing } from '../replay/missing-code.ts';
import { RecordedPages } from '../replay/recorded-pages.ts';
import { RefLog } from '../replay/ref-log.ts';
import { Replay } from '../replay/replay.ts';
import { Banner } from '../travel/banner.ts';
import { changedInPlace } from '../replay/changed-in-place.ts';
import { markInexact } from '../travel/inexact-marks.ts';
import { loadHistory } from '../replay/loaded-history.ts';
import { saveUserPosition } from '../replay/user-position.ts';
import { RewoundPage, type RewindHooks } from '../travel/rewind/rewound-page.ts';
import { copyOf, rerender, type RecordedStatePins } from '../replay/pin-recorded-state.ts';
import { thinnedNotice } from '../travel/thinned-notice.ts';
import { WhatIf } from '../replay/what-if.ts';

/** All that exists only while the page is in the past. */
interface Trip {
  step: number;
  isPlaying: boolean;
  overlay: Changes | undefined;
  readonly whatIf: WhatIf;
  readonly held: Map<unknown, () => void>;
  readonly banner: Banner;
  /** Puts back the focus, scrolling and top layer after a replay. Plain travel does that by itself. */
  restoreUserPosition?: () => () => void;
  replay?: Replay;
  unmark?: () => void;
}

/**
 * The page's mode. A recorded step is shown by undoing DOM changes. A replay, in which the app renders, is only for
 * what was never on this page: a "what if", a loaded recording, or a past that is about to become the present.
 */
export class Travel implements RewindHooks {
  readonly page: RewoundPage;
  /** Steps up to this one came from a file. */
  loadedUpTo = -1;
  /** The view that rendered a node, at the step shown. */
  viewAt: (node: Node) => ViewId = () => NONE;
  readonly #recorder: Recorder;
  readonly #notices: Notices;
  readonly #onChange: () => void;
  readonly #pages: RecordedPages;
  readonly #refs: RefLog;
  readonly #addresses: AddressLog;
  #trip: Trip | undefined;
  #endRemainingReport: (() => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(recorder: Recorder, notices: Notices, onChange: () => void) {
    this.#recorder = recorder;
    this.#notices = notices;
    this.#onChange = onChange;
    this.page = new RewoundPage(recorder.page, this);
    this.#pages = new RecordedPages(recorder.page);
    this.#refs = new RefLog(recorder);
    this.#addresses = new AddressLog(recorder);
    recorder.beforeFold = (first) => {
      this.page.keepUpWith(first);
      this.#refs.foldTo(first);
      this.#addresses.foldTo(first);
    };
  }

  get pinning(): RecordedStatePins | undefined {
    return this.#trip?.replay?.pinning;
  }

  /** The pictures of the file that was loaded last. */
  get loadedPictures(): readonly Picture[] {
    return this.#pages.pictures;
  }

  get inPast(): boolean {
    return this.#trip !== undefined;
  }

  get mode(): Status['mode'] {
    return this.#trip ? (this.#trip.isPlaying ? 'replaying' : 'past') : 'live';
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

  /** The edits of views that the page shows. */
  get edits(): EditsByView {
    const { edits } = this.#recorder;
    return this.#trip ? new Map([...edits.at(this.step), ...this.#trip.whatIf.viewEditsAt(this.step)]) : edits.present;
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

  /** A modal dialog makes the banner inert, so its button gets no click of its own. */
  onBlockedClick({ clientX, clientY }: MouseEvent): void {
    this.#trip?.banner.pressAt(clientX, clientY);
  }

  /** Runs one operation at a time: each waits for renders, and a scrubber sends the next before that. */
  inTurn<R>(operation: () => Promise<R> | R): Promise<R> {
    const result = this.#queue.then(operation).finally(this.#onChange);
    this.#queue = result.catch(() => {});
    return result;
  }

  async goTo(step: number, isPlaying = false): Promise<void> {
    if (!this.#trip) await this.settle();
    this.#recorder.step.history.assertHas(step);
    if (!this.#trip) await this.page.prepareCanvases();
    const trip = this.#depart();
    trip.step = step;
    trip.isPlaying = isPlaying;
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

  /** Like `suppose` in the past, for a change that depends on what today's code renders for the step. */
  async supposeOfRendered(change: (whatIf: WhatIf, pinning: RecordedStatePins) => void): Promise<void> {
    this.#assertCanRender();
    const trip = this.#trip!;
    try {
      change(trip.whatIf, (await this.#render(trip)).pinning);
    } finally {
      await this.#show(trip);
    }
  }

  async load(batch: Batch, packedPictures?: unknown): Promise<void> {
    const { history, pictures } = loadHistory(batch, packedPictures);
    await this.resume();
    await this.settle();
    this.#assertCanRender();
    const trip = this.#depart();
    const { step, page } = this.#recorder;
    this.#startReplay(trip);
    step.replaceHistory(history);
    this.#recorder.edits.truncateTo(-1);
    this.#pages.pictures = pictures;
    this.#refs.truncateTo(-1);
    this.#addresses.forget();
    page.startStep(history.last + 1);
    page.journal.forgetAll();
    trip.step = this.loadedUpTo = history.last;
    await this.#show(trip);
  }

  async resume(): Promise<void> {
    const trip = this.#trip;
    if (!trip) return;
    this.page.show(undefined);
    trip.unmark?.();
    trip.replay?.unrendered.undo();
    await this.pinning?.showPresent();
    await this.pinning?.makeReal();
    // After a replay of a file, the page's own present is not the file's last step but one more.
    const { page, step } = this.#recorder;
    await this.#arrive(trip, this.pinning !== undefined && page.journal.first <= step.history.last);
  }

  /** Makes the step shown the present. Returns what cannot follow; if there is any, it needs `force`. */
  async continueFromHere(force: boolean): Promise<string[]> {
    const trip = this.#trip;
    if (!trip) throw new Error('The page is in the present. Travel to the step to continue from first.');
    this.#assertCanRender();
    const { pinning, replayed, unrendered } = await this.#render(trip);
    const continuation = new Continuation(replayed, this.#refs);
    const cells = pinning
      .unwritable()
      .map((cell) => `"${nameOf(cell)}"${cell.owner ? ` in ${nameOf(cell.owner)}` : ''}`);
    const answers = new AwaitedAnswers(this.#recorder, this.step);
    const stuck = [...new Set([...cells, ...continuation.stuck(), ...answers.stuck()])];
    if (stuck.length > 0 && !force) {
      await this.#show(trip);
      return stuck;
    }
    await this.#addresses.returnTo(this.step);
    await pinning.makeReal(continuation.refs);
    this.#recorder.step.truncateTo(this.step);
    this.#refs.truncateTo(this.step);
    this.#recorder.edits.truncateTo(this.step);
    this.loadedUpTo = Math.min(this.loadedUpTo, this.step);
    unrendered.undo();
    // A "what if" may have changed a field on purpose.
    const keepsFields = !this.#editsState(trip);
    await this.#arrive(trip, true, () => {
      if (keepsFields) unrendered.makeReal();
      // What the effects have drawn belongs to this step, as it did the first time.
      const { page, step } = this.#recorder;
      page.readAll();
      page.journal.mergeInto(step.history.last);
      page.startStep(step.history.last + 1);
    });
    if (keepsFields) continuation.announceFields();
    answers.deliver();
    await this.settle();
    this.#endRemainingReport = trip.overlay ? undefined : reportRemainingDifferences(replayed, this.#notices);
    return stuck;
  }

  /** Waits for pending renders and effects, and seals the step. See `Recorder.cutStep`. */
  async settle(): Promise<void> {
    await this.#recorder.idle();
    this.#recorder.cutStep();
  }

  #editsState({ overlay }: Trip): boolean {
    return (
      !!overlay &&
      (overlay.cells.length > 0 || overlay.views.some(({ before, after }) => before?.props !== after?.props))
    );
  }

  #assertCanRender(): void {
    const { adapters } = this.#recorder;
    if (adapters.length === 0) throw new Error('No Preact or React app has been found in this page.');
    if (!adapters.some(({ control }) => control)) throw new Error('This needs a development build of the app.');
  }

  #depart(whatIf = new WhatIf()): Trip {
    this.#endRemainingReport?.();
    return (this.#trip ??= {
      step: this.step,
      isPlaying: false,
      overlay: undefined,
      whatIf,
      held: new Map(),
      banner: new Banner(() => void this.inTurn(() => this.resume())),
    });
  }

  async #show(trip: Trip, isRepeat = false): Promise<void> {
    const { step, page, adapters } = this.#recorder;
    this.#notices.clear('travel');
    trip.unmark?.();
    trip.overlay = trip.whatIf.changesAt(step.history, this.step, step.capturer);
    trip.banner.show(`Strata: step ${this.step} of ${step.history.last}${trip.overlay ? ', what if' : ''}`);
    for (const notice of changedInPlace(step, this.step)) this.#notices.add(notice);
    if (!trip.overlay && this.step >= page.journal.first) return this.#rewind(trip);
    if (this.step > this.loadedUpTo && this.step < step.history.thinnedTo) this.#notices.add(thinnedNotice(adapters));
    const { notices, differing, awaitsCode } = await this.#render(trip);
    for (const notice of notices) this.#notices.add(notice);
    const unmark = markInexact(differing);
    const showAgain = (): void => void this.inTurn(() => (this.#trip === trip ? this.#show(trip, true) : undefined));
    const unwatch = awaitsCode && !isRepeat ? onNextDrawing(showAgain) : undefined;
    trip.unmark = () => (unmark(), unwatch?.());
  }

  #rewind(trip: Trip): void {
    this.page.show(this.step);
    const { inexact, changedWindowSettings } = this.page;
    for (const text of changedWindowSettings) this.#notices.add({ topic: 'travel', text });
    for (const [node, reason] of inexact) {
      const view = this.tree.views.get(this.viewAt(node));
      const text = `<${nodeLabel(node)}>${view ? ` in ${nameOf(view)}` : ''} ${reason}.`;
      this.#notices.add({ topic: 'travel', text, view: view?.id });
    }
    trip.unmark = markInexact(inexact.keys());
  }

  #startReplay(trip: Trip): Replay {
    trip.restoreUserPosition ??= saveUserPosition(this.#recorder.page.scrollers.list());
    return (trip.replay ??= new Replay(this.#recorder));
  }

  async #render(trip: Trip): Promise<Replay> {
    this.page.show(undefined);
    trip.unmark?.();
    const replay = this.#startReplay(trip);
    const { step } = this;
    const { history } = this.#recorder.step;
    await replay.draw({
      step,
      tree: copyOf(history.treeAt(step)),
      supposed: trip.overlay && copyOf(history.treeAt(step, trip.overlay)),
      edits: this.edits,
      editsState: this.#editsState(trip),
      isForeign: step <= this.loadedUpTo,
      recorded: () => this.#pages.at(step),
    });
    return replay;
  }

  async #arrive(trip: Trip, showsLastStep: boolean, afterEffects?: () => void): Promise<void> {
    const { pinning } = this;
    const recorder = this.#recorder;
    const withoutUndo = this.page.rebuildUndo();
    const restoreScrolling = trip.restoreUserPosition && this.#notices.guard(trip.restoreUserPosition)();
    trip.unmark?.();
    trip.banner.remove();
    // The browser fires the return's scroll, focus and toggle events with the next frame. The app must not get them.
    await nextFrames();
    this.page.stopCovering();
    this.#notices.clear('travel');
    for (const field of withoutUndo)
      this.#notices.add({ topic: 'travel', text: `Undo no longer reaches what was typed into <${nodeLabel(field)}>.` });
    recorder.page.catchUp();
    if (showsLastStep) recorder.page.journal.mergeInto(recorder.step.history.last);
    this.#trip = undefined;
    if (pinning) {
      recorder.unmute();
      recorder.overrides.afterReplay();
      rerender(pinning.stillPinned());
      for (const { control } of recorder.adapters) control?.releaseEffects();
      restoreScrolling?.();
      afterEffects?.();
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
