import { batch, computed, type Signal, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import { siteOf } from '../../core/causes/whose.ts';
import { eventMatcher } from '../../core/filter/events.ts';
import { loadForFilter } from '../../core/filter/load.ts';
import type { Filter } from '../../core/filter/terms.ts';
import type { History } from '../../core/history/history.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { follow, trail } from '../model/follow.ts';
import { atOnce, followInSlices, type Work } from '../model/in-slices.ts';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { storedSignal } from '../model/stored-signal.ts';
import { Recordings } from '../recordings/recordings.ts';
import {
  appGestureTest,
  gestureRows,
  type GestureTest,
  eventRow,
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
  readonly showsLanes = storedSignal('lanes', v.boolean(), true);
  readonly selected = signal<RowIdentity | undefined>(undefined);

  /** The list's element, which gets the focus back when the details close or change. */
  readonly list: { current: HTMLDivElement | null } = { current: null };

  readonly #panel: PanelModel;
  readonly #opened = signal<ReadonlySet<string>>(new Set());
  readonly #sectionIds = new WeakMap<History, number>();
  #sectionCount = 0;
  readonly #namedUpTo = new WeakMap<History, number>();
  /** Grows when values that the filter looks at have arrived. */
  readonly #loads = signal(0);
  /** Undefined while there is no filter. */
  readonly #wanted = computed((): Query | undefined => {
    const filter = this.#panel.filter.current.value;
    if (filter.terms.length === 0) return undefined;
    follow(this.#panel.names.version, this.#loads);
    return { filter };
  });
  /** What the rows answer. In a long history it lags behind `#wanted` while the matching rows are worked out. */
  readonly #query: Signal<Query | undefined>;
  #prepared: { query: Query; extent: string; rows: readonly Row[] } | undefined;

  /** Changes with the steps that there are, and not with the step on show. */
  readonly #extent = computed(() =>
    this.sections.map(({ id, history }) => `${id}:${history.first}-${history.thinnedTo}-${history.last}`).join(),
  );

  /** Follows `#extent` rather than every change, so that scrubbing rebuilds nothing. Nor does clearing a filter. */
  readonly #unfilteredRows = computed((): readonly Row[] => {
    const { names, outline } = this.#panel;
    const opened = this.#opened.value;
    const folds = outline.foldsLibrary.value;
    follow(this.#extent);
    if (folds) follow(names.version, this.#loads);
    return untracked(() => {
      if (folds) this.#nameNewSteps();
      const lists = this.sections.map((section) => gestureRows(section, opened, this.#gestureTest(section)));
      return lists.length === 1 ? lists[0]! : lists.flat();
    });
  });

  readonly rows = computed((): readonly Row[] => {
    const query = this.#query.value;
    if (!query) return this.#unfilteredRows.value;
    const extent = this.#extent.value;
    return untracked(() => {
      this.#nameNewSteps();
      const prepared = this.#prepared;
      return prepared?.query === query && prepared.extent === extent ? prepared.rows : atOnce(this.#match(query));
    });
  });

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
    this.#query = signal(this.#wanted.peek());
    followInSlices(this.#wanted, this.#query, (query) => {
      this.#prepared = undefined;
      return query && isLong(panel.session.history) ? this.#match(query) : undefined;
    });
    trail([panel.filter.current, this.#extent], FETCH_DELAY_MS, () => {
      // If the page has gone, the filter sees what there is.
      loadForFilter(panel.session.client, panel.filter.current.value, 'events').then(
        (hasLoaded) => hasLoaded && this.#loads.value++,
        () => {},
      );
    });
  }

  /** An opened file stands alone. The page's history follows those that were kept from before a reload. */
  get sections(): Section[] {
    const { session } = this.#panel;
    const { earlier } = this.recordings;
    session.watch();
    const isFile = session.recording.value && !earlier.shown;
    const histories = isFile ? [session.history] : [...earlier.all.value.map((it) => it.history), session.page.history];
    return histories.map((history) => this.#sectionOf(history));
  }

  /** The section whose step the panel shows. */
  get section(): Section {
    return this.#sectionOf(this.recordings.earlier.shown?.history ?? this.#panel.session.history);
  }

  toggle(row: Row, isOpen = !row.isOpen): void {
    const opened = new Set(this.#opened.peek());
    if (isOpen) opened.add(rowKey(row));
    else opened.delete(rowKey(row));
    this.#opened.value = opened;
  }

  /** Selects the row, and shows its step. */
  choose(row: Row): void {
    this.#select(row, row.step);
  }

  /** Opens what folds the event away, and chooses it. */
  reveal(section: Section, event: EventRecord): void {
    batch(() => {
      this.#opened.value = new Set([...this.#opened.peek(), ...keysAbove(section, event)]);
      this.#select({ section, type: 'event', id: event.id }, event.step);
    });
    this.list.current?.focus();
  }

  closeDetails(): void {
    this.selected.value = undefined;
    this.list.current?.focus();
  }

  #select(row: RowIdentity, step: number): void {
    batch(() => {
      if (row.section.id !== this.section.id) this.recordings.earlier.show(row.section.history);
      this.selected.value = row;
      this.travel.goTo(step, row.section.history);
    });
  }

  *#match(query: Query): Work<readonly Row[]> {
    const extent = this.#extent.peek();
    let rows: Row[] = [];
    for (const section of this.sections)
      rows = rows.concat(yield* matchingRows(section, eventMatcher(query.filter, section.history)));
    this.#prepared = { query, extent, rows };
    return rows;
  }

  #gestureTest({ history }: Section): GestureTest | undefined {
    return this.#panel.outline.foldsLibrary.peek() ? appGestureTest(history) : undefined;
  }

  /** Reads source maps for all new events, since a filter can match the names of events that were never on screen. */
  #nameNewSteps(): void {
    const { session, names } = this.#panel;
    const { history } = session;
    if (!session.hasApp) return;
    for (const { events } of history.steps.slice(Math.max(0, (this.#namedUpTo.get(history) ?? 0) - history.first))) {
      names.want(events.map((event) => siteOf(history, event)));
    }
    this.#namedUpTo.set(history, history.last);
  }

  #sectionOf(history: History): Section {
    if (!this.#sectionIds.has(history)) this.#sectionIds.set(history, this.#sectionCount++);
    return { id: this.#sectionIds.get(history)!, history };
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
