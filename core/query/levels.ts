import type { Reading } from '../client/reading.ts';
import { placementOf } from '../environment/owners.ts';
import { knownAs } from '../environment/provider.ts';
import { isInternal } from '../environment/users-first.ts';
import type { KeyId, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Value } from '../value/snapshot.ts';
import type { Field } from './fields.ts';
import { type ColumnOptions, type LevelKey, levelKeysAt, type Stop } from './level-keys.ts';
import { type Provider, providerOf } from './provider.ts';
import { refOf } from './views.ts';

export interface LevelCell {
  /** `reset`: an isolated view starts again from the default. */
  readonly how: 'default' | 'set' | 'override' | 'reset' | 'inherited';
  /** If the column has a path, the part that it leads to. */
  readonly value: Value;
  /** The value has no such part. */
  readonly isAbsent: boolean;
  /** A nearer level replaces this value before it reaches the view. */
  readonly shadowed: boolean;
  /**
   * For an object that is set here, the fields in which it differs from the one `above`. The outermost has none above,
   * and is compared with the next one `below`. Either way `after` is what this level sets.
   */
  readonly differs?: { readonly from: 'above' | 'below'; readonly fields: readonly Field[] } | undefined;
}

export interface Level {
  /** Undefined for the first level, which holds the defaults. */
  readonly place: Provider | undefined;
  /** It changes none of the columns. */
  readonly isQuiet: boolean;
  /** One for each column. */
  readonly cells: readonly LevelCell[];
}

export interface Levels {
  /** All that could have a column, the most telling first. */
  readonly keys: readonly LevelKey[];
  readonly columns: readonly LevelKey[];
  /** The defaults, then the ancestors from the root down, then the view. */
  readonly levels: readonly Level[];
  /** How many keys were left out as a library's own, and by the filter. */
  readonly folded: number;
  readonly filtered: number;
}

export interface LevelOptions extends ColumnOptions {
  /** A library's views count as the element that the user wrote. */
  readonly foldsViews?: boolean | undefined;
  /** Which keys get a column. By default all. */
  readonly choose?: ((keys: readonly LevelKey[]) => readonly KeyId[]) | undefined;
}

/** The views that make one level, and what they do to each column. */
interface Draft {
  /** What the level is called after. */
  subject: ViewRecord | undefined;
  holder: ViewRecord | undefined;
  readonly stops: (Stop | undefined)[];
}

const isQuiet = ({ stops }: Draft): boolean => !stops.some(Boolean);
const isOverride = ({ stops }: Draft): boolean => stops.some((it) => it?.how === 'override');

/** One level for each element that the user wrote, and one more where such an element sets a key again. */
function draftLevels(tree: Tree, target: ViewRecord, columns: readonly Stop[][], foldsViews: boolean): Draft[] {
  const left = columns.map((stops) => stops.slice(1));
  const drafts: Draft[] = [{ subject: undefined, holder: undefined, stops: columns.map(([first]) => first) }];
  for (const view of tree.lineage(target.id).reverse()) {
    const isInside = view.kind === 'provider' || (foldsViews && isInternal(tree, view));
    const subject = (isInside && placementOf(tree, view)?.element) || view;
    do {
      const how = left.find(([next]) => next?.view === view)?.[0]!.how;
      const stops = left.map((it) => (it[0]?.view === view && it[0].how === how ? it.shift() : undefined));
      const draft: Draft = { subject, holder: view, stops };
      const above = drafts.at(-1)!;
      const sharesLevel =
        above.subject &&
        (view !== target || view.kind === 'provider' || (isQuiet(above) && above.subject === subject)) &&
        (above.subject === subject ||
          (isQuiet(above) && above.subject === knownAs(tree, view)) ||
          (isQuiet(draft) && view.kind === 'provider')) &&
        (isQuiet(draft) || isQuiet(above) || isOverride(draft) === isOverride(above)) &&
        !stops.some((it, i) => it && above.stops[i]);
      if (!sharesLevel) drafts.push(draft);
      else if (!isQuiet(draft)) {
        if (isQuiet(above)) Object.assign(above, { subject, holder: view });
        stops.forEach((it, i) => (above.stops[i] ??= it));
      }
    } while (left.some(([next]) => next?.view === view));
  }
  return drafts;
}

function placeOf(at: Reading, draft: Draft): Provider | undefined {
  const { subject, holder, stops } = draft;
  if (!subject || !holder) return undefined;
  if (stops.some((it) => it && it.how !== 'reset')) return providerOf(at, holder, isOverride(draft));
  const view = refOf(at, subject);
  const line = placementOf(at.tree, subject)?.origin;
  return { holder: subject.id, isOverride: false, view, providedBy: view.label, line, library: subject.site?.origin };
}

/** What happens to each key on its way from the root to the view. */
export function levelsAt(at: Reading, view: ViewRecord, options: LevelOptions): Levels {
  const { tree } = at;
  const { found, folded, filtered } = levelKeysAt(at, view, options);
  const keys = found.map(({ facts }) => facts);
  const chosen = options.choose?.(keys);
  const columns = found
    .filter(({ facts }) => chosen?.includes(facts.key) ?? true)
    .map((it) => ({ ...it, stops: it.stops() }));
  const current = columns.map(({ stops }) => stops[0]!);
  const drafts = draftLevels(
    tree,
    view,
    columns.map(({ stops }) => stops),
    options.foldsViews ?? false,
  );
  const levels = drafts.map((draft) => ({
    place: placeOf(at, draft),
    isQuiet: isQuiet(draft),
    cells: draft.stops.map((stop, i): LevelCell => {
      const { how, value, isAbsent, differs } = (current[i] = stop ?? current[i]!);
      const shadowed = current[i] !== columns[i]!.stops.at(-1);
      return stop ? { how, value, isAbsent, shadowed, differs } : { how: 'inherited', value, isAbsent, shadowed };
    }),
  }));
  return { keys, columns: columns.map(({ facts }) => facts), levels, folded, filtered };
}
