import { changesOf, type Subject } from '../causes/changes.ts';
import type { Reading } from '../client/reading.ts';
import { ownersOf, placementOf } from '../environment/owners.ts';
import { parseFilter } from '../filter/parse.ts';
import { type EventRecord, NONE, type Origin, type ViewRecord } from '../history/model.ts';
import { listSome, nearestFirst } from '../text/near-matches.ts';
import { formatPath, type Path } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';
import { type Author, authorOf } from './changes.ts';
import { environmentReader, type SeenKey } from './environment.ts';
import { briefOf, type EventBrief } from './event-brief.ts';
import { LookupError } from './find-view.ts';
import { fieldsOf } from './inspect.ts';
import { cellsAt, propsAt } from './state.ts';
import { refOf, type ViewRef } from './views.ts';
import { lastChangeOfProp } from './why.ts';

const MAX_LINKS = 12;
const MAX_CHANGES = 5;
/** How many parts of a view's values are compared with one that it handed on. */
const MAX_SEARCHED = 5_000;

/** A prop, a piece of state or a context of one view, or a part of one. */
interface Holder {
  readonly kind: 'prop' | 'state' | 'context';
  readonly name: string;
  readonly path: Path;
  readonly value: Value;
  /** Where state is declared. */
  readonly line?: Origin | undefined;
  readonly context?: SeenKey;
  readonly subject?: Subject;
  /** The field of the subject that `name` stands for. */
  readonly field?: string | undefined;
}

export interface ValueLink extends Holder {
  readonly view: ViewRef;
  /** For a prop or a context, the component that handed it on, at `line`. */
  readonly from: ViewRef | undefined;
}

export interface ExplainedValue {
  /** The value, then each place further up that holds the same. That it came from there is inferred. */
  readonly links: readonly ValueLink[];
  /** The component that handed on the last link, where it cannot be followed further. If that holds none, its code made it. */
  readonly lostIn:
    | { readonly view: ViewRef; readonly line: Origin | undefined; readonly holdsNone: boolean }
    | undefined;
  /** The writes that changed the last link, newest first. */
  readonly changes: readonly (EventBrief & {
    readonly author: Author;
    readonly before: Value;
    readonly after: Value;
  })[];
  readonly earlierChanges: number;
  /** The last of them or, for a prop, the render in which it last changed. */
  readonly lastChange: EventRecord | undefined;
}

function holdersIn(at: Reading, view: ViewRecord): Holder[] {
  const cells = cellsAt(at, view).toSorted((a, b) => Number(a.isLibrary) - Number(b.isLibrary));
  const keys = environmentReader(at, parseFilter(''))(view).keys;
  return [
    ...cells.map(({ id, label, key, value, line }): Holder => {
      return { kind: 'state', name: label, path: [], value, line, subject: { cell: id }, field: key };
    }),
    ...fieldsOf(propsAt(at, view)).map(([name, value]): Holder => ({ kind: 'prop', name, path: [], value })),
    ...keys.map((context): Holder => {
      const { name, value, key } = context;
      return { kind: 'context', name, path: [], value, context, subject: { key } };
    }),
  ];
}

function partsOf(value: Value): (readonly [string | number, Value])[] {
  if (!isSnapshot(value) || value.type === 'typed') return [];
  if (value.keys) return fieldsOf(value);
  const items = itemsOf(value);
  if (value.type !== 'map') return items.map((item, i) => [i, item]);
  return items.flatMap((key, i) => (i % 2 === 0 && !isSnapshot(key) ? [[String(key), items[i + 1]] as const] : []));
}

function partAt(whole: Value, path: Path): Value {
  return path.reduce<Value>((value, key) => partsOf(value).find(([it]) => String(it) === String(key))?.[1], whole);
}

/** `name` may lead on into the value, as in `cart.items[0].price`. */
function holderNamed(holders: readonly Holder[], name: string, view: string): Holder {
  const spellings = (it: Holder): string[] => (it.context ? [it.name, it.name.replace(/Context$/, '')] : [it.name]);
  const [start] = holders
    .flatMap((holder) => spellings(holder).map((text) => ({ holder, text })))
    .filter(({ text }) => name.startsWith(text) && /^($|[.[])/.test(name.slice(text.length)))
    .sort((a, b) => b.text.length - a.text.length);
  const keys = name.slice(start?.text.length ?? 0).match(/[^.[\]"']+/g) ?? [];
  // A class keeps all its state in one object, and a store or a context often does.
  let holder = start?.holder ?? holders.find(({ value }) => isSnapshot(value) && value.keys?.includes(keys[0]!));
  if (!holder) {
    const names = nearestFirst(
      name,
      holders.map((it) => it.name),
    );
    throw new LookupError(`${view} has no prop, state or context named ${name}. It has: ${listSome(names)}.`);
  }
  for (const key of keys) {
    const { name: whole, path, value }: Holder = holder;
    const parts = partsOf(value);
    const part = parts.find(([it]) => String(it) === key);
    if (!part)
      throw new LookupError(
        `${whole}${formatPath(path)} has no ${key}. It has: ${listSome(parts, ([it]) => `${it}`)}.`,
      );
    holder = { ...holder, path: [...path, part[0]], value: part[1] };
  }
  return holder;
}

/** Such values are equal by chance too often, so only one of the same name counts. */
function isCommon(value: Value): boolean {
  if (isSnapshot(value)) return value.size === 0;
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 10;
  return typeof value !== 'string' || value === '';
}

/** The nearest part of these that equals the value, by choice one of the same name. `unknown` if one may be its source. */
function holderOfSame(holders: readonly Holder[], wanted: Holder): Holder | 'none' | 'unknown' {
  const lastName = ({ name, path }: Holder): string | number => path.at(-1) ?? name;
  const open = holders.filter(({ context }) => context?.read ?? true);
  let other: Holder | undefined;
  for (const holder of open) {
    if (equalValues(holder.value, wanted.value)) {
      if (lastName(holder) === lastName(wanted)) return holder;
      other ??= holder;
    }
    if (open.length > MAX_SEARCHED) continue;
    for (const [key, value] of partsOf(holder.value)) open.push({ ...holder, path: [...holder.path, key], value });
  }
  if (other) return isCommon(wanted.value) ? 'unknown' : other;
  return open.length > MAX_SEARCHED ? 'unknown' : 'none';
}

/** Who wrote the element that hands the prop or the context to this view. */
function giverOf({ tree }: Reading, view: ViewRecord, holder: Holder): { by?: ViewRecord; line?: Origin } {
  if (holder.kind === 'state') return {};
  const element = holder.context ? tree.views.get(holder.context.provider?.holder ?? NONE) : view;
  if (!element || holder.context?.provider?.isOverride) return {};
  const placement = placementOf(tree, element);
  return placement?.element === element
    ? { by: placement.by, line: placement.origin }
    : { by: ownersOf(tree, element)[0] };
}

function changesAt(at: Reading, { subject, field, path, context }: Holder): ExplainedValue['changes'] {
  const part = (whole: Value): Value => partAt(field === undefined ? whole : propertyOf(whole, field), path);
  return (subject ? changesOf(at.history, subject, Infinity) : [])
    .filter(({ step, view }) => step <= at.step && (!context || (view ?? NONE) === (context.provider?.holder ?? NONE)))
    .filter(({ before, after }) => at.needValues([before, after]) && !equalValues(part(before), part(after)))
    .map((it) => ({ ...briefOf(at, it), author: authorOf(at, it), before: part(it.before), after: part(it.after) }));
}

/** Follows one of the view's values up to the state that holds it, or to the component that made it. */
export function explainValue(at: Reading, start: ViewRecord, name: string): ExplainedValue {
  const links: ValueLink[] = [];
  let [view, holder] = [start, holderNamed(holdersIn(at, start), name, refOf(at, start).label)];
  let lostIn: ExplainedValue['lostIn'];
  for (;;) {
    const { by, line = holder.line } = giverOf(at, view, holder);
    links.push({ ...holder, line, view: refOf(at, view), from: by && refOf(at, by) });
    if (!by || links.length >= MAX_LINKS) break;
    const same = holderOfSame(holdersIn(at, by), holder);
    if (typeof same === 'string') {
      lostIn = { view: refOf(at, by), line: by.site?.origin, holdsNone: same === 'none' };
      break;
    }
    [view, holder] = [by, same];
  }
  const changes = changesAt(at, holder);
  return {
    links,
    lostIn,
    changes: changes.slice(0, MAX_CHANGES),
    earlierChanges: Math.max(0, changes.length - MAX_CHANGES),
    lastChange: holder.subject ? at.history.event(changes[0]?.id ?? NONE) : lastChangeOfProp(at, view, holder.name),
  };
}
