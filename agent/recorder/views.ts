import {
  type EventId,
  type EventRecord,
  type MemoRecord,
  type Site,
  NONE,
  type Provision,
  type ViewRecord,
} from '../../core/history/model.ts';
import { isSnapshot, sameList, type Value } from '../../core/value/snapshot.ts';
import { ElementStack } from '../adapters/element-sites.ts';
import type { Cells } from './cells.ts';
import type { Events } from './events.ts';
import type { Keys } from './keys.ts';
import type { LateChanges } from './late-changes.ts';
import { type Draft, type Key, NOTHING, type View } from './live.ts';
import type { OpenStep } from './open-step.ts';
import type { Recorder } from './recorder.ts';
import { Roster } from './roster.ts';
import { explainRender, MOUNT, noteNeededAbove } from './why.ts';

// These functions run for each view of each commit, mostly before the engine has optimised them: hence the indexed
// loops.

/** An unformatted stack, which the history keeps after its view has gone. */
const STACK_BYTES = 1_000;

const MEMO_BYTES = 48;
const SLOT_BYTES = 8;

const idOf = (item: { id: number }): number => item.id;

function idsOf(items: readonly { id: number }[], previous: readonly number[]): readonly number[] {
  let same = items.length === previous.length;
  for (let i = 0; same && i < items.length; i++) same = items[i]!.id === previous[i];
  return same ? previous : items.length === 0 ? NOTHING : items.map(idOf);
}

/** Whether anything in these props could have been changed in place. */
function hasObjectProps(props: Value): boolean {
  const items = isSnapshot(props) ? props.items : undefined;
  if (!items) return true;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (isSnapshot(item) && item.type !== 'function' && item.type !== 'element') return true;
  }
  return false;
}

/** Keeps the views' records in step with the app, and records their renders. */
export class Views {
  readonly all = new Roster<View>();
  roots: View[] = [];
  readonly #step: OpenStep;
  readonly #events: Events;
  readonly #cells: Cells;
  readonly #keys: Keys;
  readonly #lateChanges: LateChanges;
  readonly #onUnmount: (view: View) => void;
  readonly #lastMemos = new WeakMap<Site, MemoRecord>();
  /** Siblings mount one after another and read the same keys, so they can share the list. */
  #lastReads: readonly number[] = NOTHING;

  constructor({ step, events, cells, keys, lateChanges }: Recorder, onUnmount: (view: View) => void) {
    this.#lateChanges = lateChanges;
    this.#onUnmount = onUnmount;
    this.#step = step;
    this.#events = events;
    this.#cells = cells;
    this.#keys = keys;
  }

  update(view: View, didRender: boolean, duration?: number, isSameOutput = false): void {
    const step = this.#step;
    const isMount = !view.mounted;
    if (isMount && !didRender) return;
    step.begin(true);
    if (isMount) this.#mount(view);
    this.#useCells(view);
    if (step.muted) return;
    this.#keys.recordNew();

    const record = this.#draft(view);
    const propsBefore = record.props;
    const { provides } = record;
    const { cuts } = step.capturer;
    this.#readFields(view, record);
    step.cutNotice.checkView(view, cuts);
    if (!isMount) for (let i = 0; i < view.cells.length; i++) this.#cells.refresh(view.cells[i]!, step.lastChange);
    const why = isMount ? MOUNT : explainRender(view, step.serial, propsBefore, record.props);
    view.renderCause ||= this.#inheritedCause(view);
    if (!isMount && provides !== record.provides) this.#recordProvisionChanges(view, provides, record.provides);
    view.recordedProps = view.props;
    view.recordedProvides = view.provides;
    if (!didRender) return;

    view.renderedIn = step.serial;
    record.renders++;
    if (view.kind !== 'component') return;
    const { time } = step;
    const cause = view.renderCause || undefined;
    const needless = (isSameOutput && !isMount) || undefined;
    const event: Draft<EventRecord> = {
      id: NONE,
      step: NONE,
      kind: 'render',
      name: '',
      time,
      cause,
      view: view.id,
      why,
      duration: duration && Math.round(duration * 100) / 100,
      needless,
    };
    record.lastRender = step.addWhole(event);
    view.needlessRender = needless && event;
    if (!needless && !isMount) noteNeededAbove(view, why, step.serial);
  }

  noteMemo(view: View, index: number, kind: MemoRecord['kind'], site: MemoRecord['site'], changed: number): number {
    const step = this.#step;
    step.begin(true);
    const memos = (view.memos = view.areMemosShared ? view.memos!.slice() : (view.memos ?? []));
    step.capturer.heldBytes += SLOT_BYTES * (view.areMemosShared ? memos.length : 1);
    view.areMemosShared = false;
    const at = index < 0 ? memos.length : index;
    memos[at] = this.#memoRecord(kind, site, changed);
    return at;
  }

  /** The rows of a list make the same memo for the same reason, and share one record of it. */
  #memoRecord(kind: MemoRecord['kind'], site: MemoRecord['site'], changed: number): MemoRecord {
    const step = this.#step.history.last + 1;
    const last = site && this.#lastMemos.get(site);
    if (last?.step === step && last.kind === kind && last.changed === changed) return last;
    const record = { kind, site, step, changed };
    if (site) this.#lastMemos.set(site, record);
    this.#step.capturer.heldBytes += MEMO_BYTES;
    return record;
  }

  setChildren(view: View, children: View[]): void {
    if (sameList(children, view.children)) return;
    view.children = children;
    this.#chain(children);
  }

  dropNode(view: View, node: Node): void {
    if (!view.mounted || this.#step.muted) return;
    this.#step.begin(true);
    this.#step.contents.keepNodes(view.id, [node]);
  }

  unmount(top: View): void {
    if (!top.mounted) return;
    this.#step.begin(true);
    const { muted, contents } = this.#step;
    const leaving = [top];
    for (let i = 0; i < leaving.length; i++) {
      const view = leaving[i]!;
      const { children, recordedCells } = view;
      for (let j = 0; j < children.length; j++) if (children[j]!.mounted) leaving.push(children[j]!);
      for (let j = 0; j < recordedCells.length; j++) this.#cells.release(recordedCells[j]!);
      if (!muted) contents.removeView(view.id, view.adapter.nodesOf(view));
      view.mounted = false;
      this.all.delete(view);
      this.#onUnmount(view);
      // The app may keep a setter, and with it this object, long after.
      view.instance = view.props = view.recordedProps = view.record = undefined;
      view.follows = view.owner = view.placement = view.needlessRender = undefined;
      view.children = view.recordedCells = NOTHING;
    }
    if (!top.parent) this.#chain((this.roots = this.roots.filter((root) => root !== top)));
  }

  /** Lets events name a view whose first render failed, and those above it that went with it. */
  recordNeverMounted(innermost: View): void {
    const lineage: View[] = [];
    for (let view: View | undefined = innermost; view && !view.hasMounted; view = view.parent) lineage.push(view);
    this.#step.open();
    const { viewLog } = this.#step.contents;
    for (const view of lineage.toReversed()) viewLog.push({ ...this.#blank(view), owner: view.owner?.id });
    for (const { id } of lineage) viewLog.push(id);
  }

  /** Records that the user set or cleared an override. */
  recordOverride(view: View, key: Key, before: unknown, after: unknown): void {
    const step = this.#step;
    if (step.muted || !view.mounted) return;
    step.begin();
    this.#draft(view).overrides = this.#overridesOf(view);
    const { capturer } = step;
    const event = this.#keys.addChange(key, view, capturer.capture(before), capturer.capture(after), NONE);
    event.tag = view.overrides?.has(key) ? 'override' : 'override cleared';
    step.lastChange = event.id;
  }

  /** Records that something in the view's props, or in what it provides, was changed in place. */
  refresh(view: View, likelyCause: EventId): void {
    const record = this.amend(view);
    const { props, provides } = record;
    this.#readFields(view, record);
    record.overrides = this.#overridesOf(view);
    for (const { key } of view.provides) this.#reportInPlace(view, key, provides, record.provides, likelyCause);
    this.#lateChanges.report(
      { kind: 'mutation', name: 'props', named: true, view: view.id },
      props,
      record.props,
      likelyCause,
    );
  }

  /** The view's record, to be changed outside a commit. */
  amend(view: View): Draft<ViewRecord> {
    this.#step.open();
    return this.#draft(view);
  }

  /** A record of the view as it is now, which shares what it can with `previous`. */
  describe(view: View, previous: ViewRecord | undefined): Draft<ViewRecord> {
    const record = this.#blank(view);
    if (previous) {
      const { props, renders, lastRender } = previous;
      Object.assign(record, { props, renders, lastRender });
    }
    view.recordedProps = undefined;
    view.recordedProvides = NOTHING;
    this.#readFields(view, record);
    view.recordedProps = view.props;
    view.recordedProvides = view.provides;
    return record;
  }

  #mount(view: View): void {
    view.mounted = view.hasMounted = true;
    this.all.add(view);
    if (view.parent) return;
    view.follows = this.roots.at(-1);
    this.roots.push(view);
  }

  #chain(siblings: readonly View[]): void {
    let previous: View | undefined;
    for (let i = 0; i < siblings.length; i++) {
      const view = siblings[i]!;
      if (view.follows !== previous) {
        view.follows = previous;
        if (view.record && !this.#step.muted) {
          this.#step.begin(true);
          this.#draft(view).follows = previous?.id ?? NONE;
        }
      }
      previous = view;
    }
  }

  #useCells(view: View): void {
    const { cells, recordedCells } = view;
    if (cells === recordedCells) return;
    for (let i = 0; i < cells.length; i++) this.#cells.use(cells[i]!);
    for (let i = 0; i < recordedCells.length; i++) this.#cells.release(recordedCells[i]!);
    view.recordedCells = cells;
  }

  /** The view's record in the open step, which may still be changed. */
  #draft(view: View): Draft<ViewRecord> {
    const step = this.#step;
    if (view.record && view.draftedIn === step.serial) return view.record;
    const after = view.record ? { ...view.record } : this.#blank(view);
    view.draftedIn = step.serial;
    step.contents.viewLog.push(after);
    return (view.record = after);
  }

  #blank(view: View): Draft<ViewRecord> {
    return {
      id: view.id,
      parent: view.parent?.id ?? NONE,
      follows: view.follows?.id ?? NONE,
      kind: view.kind,
      server: view.server,
      name: view.name,
      named: view.named,
      site: view.site,
      owner: undefined,
      placement: undefined,
      elementKey: view.elementKey,
      pathPart: view.pathPart,
      props: undefined,
      cells: NOTHING,
      reads: NOTHING,
      memos: undefined,
      provides: NOTHING,
      overrides: this.#overridesOf(view),
      renders: 0,
      lastRender: NONE,
    };
  }

  #readFields(view: View, record: Draft<ViewRecord>): void {
    const { capturer } = this.#step;
    const { props } = view;
    if (props && (props !== view.recordedProps || hasObjectProps(record.props))) {
      record.props = capturer.captureRecord(props, record.props, view.recordedProps);
    }
    record.site = view.site;
    record.owner = view.owner?.id;
    if (view.placement !== record.placement && view.placement instanceof ElementStack)
      capturer.recordBytes += STACK_BYTES;
    record.placement = view.placement;
    view.areMemosShared = (record.memos = view.memos) !== undefined;
    record.cells = idsOf(view.cells, record.cells);
    this.#lastReads = record.reads = idsOf(view.reads, record.reads === NOTHING ? this.#lastReads : record.reads);
    if (view.provides.length === 0 && record.provides.length === 0) return;
    record.provides = view.provides.map(({ key, value }) => ({
      key: key.id,
      value: capturer.capture(value, valueIn(record.provides, key)),
    }));
  }

  #overridesOf(view: View): readonly Provision[] {
    if (!view.overrides?.size) return NOTHING;
    return Array.from(view.overrides, ([key, value]) => ({ key: key.id, value: this.#step.capturer.capture(value) }));
  }

  #inheritedCause({ parent }: View): EventId {
    const step = this.#step;
    if (parent?.renderedIn === step.serial) return parent.renderCause;
    return step.lastChange || (this.#events.current?.event ?? NONE);
  }

  #recordProvisionChanges(view: View, before: readonly Provision[], after: readonly Provision[]): void {
    for (const { key, value } of view.provides) {
      const earlier = view.recordedProvides.find((provision) => provision.key === key);
      if (earlier && Object.is(earlier.value, value)) this.#reportInPlace(view, key, before, after, view.renderCause);
      else this.#keys.addChange(key, view, valueIn(before, key), valueIn(after, key), view.renderCause);
    }
  }

  #reportInPlace(
    view: View,
    key: Key,
    before: readonly Provision[],
    after: readonly Provision[],
    cause?: EventId,
  ): void {
    const [was, is] = [valueIn(before, key), valueIn(after, key)];
    if (was !== is)
      this.#lateChanges.report({ kind: 'environment', name: key.name, view: view.id, key: key.id }, was, is, cause);
  }
}

function valueIn(provisions: readonly Provision[], key: Key): Value {
  return provisions.find((provision) => provision.key === key.id)?.value;
}
