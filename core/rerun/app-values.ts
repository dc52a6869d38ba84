import { isInsideHook } from '../causes/whose.ts';
import { isPlacedByUser, isUsersComponent, usersViewOf, writtenName } from '../environment/owners.ts';
import { type CellRecord, isState, type KeyId, type ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import { groupBy } from '../value/group.ts';
import { isSnapshot, itemsOf, type Value } from '../value/snapshot.ts';

/** A piece of the user's own state or environment. */
export interface OwnValue {
  /** None for state that lives outside any view. */
  readonly view: ViewRecord | undefined;
  readonly viewName: string | null;
  readonly name: string;
  readonly value: Value;
  readonly cell?: CellRecord;
  /** For the environment: the view that provides it and, unless that is a library's, the key. */
  readonly provider?: ViewRecord;
  readonly key?: KeyId;
}

/** State that the user's code declared, as opposed to what a library's hook keeps inside. */
export function isOwnState(tree: Tree, cell: CellRecord): boolean {
  if (!isState(cell) || cell.kind === 'transition') return false;
  const owner = tree.views.get(cell.owner);
  const origin = cell.site?.origin ?? owner?.site?.origin;
  // With no source to go by, nothing is known to be a library's.
  if (!origin) return true;
  return !origin.library && (!!cell.named || !isInsideHook(origin));
}

/** What the user's code hands to a library's provider, such as a theme, is the user's environment too. */
function givenToProvider(tree: Tree, view: ViewRecord): [string, Value][] {
  const name = writtenName(tree, view);
  const { props } = view;
  if (!view.site?.origin?.library || !name.endsWith('Provider') || !isPlacedByUser(tree, view) || !isSnapshot(props))
    return [];
  return (props.keys ?? []).flatMap((key, i): [string, Value][] =>
    key === 'children' ? [] : [[`${name} ${key}`, itemsOf(props)[i]]],
  );
}

/** In page order. */
export function ownValuesOf(tree: Tree): OwnValue[] {
  const found: OwnValue[] = [];
  const seen = new Set<CellRecord>();
  const addState = (cell: CellRecord | undefined, view: ViewRecord | undefined): void => {
    if (!cell || seen.has(cell) || !isOwnState(tree, cell)) return;
    seen.add(cell);
    found.push({ view, viewName: view ? nameOf(view) : null, name: nameOf(cell), value: cell.value, cell });
  };
  for (const view of tree.descendants()) {
    if (isUsersComponent(view)) for (const id of view.cells) addState(tree.cells.get(id), view);
    const addSetting = (name: string, value: Value, key?: KeyId): void => {
      const by = usersViewOf(tree, view);
      found.push({ view: by, viewName: by.kind === 'provider' ? null : nameOf(by), name, value, provider: view, key });
    };
    for (const { key, value } of view.provides) {
      const record = tree.keys.get(key);
      const isOwn = record?.site?.origin ? !record.site.origin.library : record && record.kind !== 'context';
      if (isOwn) addSetting(nameOf(record!), value, key);
    }
    for (const [name, value] of givenToProvider(tree, view)) addSetting(name, value);
  }
  for (const cell of tree.cells.values()) if (!tree.views.has(cell.owner)) addState(cell, undefined);
  return found;
}

/**
 * Finds each recorded value in today's tree by its name, its view's name and the keys above it, so that wrappers may
 * come and go. Those whose counterpart is not certain are `unmatched`, and today's that are left are `added`.
 */
export function pairValues(
  recordedTree: Tree,
  nowTree: Tree,
): { pairs: [OwnValue, OwnValue][]; unmatched: OwnValue[]; added: OwnValue[] } {
  const subject = ({ viewName, name, cell }: OwnValue): string =>
    `${cell && !cell.owner ? '' : viewName}\n${name}\n${!cell}`;
  const keysIn = (tree: Tree) => (own: OwnValue) =>
    tree
      .lineage(own.view?.id ?? 0)
      .flatMap(({ elementKey: key }) => key ?? [])
      .join('\n');
  const todays = groupBy(ownValuesOf(nowTree), subject);
  const pairs: [OwnValue, OwnValue][] = [];
  const unmatched: OwnValue[] = [];
  const pairInOrder = (olds: readonly OwnValue[], news: readonly OwnValue[] = []): boolean => {
    if (olds.length === news.length) olds.forEach((old, i) => pairs.push([old, news[i]!]));
    return olds.length === news.length;
  };
  for (const [label, olds] of groupBy(ownValuesOf(recordedTree), subject)) {
    const news = groupBy(todays.get(label) ?? [], keysIn(nowTree));
    const left = [...groupBy(olds, keysIn(recordedTree))].flatMap(([keys, alike]) =>
      pairInOrder(alike, news.get(keys)) && news.delete(keys) ? [] : alike,
    );
    // Keys may be generated.
    if (!pairInOrder(left, [...news.values()].flat())) for (const it of left) unmatched.push(it);
  }
  const paired = new Set(pairs.map(([, own]) => own));
  return { pairs, unmatched, added: [...todays.values()].flat().filter((it) => !paired.has(it)) };
}
