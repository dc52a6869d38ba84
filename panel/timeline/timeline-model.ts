import { batch, computed, type Signal, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import { eventMatcher } from '../../core/filter/events.ts';
import type { Filter } from '../../core/filter/terms.ts';
import type { History } from '../../core/history/history.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { needEventNames, needEventValues } from '../../core/query/filter-needs.ts';
import { follow, trail } from '../model/follow.ts';
import { atOnce, followInSlices, type Work } from '../model/in-slices.ts';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { storedSignal } from '../model/stored-signal.ts';
import type { ListedLoad } from '../recordings/loads.ts';
import { Recordings } from '../recordings/recordings.ts';
import { withLogRows } from '../source/log-rows.ts';
import { Reruns } from '../source/reruns.ts';
import { HiddenRows } from './hidden-rows.ts';
import {
  gestureRows,
  eventRow,
  firstStepOf,
  isSameRow,
  keysAbove,
  matchingRows,
  type Row,
  type RowIdentity,
  rowKey,
  type Section,
} from './rows.ts';
import { Travel } from './travel.ts';

/** Fewer events are filtered within the key press. */
const SLICED_ABOVE = 10_000;
const FETCH_DELAY_MS = 100;

/** A new object for each filter, and each time that names or values arrive which it may look at. */
interface Query {
  readonly filter: Filter;
}

function isLong({ steps }: History): boolean {
  let count = 0;
  return steps.some(({ events }) => (count += events.length) > SLICED_ABOVE);
}

/** What the timeline and the toolbar's recording buttons share. */
export class TimelineModel {
  readonly travel: Travel;
  readonly recordings: Recordings;
  readonly reruns: Reruns;
  readonly showsLanes = storedSignal('lanes', v.boolean(), true);
  readonly selected = signal<RowIdentity | undefined>(undefined);
  readonly hidden = new HiddenRows();

  /** The list's element, which gets the focus back when the details close or change. */
  readonly list: { current: HTMLDivElement | null } = { current: null };

  readonly #panel: PanelModel;
  readonly #opened = signal<ReadonlySet<string>>(new Set());
  readonly #sectionIds = new WeakMap<History, number>();
  #sectionCount = 0;
  readonly #namedUpTo = new WeakMap<History, number>();
  /** Undefined while there is no filter. */
  readonly #wanted = computed((): Query | undefined => {
    const filter = this.#panel.filter.current.value;
    if (filter.terms.length === 0) return undefined;
    follow(this.#panel.session.fetched);
    return { filter };
  });
  /** What the rows answer. In a long history it lags behind `#wanted` while the matching rows are worked out. */
  readonly #query: Signal<Query | undefined>;
  #prepared: { query: Query; extent: string; rows: readonly Row[] } | undefined;

  /** Changes with the steps that there are, and not with the step on show. */
  readonly #extent = computed(() =>
    JSON.stringify(this.sections.map(({ id, history: it, head }) => [id, it.first, it.thinnedTo, it.last, head])),
  );

  /** Follows `#extent` rather than every change, so that scrubbing rebuilds nothing. Nor does clearing a filter. */
  readonly #unfilteredRows = computed((): readonly Row[] => {
    const { session, outline } = this.#panel;
    const opened = this.#opened.value;
    const folds = outline.foldsLibrary.value;
    follow(this.#extent);
    if (folds) follow(session.fetched);
    return untracked(() => {
      if (folds) this.#nameNewSteps();
      const lists = this.sections.map((section) => gestureRows(section, opened, folds));
      return lists.length === 1 ? lists[0]! : lists.flat();
    });
  });

  readonly #allRows = computed((): readonly Row[] => {
    const query = this.#query.value;
    if (!query) return this.#unfilteredRows.value;
    const extent = this.#extent.value;
    return untracked(() => {
      this.#nameNewSteps();
      const prepared = this.#prepared;
      return prepared?.query === query && prepared.extent === extent ? prepared.rows : atOnce(this.#match(query));
    });
  });

  readonly #shown = computed(() => {
    const rows = this.#allRows.value;
    if (this.hidden.examples.value.length > 0) {
      follow(this.#panel.session.fetched);
      untracked(() => this.#nameNewSteps());
    }
    return this.hidden.leaveOut(rows);
  });
  readonly rows = computed(() =>
    withLogRows(this.#shown.value.rows, this.#query.value ? [] : this.reruns.logged.value),
  );
  readonly hiddenCount = computed(() => this.#shown.value.count);

  readonly selectedIndex = computed(() => {
    const selected = this.selected.value;
    return selected ? this.rows.value.findIndex((row) => isSameRow(row, selected)) : -1;
  });

  /** An event that was reached by a link from another has details even if the filter gives it no row. */
  readonly selectedRow = computed((): Row | undefined => {
    const selected = this.selected.value;
    const row = this.rows.value[this.selectedIndex.value];
    if (row || selected?.type !== 'event' || !this.sections.some(({ id }) => id === selected.section.id)) return row;
    const event = selected.section.history.event(selected.id);
    return event && eventRow(selected.section, event, 1);
  });

  constructor(panel: PanelModel) {
    this.#panel = panel;
    this.travel = new Travel(panel.session);
    this.recordings = new Recordings(panel);
    this.reruns = new Reruns(panel, this.recordings);
    this.#query = signal(this.#wanted.peek());
    followInSlices(this.#wanted, this.#query, (query) => {
      this.#prepared = undefined;
      return query && isLong(panel.session.history) ? this.#match(query) : undefined;
    });
    trail([panel.filter.current, this.#extent], FETCH_DELAY_MS, () =>
      needEventValues(panel.session, panel.filter.current.value),
    );
  }

  get sections(): Section[] {
    return this.recordings.loads.all.map((load) => this.#sectionOf(load));
  }

  /** The section whose step the panel shows. */
  get section(): Section {
    const { all, shown } = this.recordings.loads;
    return this.#sectionOf(all.find(({ history }) => history === shown) ?? { history: shown });
  }

  /** Goes one step on or back, also into the next page load or the one before. */
  stepBy(direction: 1 | -1): void {
    const { sections, section, travel } = this;
    const step = travel.step + direction;
    const isWithin = step >= firstStepOf(section) && step <= section.history.last;
    const other = isWithin ? undefined : sections[sections.findIndex(({ id }) => id === section.id) + direction];
    if (!other) return travel.goTo(step);
    this.#select(other, undefined, direction > 0 ? firstStepOf(other) : other.history.last);
  }

  toggle(row: Row, isOpen = !row.isOpen): void {
    const opened = new Set(this.#opened.peek());
    if (isOpen) opened.add(rowKey(row));
    else opened.delete(rowKey(row));
    this.#opened.value = opened;
  }

  /** Selects the row, and shows its step. */
  choose(row: Row): void {
    this.#select(row.section, row, row.step);
  }

  /** Opens what folds the event away, and chooses it. */
  reveal(section: Section, event: EventRecord): void {
    batch(() => {
      this.#opened.value = new Set([...this.#opened.peek(), ...keysAbove(section, event)]);
      this.#select(section, { section, type: 'event', id: event.id }, event.step);
    });
    this.list.current?.focus();
  }

  hideLike(row: Row): void {
    this.hidden.hideLike(row);
    if (this.selectedIndex.peek() < 0) this.selected.value = undefined;
    this.list.current?.focus();
  }

  closeDetails(): void {
    this.selected.value = undefined;
    this.list.current?.focus();
  }

  #select({ id, history }: Section, row: RowIdentity | undefined, step: number): void {
    batch(() => {
      if (id !== this.section.id) this.recordings.loads.show(history);
      this.selected.value = row;
      this.travel.goTo(step, history);
    });
  }

  *#match(query: Query): Work<readonly Row[]> {
    const extent = this.#extent.peek();
    let rows: Row[] = [];
    for (const section of this.sections) {
      this.recordings.loads.wantNames(section.history);
      rows = rows.concat(yield* matchingRows(section, eventMatcher(query.filter, section.history)));
    }
    this.#prepared = { query, extent, rows };
    return rows;
  }

  /** Reads source maps for all new events, since a filter can match the names of events that were never on screen. */
  #nameNewSteps(): void {
    const { session } = this.#panel;
    const { history } = session;
    if (!session.hasApp) return;
    needEventNames(session, history.steps.slice(Math.max(0, (this.#namedUpTo.get(history) ?? 0) - history.first)));
    this.#namedUpTo.set(history, history.last);
  }

  #sectionOf({ history, head, resumedAt }: ListedLoad): Section {
    if (!this.#sectionIds.has(history)) this.#sectionIds.set(history, this.#sectionCount++);
    return { id: this.#sectionIds.get(history)!, history, head, resumedAt };
  }
}

const models = new WeakMap<PanelModel, TimelineModel>();

export function useTimeline(): TimelineModel {
  const panel = usePanel();
  if (!models.has(panel))
    models.set(
      panel,
      untracked(() => new TimelineModel(panel)),
    );
  return models.get(panel)!;
}
