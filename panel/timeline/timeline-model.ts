import { batch, computed, effect, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import { siteOf } from '../../core/causes/whose.ts';
import { eventMatcher } from '../../core/filter/events.ts';
import { loadForFilter } from '../../core/filter/load.ts';
import type { History } from '../../core/history.ts';
import type { EventRecord } from '../../core/model.ts';
import { follow } from '../model/follow.ts';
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

/** What the timeline and the toolbar's recording buttons share. */
export class TimelineModel {
  readonly travel: Travel;
  readonly recordings: Recordings;
  readonly showsLanes = storedSignal('lanes', v.boolean(), true);
  readonly selected = signal<RowIdentity | undefined>(undefined);

  /** Takes the focus back from details that close or change. */
  readonly list: { current: HTMLDivElement | null } = { current: null };

  readonly #panel: PanelModel;
  readonly #opened = signal<ReadonlySet<string>>(new Set());
  readonly #sectionIds = new WeakMap<History, number>();
  #sectionCount = 0;
  readonly #namedUpTo = new WeakMap<History, number>();
  /** Grows when values that the filter looks at have arrived. */
  readonly #loads = signal(0);

  /** Changes with the steps that there are, and not with the step on show. */
  readonly #extent = computed(() =>
    this.sections.map(({ id, history }) => `${id}:${history.first}-${history.last}`).join(),
  );

  /** Follows `#extent` rather than every change, so that scrubbing rebuilds nothing. */
  readonly rows = computed((): readonly Row[] => {
    const { names, filter, outline } = this.#panel;
    const current = filter.current.value;
    const isFiltered = current.terms.length > 0;
    const opened = this.#opened.value;
    follow(this.#extent);
    const goesByNames = isFiltered || outline.foldsLibrary.value;
    if (goesByNames) follow(names.version, this.#loads);
    return untracked(() => {
      if (goesByNames) this.#nameNewSteps();
      const lists = this.sections.map((section) =>
        isFiltered
          ? matchingRows(section, eventMatcher(current, section.history))
          : gestureRows(section, opened, this.#gestureTest(section)),
      );
      return lists.length === 1 ? lists[0]! : lists.flat();
    });
  });

  readonly selectedIndex = computed(() => {
    const selected = this.selected.value;
    return selected ? this.rows.value.findIndex((row) => isSameRow(row, selected)) : -1;
  });

  /** An event that was reached through its effect has details even if the filter gives it no row. */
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
    effect(() => {
      const filter = panel.filter.current.value;
      if (!filter.terms.some((term) => 'comparison' in term)) return;
      follow(this.#extent);
      const client = untracked(() => panel.session.client);
      // If the page has gone, the filter sees what there is.
      loadForFilter(client, filter, 'events').then(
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

  #gestureTest({ history }: Section): GestureTest | undefined {
    return this.#panel.outline.foldsLibrary.peek() ? appGestureTest(history) : undefined;
  }

  /** A filter can name what has never been on screen. */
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
