import { type EventRecord, NONE } from '../../core/history/model.ts';
import type { Activity, Cause } from '../adapters/cause-contract.ts';
import type { EffectRun, Host, LiveKey, LiveView } from '../adapters/contract.ts';
import { since } from '../page/clock.ts';
import type { Notices } from './notices.ts';
import { restoreListeners } from '../page/listeners.ts';
import { Cell, type Draft, type Key, View } from './live.ts';
import type { Recorder } from './recorder.ts';
import type { ReplayHost } from '../adapters/replay-contract.ts';
import type { PresetHost } from '../commands/preset-overrides.ts';
import type { SideEffectsHost } from '../side-effects/host.ts';
import type { ErrorFacts } from '../side-effects/errors.ts';
import { factsOfThrown } from './thrown.ts';
import { captureSite } from '../page/site.ts';
import type { Travel } from '../commands/travel.ts';

const UNRECORDED: Activity = { event: NONE, inferred: false, view: undefined, end() {} };

/** One object serves the adapters, the watchers of side effects and the presets. Each sees only its part. `onApp` is called as each root mounts. */
export function createHost(
  recorder: Recorder,
  travel: Travel,
  notices: Notices,
  onApp: () => void,
): ReplayHost & SideEffectsHost & PresetHost {
  const { step, events, views, cells, keys, overrides, edits, page } = recorder;
  const guard: Host['guard'] = (body) => notices.guard(body);
  const viewListeners: ((view: LiveView) => void)[] = [];
  const keyListeners: ((key: LiveKey) => void)[] = [];
  const waitingForAdapter: (() => void)[] = [];
  const newRoots: View[] = [];
  const newPortals: View[] = [];
  let recordThrown: ((error: unknown, facts: ErrorFacts) => void) | undefined;

  const willRender = guard(() => {
    restoreListeners();
    page.start();
    travel.page.visitPresent();
    step.begin();
  });
  const startEffect = guard((run: EffectRun) => (step.muted ? undefined : events.startEffect(run)));
  const record = guard(events.record.bind(events));
  const recordIfCause = guard(events.recordIfCause.bind(events));

  return {
    register(adapter) {
      recorder.adapters.push(adapter);
      for (const callback of waitingForAdapter.splice(0)) callback();
    },
    whenActive(callback) {
      if (recorder.adapters.length > 0) callback();
      else waitingForAdapter.push(guard(callback));
    },
    describe: (describer) => void step.capturer.describers.push(describer),
    notice: (notice) => notices.add(notice),
    guard,
    site: captureSite,

    createView(spec) {
      const view = new View(spec);
      if (!travel.pinning) overrides.handOn(view);
      for (const listener of viewListeners) listener(view);
      return view;
    },
    createCell: (spec, value) => new Cell(spec, value),
    createKey(spec) {
      const key = keys.create(spec);
      for (const listener of keyListeners) listener(key);
      return key;
    },
    systemKey(name) {
      const key = keys.system.get(name);
      if (!key) return undefined;
      keys.readDeferred();
      key.overridable = true;
      return key;
    },
    viewAt: guard((node) => recorder.viewAt(node)),
    onCreateView: (listener) => void viewListeners.push(guard(listener)),
    onCreateKey: (listener) => void keyListeners.push(guard(listener)),
    presetOverride: guard((view, key, value) => overrides.set(view as View, key as Key, { value })),

    willRender,
    // Called for each view of each commit, so it does without the guard's extra call.
    rendered(view, duration, isSameOutput) {
      try {
        if (!view.parent && !view.mounted) newRoots.push(view as View);
        else if (view.kind === 'portal' && !view.mounted) newPortals.push(view as View);
        if (view.overrides && !view.mounted && !travel.pinning) overrides.note(view as View);
        views.update(view as View, true, duration, isSameOutput);
        recorder.typed.rendered(view as View);
      } catch (error) {
        notices.report(error);
      }
    },
    madeMemo: (view, index, kind, site, changed) => views.noteMemo(view as View, index, kind, site, changed),
    touched: guard((view) => views.update(view as View, false)),
    setChildren: guard((view, children) => views.setChildren(view as View, children as View[])),
    dropped: guard((view, node) => views.dropNode(view as View, node)),
    unmounted: guard((view) => views.unmount(view as View)),
    committed: guard(() => {
      if (!step.muted) keys.recordNew();
      events.pendingWrites.forget();
      recorder.typed.followPlaces();
      step.reachedPage();
      page.catchUp();
      page.noteUserPosition();
      if (step.muted) recorder.onChange();
      if (newRoots.length + newPortals.length === 0) return;
      for (const view of [...newRoots, ...newPortals.splice(0)]) {
        const [node] = view.mounted ? view.adapter.nodesOf(view) : [];
        if (node) page.follow(node);
      }
      if (newRoots.splice(0).length > 0) onApp();
    }),

    threw: guard((thrown) => (step.muted ? undefined : recordThrown?.(thrown.error, factsOfThrown(recorder, thrown)))),
    keepView: (view) => views.recordNeverMounted(view as View),
    onThrown: (listener) => void (recordThrown = listener),
    claimError: (error) => recorder.adapters.some((it) => it.claimError?.(error)),
    rendering: () => recorder.adapters.map((it) => it.working?.()).find(Boolean),
    causeOfRender: () =>
      recorder.adapters.some((it) => it.working?.())
        ? (events.pendingWrites.latestCause ?? events.changeSince(Infinity))
        : undefined,

    beginWrite: ({ action, writer, above, frames } = {}) => ({
      cause: events.current,
      site: captureSite(above, frames),
      writer,
      action,
    }),
    expectWrite: (write, kind, report) => events.pendingWrites.add(write, kind === 'store', report),
    setCell: guard((cell, value, write) => cells.set(cell as Cell, value, write)),
    setAgain: guard((cell, above) => cells.setAgain(cell as Cell, above)),
    initCell: guard((cell, value) => cells.init(cell as Cell, value)),
    keepCell: guard((live) => {
      const cell = live as Cell;
      if (!cell.kept) cells.use(cell);
      cell.kept = true;
    }),
    releaseCell: guard((live) => {
      const cell = live as Cell;
      if (cell.kept) cells.release(cell);
      cell.kept = false;
    }),

    runEffect(run, body) {
      const event: Draft<EventRecord> | undefined = startEffect(run);
      if (!event) return body();
      const cause: Cause = { event: event.id, inferred: false, view: run.view };
      event.outcome = 'failed';
      try {
        const result = events.withCause(cause, body);
        event.outcome = undefined;
        return result;
      } finally {
        event.duration = since(event.time);
        if (event.outcome) events.failedEffect = cause;
      }
    },
    record: (spec) => record(spec) ?? UNRECORDED,
    recordIfCause: (spec) => recordIfCause(spec) ?? UNRECORDED,
    lastRenderOf: (view) => ({ event: view.lastRender, inferred: false, view }),
    get currentCause() {
      return events.current;
    },
    withCause: (cause, body) => events.withCause(cause, body),
    setAmbientCause: (read) => void (events.readAmbient = guard(read)),

    get inPast() {
      return travel.inPast;
    },
    hold: (retry, once) => travel.hold(retry, once),
    get inReplay() {
      return travel.pinning !== undefined;
    },
    failed: guard((failure) => {
      if (failure.view.kind === 'root') edits.crash = failure;
      overrides.noteFailure(failure);
    }),
    propsGiven: guard((view, before, after) => {
      if (!travel.pinning) edits.propsGiven(view as View, before, after);
    }),
    pinned: guard((_view, cell) => travel.pinning?.pinned(cell as Cell)),
  };
}
