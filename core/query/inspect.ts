import { changesOf } from '../causes/changes.ts';
import { rendersOf } from '../causes/why.ts';
import type { Reading } from '../client/reading.ts';
import { placementOf, sitesBehindView } from '../environment/owners.ts';
import { LIBRARYS, usersFirst } from '../environment/users-first.ts';
import { parseFilter } from '../filter/parse.ts';
import type { Origin, ViewRecord } from '../history/model.ts';
import type { Views } from '../history/views.ts';
import { groupBy } from '../value/group.ts';
import { isSnapshot, itemsOf, type Value } from '../value/snapshot.ts';
import { hooksAt, type SeenHook } from './dependencies.ts';
import { environmentReader, type SeenKey } from './environment.ts';
import { briefOf, type EventBrief } from './event-brief.ts';
import { cellsAt, propsAt, type SeenCell } from './state.ts';
import { refOf, type ViewRef } from './views.ts';

const RENDERS_LISTED = 3;
const ELEMENTS_AROUND = 4;

export type Field = readonly [name: string, value: Value];

/** A component as the user's code writes it, on `line`. */
export interface Element {
  readonly view: ViewRef;
  /** The component in whose code that line is. */
  readonly by: string | undefined;
  readonly line: Origin | undefined;
}

export interface InspectedView {
  readonly view: ViewRef;
  readonly step: number;
  /** Unless it is a library's. */
  readonly defined: Origin | undefined;
  /** Its own element, then those around it. */
  readonly elements: readonly Element[];
  readonly props: readonly Field[];
  /** The user's first. */
  readonly state: readonly (SeenCell & { readonly lastWrite: EventBrief | undefined })[];
  /** Those that it reads, and the user's that reach it. */
  readonly contexts: readonly SeenKey[];
  /** Parts of state and contexts that libraries keep for themselves. */
  readonly hidden: number;
  readonly hooks: readonly SeenHook[];
  readonly renderCount: number;
  /** The latest, newest first. */
  readonly renders: readonly EventBrief[];
  /** The elements that its own code has written. One line in a loop gives its first, and a count. */
  readonly written: readonly (Element & { readonly props: readonly Field[]; readonly count: number })[];
}

export function fieldsOf(value: Value): Field[] {
  if (!isSnapshot(value)) return [];
  const items = itemsOf(value);
  return (value.keys ?? []).map((key, i) => [key, items[i]]);
}

/** The elements that the user wrote, from the view's own outward. */
export function elementsAround(at: Reading, views: Views, view: ViewRecord, limit: number): Element[] {
  at.needNames(sitesBehindView(views, view));
  const found = new Map<ViewRecord, Element>();
  for (const around of views.lineage(view.id)) {
    const placement = around.kind === 'component' || around === view ? placementOf(views, around) : undefined;
    if (placement)
      found.set(placement.element, {
        view: refOf(at, placement.element),
        by: placement.byName,
        line: placement.origin,
      });
    if (found.size >= limit) break;
  }
  return [...found.values()];
}

function writtenBy(at: Reading, view: ViewRecord): InspectedView['written'] {
  const { tree } = at;
  const below = [...tree.descendants(view.id)];
  at.needNames(below.map(({ placement }) => placement));
  const file = view.site?.origin?.url;
  const own = below
    .filter(({ owner, placement }) => owner === view.id || (file !== undefined && placement?.origin?.url === file))
    .flatMap((it) => {
      const placement = placementOf(tree, it);
      return placement?.element === it && placement.by === view ? [placement] : [];
    });
  const alike = groupBy(own, ({ element, origin }) => `${element.name} ${origin?.line} ${origin?.column}`);
  return Array.from(alike.values(), (group) => {
    const { element, origin } = group[0]!;
    const props = fieldsOf(propsAt(at, element));
    return { view: refOf(at, element), by: undefined, line: origin, props, count: group.length };
  });
}

/** All about one view at the step shown, with the user's line for each part. */
export function inspectView(at: Reading, view: ViewRecord): InspectedView {
  const { history, step, tree } = at;
  const defined = view.site?.origin;
  const isLibrarys = defined?.library ?? false;
  const cells = cellsAt(at, view).filter(({ kind }) => kind !== 'id' && kind !== 'typed');
  const shownCells = cells.filter((it) =>
    it.isLibrary ? isLibrarys && it.isState : it.isState || !it.name.includes('.'),
  );
  const { keys } = environmentReader(at, parseFilter(''))(view);
  const contexts = keys.filter(({ read, standing, isLibraryKey, provider }) =>
    read ? isLibrarys || standing !== LIBRARYS : !isLibraryKey && provider,
  );
  const lastWriteOf = ({ id }: SeenCell): EventBrief | undefined => {
    const write = changesOf(history, { cell: id }, Infinity).find((it) => it.step <= step);
    return write && briefOf(at, write);
  };
  return {
    view: refOf(at, view),
    step,
    defined: isLibrarys ? undefined : defined,
    elements: elementsAround(at, tree, view, ELEMENTS_AROUND),
    props: fieldsOf(propsAt(at, view)),
    state: usersFirst(shownCells, ({ name, isState }) => Number(!isState) + Number(name.includes('.'))).map((it) => ({
      ...it,
      lastWrite: lastWriteOf(it),
    })),
    contexts,
    hidden: cells.length - shownCells.length + keys.filter((it) => it.read && !contexts.includes(it)).length,
    hooks: hooksAt(at, view),
    renderCount: view.renders,
    renders: rendersOf(history, view, RENDERS_LISTED).map((it) => briefOf(at, it)),
    written: writtenBy(at, view),
  };
}
