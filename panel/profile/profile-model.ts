import { batch, computed, signal, untracked } from '@preact/signals';
import { Chains } from '../../core/causes/cause-chain.ts';
import { eventsOf, type Gesture, gesturesOf } from '../../core/causes/gestures.ts';
import { eventMatcher } from '../../core/filter/events.ts';
import type { History } from '../../core/history/history.ts';
import { type EventId, type EventRecord, NONE, type Site, type ViewId } from '../../core/history/model.ts';
import { type Cost, costOf, isRender, lacksTimes } from '../../core/profile/costs.ts';
import { type Measure, rank, type Ranked } from '../../core/profile/ranking.ts';
import { groupBy } from '../../core/value/group.ts';
import { follow, trail } from '../model/follow.ts';
import { pacedSync } from '../model/paced-sync.ts';
import { type PanelModel, usePanel } from '../model/panel-model.ts';

const DELAY_MS = 100;

export type ProfileScope =
  | { readonly type: 'all' }
  | { readonly type: 'steps'; readonly from: number; readonly to: number }
  /** The gesture that holds this event. It may still grow. */
  | { readonly type: 'gesture'; readonly event: EventId };

export interface GestureCost extends Cost {
  readonly gesture: Gesture;
}

const ALL: ProfileScope = { type: 'all' };

function costsByStep(renders: readonly EventRecord[]): Map<number, Cost> {
  return new Map(
    Array.from(
      groupBy(renders, ({ step }) => step),
      ([step, its]) => [step, costOf(its)],
    ),
  );
}

function costliestStep(costs: Map<number, Cost>): number | undefined {
  let best: [number, Cost] | undefined;
  for (const entry of costs) if (!best || entry[1].duration >= best[1].duration) best = entry;
  return best?.[0];
}

/** What the Profile view shows. Ranking reads the whole history, so it trails the page, and only while it is open. */
export class ProfileModel {
  readonly measure = signal<Measure>('time');
  readonly selectedKey = signal<string | undefined>(undefined);

  readonly #panel: PanelModel;
  readonly #scope = signal(ALL);
  readonly #chosenStep = signal<number | undefined>(undefined);
  readonly #history = computed(() => this.#panel.session.history);
  readonly #extent = computed(
    () =>
      `${this.#panel.session.history.thinnedTo} ${this.#panel.session.history.first} ${this.#panel.session.history.last}`,
  );
  readonly #looks = signal(0);
  #scopedHistory: History | undefined;
  readonly #named = new WeakMap<History, Set<ViewId>>();

  /** All renders that pass the filter. */
  readonly #renders = computed(() => {
    const { filter } = this.#panel;
    const history = this.#history.value;
    follow(this.#looks);
    const renders = history.steps.flatMap(({ events }) => events.filter(isRender));
    return filter.current.value.terms.length > 0
      ? renders.filter(eventMatcher(filter.current.value, history))
      : renders;
  });

  readonly lacksTimes = computed(() => (follow(this.#looks), lacksTimes(this.#history.value)));
  readonly allSteps = computed(() => costsByStep(this.#renders.value));

  /** Those with renders, oldest first. */
  readonly gestures = computed((): GestureCost[] => {
    const passing = new Set(this.#renders.value);
    return gesturesOf(this.#history.value)
      .map((gesture) => ({ gesture, ...costOf(eventsOf(gesture).filter((it) => passing.has(it))) }))
      .filter(({ renders }) => renders.length > 0);
  });

  readonly gesture = computed(() => {
    const scope = this.#scope.value;
    return scope.type === 'gesture' ? this.#gestureOf(scope.event) : undefined;
  });

  /** A gesture that has left the history, or the filter, gives way to all steps. */
  readonly scope = computed(() =>
    this.#scope.value.type === 'gesture' && !this.gesture.value ? ALL : this.#scope.value,
  );

  readonly total = computed((): Cost => {
    const scope = this.scope.value;
    if (scope.type !== 'steps') return this.gesture.value ?? costOf(this.#renders.value);
    return costOf(this.#renders.value.filter(({ step }) => step >= scope.from && step <= scope.to));
  });

  readonly steps = computed(() => costsByStep(this.total.value.renders));

  readonly ranking = computed(() => {
    const { renders } = this.total.value;
    const history = this.#history.value;

    untracked(() => this.#panel.session.needNames(this.#newSitesAbove(history, renders)));
    return rank(history, renders, this.measure.value);
  });

  /** The step of the flame chart: the user's choice, else the costliest in the scope. */
  readonly step = computed(() => {
    const chosen = this.#chosenStep.value;
    return chosen !== undefined && this.steps.value.has(chosen) ? chosen : costliestStep(this.steps.value);
  });

  constructor(panel: PanelModel) {
    this.#panel = panel;
  }

  /** Follows the history until the returned function is called. */
  start(): () => void {
    const { session } = this.#panel;
    const look = (): number => this.#looks.value++;
    const lookAndDraw = (): Promise<void> => (look(), new Promise((resolve) => setTimeout(resolve)));
    look();
    const stops = [
      trail([this.#extent, session.named], DELAY_MS, pacedSync(lookAndDraw)),
      // Step numbers and event ids start again in another history, so the scope is reset.
      this.#history.subscribe((history) => {
        if (history !== (this.#scopedHistory ?? history)) this.setScope(ALL);
        this.#scopedHistory = history;
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }

  setScope(scope: ProfileScope): void {
    batch(() => {
      this.#scope.value = scope;
      this.#chosenStep.value = undefined;
    });
  }

  /** Does nothing for a gesture in which no view rendered. */
  showGestureOf(event: EventId): void {
    if (this.#gestureOf(event)) this.setScope({ type: 'gesture', event });
  }

  showStep(step: number): void {
    batch(() => {
      if (!this.steps.peek().has(step)) this.setScope(ALL);
      this.#chosenStep.value = step;
    });
  }

  /** The flame chart goes to the step where the row cost most. */
  select(row: Ranked): void {
    batch(() => {
      this.selectedKey.value = row.key;
      this.#chosenStep.value = costliestStep(costsByStep([...row.renders, ...row.inLibraries.renders]));
    });
  }

  /** Leaves the profile for the view's row in the tree. */
  inspect(view: ViewId): void {
    const { session, selection, layout } = this.#panel;
    session.highlight(NONE);
    selection.select(view);
    layout.showDetails();
    // The profile, which has the focus, is about to unmount.
    setTimeout(() => document.querySelector<HTMLElement>('.tree')?.focus());
  }

  #gestureOf(event: EventId): GestureCost | undefined {
    const gestures = this.gestures.value;
    const chain = Chains.of(this.#history.value).chainOf(event);
    return chain && gestures.findLast(({ gesture }) => gesture.chains.includes(chain));
  }

  /**
   * The sites of the rendered views and their ancestors, each once. All are needed to tell whom a render is charged to.
   */
  *#newSitesAbove(history: History, renders: readonly EventRecord[]): Iterable<Site | undefined> {
    const named = this.#named.get(history) ?? new Set();
    this.#named.set(history, named);
    for (const render of renders) {
      let view = history.findView(render.view ?? NONE);
      for (; view && !named.has(view.id); view = history.findView(view.parent)) {
        named.add(view.id);
        yield view.site;
        yield view.placement;
      }
    }
  }
}

const models = new WeakMap<PanelModel, ProfileModel>();

export function useProfile(): ProfileModel {
  const panel = usePanel();
  if (!models.has(panel)) models.set(panel, new ProfileModel(panel));
  return models.get(panel)!;
}
