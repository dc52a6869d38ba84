import { type EventId, type EventRecord, NONE, type Provision, type ViewRecord } from '../../core/history/model.ts';
import { isSnapshot, sameList, type Value } from '../../core/value/snapshot.ts';
import { ElementStack } from '../adapters/element-sites.ts';
import type { Cells } from './cells.ts';
import type { Events } from './events.ts';
import type { Keys } from './keys.ts';
import { type Draft, type Key, NOTHING, type View } from './live.ts';
import type { OpenStep } from './open-step.ts';
import { Roster } from './roster.ts';
import { explainRender, MOUNT, noteNeededAbove } from './why.ts';

// These functions run for each view of each commit, mostly before the engine has optimised them: hence the indexed
// loops.

/** An unformatted stack, which the history keeps after its view has gone. */
const STACK_BYTES = 1_000;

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
  readonly #onUnmount: (view: View) => void;
  /** Siblings mount one after another and read the same keys, so they can share the list. */
  #lastReads: readonly number[] = NOTHING;

  constructor(step: OpenStep, events: Events, cells: Cells, keys: Keys, onUnmount: (view: View) => void) {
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
    if (!isMount) for (let i = 0; i < view.cells.length; i++) this.#cells.refresh(view.cells[i]!);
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
    view.mounted = true;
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
      if (earlier && Object.is(earlier.value, value)) continue;
      this.#keys.addChange(key, view, valueIn(before, key), valueIn(after, key), view.renderCause);
    }
  }
}

function valueIn(provisions: readonly Provision[], key: Key): Value {
  return provisions.find((provision) => provision.key === key.id)?.value;
}
