import type { History } from '../../core/history/history.ts';
import type { Changes } from '../../core/history/model.ts';
import type { ResultOf, Status } from '../../core/protocol/messages.ts';
import { type Handlers, type Served, ServerConnection } from '../../core/protocol/server.ts';
import type { AgentConnection } from '../../core/protocol/transport.ts';
import { shownResponse } from '../../core/tape/response-preview.ts';
import { readPictures } from '../../core/picture/read.ts';
import { searchOutsideHistory } from '../../core/search/outside-history.ts';
import { Feeds } from '../keeper/feeds.ts';
import { inMicrotask, timeOrigin } from '../page/clock.ts';
import { Editing } from './editing.ts';
import { Notices } from '../recorder/notices.ts';
import { inheritedValues } from '../page/inherited.ts';
import { isElement } from '../page/nodes.ts';
import { RenderOutlines } from '../page/render-outlines.ts';
import { listScripts, readSource } from '../page/scripts.ts';
import { isServerScript, readServerScript } from '../page/server-code.ts';
import { downloadForKeeper } from '../picture/download.ts';
import { copyPicture, takePictures, withoutElements } from '../picture/take-pictures.ts';
import { Pointing } from './pointing.ts';
import { presentRefs } from './present-refs.ts';
import { changesWhileMuted } from '../recorder/catch-up.ts';
import { Recorder } from '../recorder/recorder.ts';
import type { SideEffects } from '../side-effects/install.ts';
import { TapeRecorder } from '../tape/tape.ts';
import { valueAtPath } from '../replay/restore-value.ts';
import { Travel } from './travel.ts';
import { editsInStatus, ViewEditing } from './view-editing.ts';

/** The page's end of every connection: what it tells clients, and what it does when they ask. */
export class Agent implements Served {
  readonly #connections = new Set<ServerConnection>();
  readonly #onChange = (): void => this.#announceChange();
  readonly notices = new Notices(this.#onChange);
  readonly recorder = new Recorder(this.notices, this.#onChange);
  readonly travel = new Travel(this.recorder, this.notices, this.#onChange);
  readonly tape = new TapeRecorder(this.recorder, () => this.travel.inPast);
  readonly pointing = new Pointing(this.recorder, this.travel);
  readonly feeds = new Feeds(this);
  readonly #outlines = new RenderOutlines((view) => this.pointing.nodesOf(view));
  readonly handlers = this.#createHandlers();
  sideEffects: SideEffects = { secrets: () => ({ passwords: [], credentials: [] }), mask: (text) => text };
  #paused = false;
  #isAnnouncing = false;

  get history(): History {
    return this.recorder.step.history;
  }

  get epoch(): string {
    return this.recorder.step.epoch;
  }

  get overlay(): Changes | undefined {
    return this.#paused ? changesWhileMuted(this.recorder) : this.travel.overlay;
  }

  status(): Status {
    const { travel } = this;
    const waiting = travel.inPast ? [] : this.recorder.overrides.waiting;
    return {
      mode: travel.mode,
      step: travel.step,
      origin: travel.loadedUpTo >= this.history.first ? 'loaded' : 'page',
      url: location.href,
      startedAt: timeOrigin,
      historyLimit: this.recorder.step.limit.megabytes,
      paused: this.#paused,
      picking: this.pointing.isPicking,
      frameworks: this.recorder.adapters.map(({ name, version }) => ({ name, version })),
      notices: this.notices.all.map((it) =>
        it.topic === 'override' ? { ...it, text: this.sideEffects.mask(it.text) } : it,
      ),
      waitingOverrides: waiting.length > 0 ? waiting : undefined,
      edits: editsInStatus(travel),
      skipped: travel.skipped,
    };
  }

  secrets(): ResultOf<'secrets'> {
    this.travel.page.visitPresent();
    return { ...this.sideEffects.secrets(), privateTexts: this.recorder.page.privateTexts.list() };
  }

  connect(send: (text: string) => void): AgentConnection {
    this.recorder.keys.readDeferred();
    const connection = new ServerConnection(this, this.notices.guard(send), () => {
      this.#connections.delete(connection);
      if (this.#connections.size > 0) return;
      this.pointing.stopPicking();
      this.#outlines.remove();
      void this.travel.inTurn(() => this.travel.resume());
    });
    this.#connections.add(connection);
    return connection;
  }

  #announceChange(): void {
    this.feeds.noteChange();
    if (this.#isAnnouncing || this.#connections.size === 0) return;
    this.#isAnnouncing = true;
    // Steps are sealed in the middle of the app's work, which is no time to answer a client.
    inMicrotask(() => {
      this.#isAnnouncing = false;
      for (const connection of this.#connections) connection.notifyChanged();
    });
  }

  #setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.tape.stop('the recording was paused');
    if (paused) return this.recorder.mute();
    this.recorder.unmute();
    this.recorder.cutStep();
  }

  /** Someone is about to read or save. See `Recorder.cutStep`. */
  #recordPresent(withUserPosition = false): void {
    if (!this.travel.inPast) this.notices.guard(() => this.recorder.recheck.all())();
    this.recorder.cutStep(withUserPosition);
  }

  #createHandlers(): Handlers {
    const { travel, pointing, recorder, tape } = this;
    const editing = new Editing(recorder, travel);
    const viewEditing = new ViewEditing(recorder, travel, editing);
    const inTurn =
      <C, R>(operation: (command: C) => Promise<R> | R) =>
      (command: C): Promise<R> =>
        travel.inTurn(() => operation(command));
    const whileRecording = <C, R>(operation: (command: C) => Promise<R>): ((command: C) => Promise<R>) =>
      inTurn((command) => {
        this.#setPaused(false);
        return operation(command);
      });
    return {
      settle: inTurn(async () => {
        await recorder.idle();
        this.#recordPresent(true);
      }),
      recheck: async () => {
        const rest = await recorder.recheck.gradually(() => !travel.inPast);
        if (this.#paused) this.#announceChange();
        return rest;
      },
      refs: ({ view }) => (travel.inPast ? [] : presentRefs(recorder, view)),
      travel: whileRecording(({ step, replaying }) => travel.goTo(step, replaying)),
      resume: inTurn(() => travel.resume()),
      continue: inTurn(async ({ force }) => {
        const { step } = travel;
        const stuck = await travel.continueFromHere(force ?? false);
        if (!travel.inPast) tape.stop('the page was continued from there', step);
        return stuck;
      }),
      load: whileRecording(async ({ recording, pictures }) => {
        await travel.load(recording, pictures);
        tape.lose('its history was loaded from another file, which is the one to rerun');
      }),
      skip: whileRecording(({ events }) => travel.suppose((whatIf) => whatIf.skip(this.history, events))),
      override: whileRecording((command) => editing.override(command)),
      clearOverride: whileRecording(async (command) => {
        if (command.view === undefined && command.key === undefined) await viewEditing.clearAll();
        await editing.clearOverride(command);
      }),
      setProp: whileRecording((command) => viewEditing.setProp(command)),
      force: whileRecording((command) => viewEditing.force(command)),
      clearEdit: whileRecording((command) => viewEditing.clear(command)),
      edit: whileRecording((command) => editing.edit(command)),
      clear: inTurn(async () => {
        await travel.resume();
        recorder.cutStep();
        recorder.step.clear();
        tape.lose('its history was cleared, so its start is gone');
        travel.loadedUpTo = -1;
        this.feeds.restart();
      }),
      limit: inTurn(({ megabytes }) => recorder.step.setLimit(megabytes)),
      pause: inTurn(async ({ paused }) => {
        await travel.resume();
        this.#setPaused(paused);
      }),
      highlight: ({ view, label }) => pointing.highlight(view, label),
      outline: ({ views }) => (views ? this.#outlines.flash(views) : this.#outlines.remove()),
      pick: ({ picking }) => {
        if (!picking) return pointing.stopPicking();
        pointing.startPicking(
          (view, exact) => {
            if (view) for (const connection of this.#connections) connection.post({ type: 'picked', view, exact });
            this.#announceChange();
          },
          (view) => this.#connections.forEach((connection) => connection.post({ type: 'hovered', view })),
        );
      },
      inherited: ({ view }) => {
        const [node] = travel.inPast ? [] : pointing.nodesOf(view);
        const element = isElement(node) ? node : node?.parentElement;
        return element ? inheritedValues(element) : [];
      },
      storeGlobal: ({ view, of, id, path }) => {
        const value =
          of === 'cell' ? editing.cellValue(id) : of === 'key' ? editing.keyValue(view, id) : editing.props(view);
        return storeGlobal(valueAtPath(value, path));
      },
      readSource: ({ url }) => (isServerScript(url) ? readServerScript(url) : readSource(url)),
      scripts: listScripts,
      pictures: inTurn(({ leaveOut = [], of }) =>
        of ? withoutElements(readPictures(of), leaveOut) : takePictures(recorder, travel, leaveOut),
      ),
      arrival: () => this.feeds.arrival,
      download: ({ url, isFresh }) => downloadForKeeper(url, isFresh),
      tape: inTurn(() => {
        this.#recordPresent();
        return tape.take();
      }),
      response: async ({ event }) => {
        const exchange = tape.exchanges.all.findLast(({ facts }) => facts.event === event);
        const shown = exchange ? shownResponse(await tape.exchanges.read(exchange)) : null;
        return shown && { ...shown, body: shown.body && this.sideEffects.mask(shown.body) };
      },
      search: inTurn(async ({ text }) => {
        const taped = await tape.take();
        const own = copyPicture(recorder, travel, [])?.picture;
        return searchOutsideHistory(text, taped, [...travel.loadedPictures, ...(own ? [own] : [])], (it) =>
          this.sideEffects.mask(it),
        );
      }),
      secrets: () => this.secrets(),
    };
  }
}

/** Named as the console's own "Store as global variable" names them. */
function storeGlobal(value: unknown): string {
  let number = 1;
  while (`temp${number}` in window) number++;
  Reflect.set(window, `temp${number}`, value);
  return `temp${number}`;
}
