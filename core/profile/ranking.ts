import { Chains } from '../causes/cause-chain.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, NONE, type Origin, type ViewRecord } from '../history/model.ts';
import { groupBy } from '../value/group.ts';
import { componentCosts, componentKey, type Cost, costOf, longestOf } from './costs.ts';
import { isUsers, placeFinder } from './placed.ts';

export type Measure = 'time' | 'renders' | 'needless';

/** A line of the profile. */
export interface Ranked extends Cost {
  /** The same from one ranking to the next. */
  readonly key: string;
  /** `placed`: an element of a library that the row above wrote, with all the library's views inside it. */
  readonly type: 'own' | 'placed' | 'library';
  readonly view: ViewRecord;
  readonly viewCount: number;
  /** Where the user's component is defined, or the element is written. */
  readonly origin?: Origin | undefined;
  /** For the user's component, the renders of the library views that it placed. */
  readonly inLibraries: Cost;
  /** The renders whose reasons explain the row. */
  readonly leading: readonly EventRecord[];
}

export interface Ranking {
  /** The user's components, each followed by the costliest of the library elements that it placed. */
  readonly own: readonly Ranked[];
  /** Each library component by itself. The same time is in `own`, under whoever placed it. */
  readonly library: readonly Ranked[];
}

const NO_COST = costOf([]);
const MAX_PLACED = 3;
/** An element gets a row only if it costs this share of its owner's total. */
const MIN_PLACED_SHARE = 0.1;

export function amountOf(cost: Cost, measure: Measure): number {
  return measure === 'time' ? cost.duration : measure === 'renders' ? cost.renders.length : cost.needless;
}

export function totalTime({ duration, inLibraries }: Ranked): number {
  return duration + inLibraries.duration;
}

function mostFirst(measure: Measure): (a: Ranked, b: Ranked) => number {
  const amount = (row: Ranked): number => (measure === 'time' ? totalTime(row) : amountOf(row, measure));
  return (a, b) => amount(b) - amount(a) || totalTime(b) - totalTime(a) || b.renders.length - a.renders.length;
}

/**
 * The first render of each chain of events. The later ones are the library's reaction, whose reasons say little to the
 * user.
 */
function firstOfEachChain(history: History, renders: readonly EventRecord[]): EventRecord[] {
  const chains = Chains.of(history);
  return Array.from(groupBy(renders, ({ id }) => chains.chainOf(id)).values(), ([first]) => first!);
}

/** A real app is mostly library, so a library's time is also charged to the user's component that placed it. */
export function rank(history: History, renders: readonly EventRecord[], measure: Measure): Ranking {
  const placeOf = placeFinder(history);
  const viewOf = ({ view = NONE }: EventRecord): ViewRecord | undefined => history.findView(view);
  const ownerOf = (render: EventRecord): ViewRecord | undefined => viewOf(render) && placeOf(viewOf(render)!).by;
  const elementOf = (render: EventRecord): ViewRecord => placeOf(viewOf(render)!).element!;
  const isLibrarys = (render: EventRecord): boolean => !isUsers(viewOf(render));

  const placedRows = (owner: Ranked): Ranked[] => {
    const keyOf = (element: ViewRecord): string => `${componentKey(element)} ${placeOf(element).origin?.line}`;
    const least = MIN_PLACED_SHARE * (amountOf(owner, measure) + amountOf(owner.inLibraries, measure));
    return Array.from(
      groupBy(owner.inLibraries.renders, (it) => keyOf(elementOf(it))),
      ([key, group]): Ranked => ({
        ...costOf(group),
        key: `${owner.key} ${key}`,
        type: 'placed',
        view: elementOf(longestOf(group)),
        origin: placeOf(elementOf(longestOf(group))).origin,
        viewCount: new Set(group.map((it) => elementOf(it).id)).size,
        inLibraries: NO_COST,
        leading: firstOfEachChain(history, group),
      }),
    )
      .sort(mostFirst(measure))
      .filter((row, i) => amountOf(row, measure) > 0 && (i === 0 || amountOf(row, measure) >= least))
      .slice(0, MAX_PLACED);
  };

  const byOwner = groupBy(renders, (render) => ownerOf(render) && componentKey(ownerOf(render)!));
  const own = Array.from(byOwner, ([key, group]): Ranked => {
    const its = group.filter((it) => !isLibrarys(it));
    const named = its.length > 0 ? its : group;
    const view = ownerOf(longestOf(named))!;
    return {
      ...costOf(its),
      key,
      type: 'own',
      view,
      origin: view.site?.origin,
      viewCount: new Set(named.map((it) => ownerOf(it)!.id)).size,
      inLibraries: costOf(group.filter(isLibrarys)),
      leading: its,
    };
  });
  const library = componentCosts(history, renders.filter(isLibrarys)).map((cost): Ranked => ({
    ...cost,
    key: componentKey(cost.view),
    type: 'library',
    inLibraries: NO_COST,
    leading: cost.renders,
  }));
  return {
    own: own.sort(mostFirst(measure)).flatMap((row) => [row, ...placedRows(row)]),
    library: library.sort(mostFirst(measure)),
  };
}
