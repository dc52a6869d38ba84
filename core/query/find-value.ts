import { lineOf } from '../causes/whose.ts';
import { ask } from '../client/ask.ts';
import type { Client } from '../client/client.ts';
import type { Reading } from '../client/reading.ts';
import { sitesBehindView, usersViewOf } from '../environment/owners.ts';
import { knownAs } from '../environment/provider.ts';
import { eventView } from '../filter/events.ts';
import type { History } from '../history/history.ts';
import {
  type CellRecord,
  type Changes,
  type EventRecord,
  isState,
  NONE,
  type Origin,
  type Site,
  type ViewRecord,
} from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import { everMounted } from '../history/views.ts';
import { type Match, searchText, valueSearch } from '../search/in-values.ts';
import { checkSearchText, Needle } from '../search/needle.ts';
import type { OutsideHit } from '../search/outside-history.ts';
import { formatPath, type Path } from '../value/diff.ts';
import { isSnapshot, propertyOf, type Value } from '../value/snapshot.ts';
import { refOf, type ViewRef } from './views.ts';

/** In the order in which a value passes through them within one step. */
const KINDS = ['input', 'response', 'storage', 'state', 'environment', 'prop', 'text'] as const;

/** A place that held a value. */
export interface FoundPlace {
  kind: (typeof KINDS)[number];
  /** The first at which it held it. */
  step: number;
  /** A view's name. */
  view: string | null;
  /** Such as `cart.items[0].price`. For a text, the element's tag. */
  path: string;
}

export interface Place extends FoundPlace {
  readonly excerpt: string;
  /** See `Match`. */
  readonly isLiteral: boolean;
  readonly ref: ViewRef | undefined;
  /** The input, request or write that put it there. */
  readonly event: EventRecord | undefined;
  readonly line: Origin | undefined;
  readonly isLibrary: boolean;
}

/** One step's sight of a place, which gets its names once they are read. */
interface Sighting {
  readonly kind: FoundPlace['kind'];
  readonly step: number;
  readonly text: string;
  readonly isLiteral?: boolean;
  readonly path: () => string;
  readonly view?: ViewRecord | undefined;
  readonly event?: EventRecord | undefined;
  readonly site?: Site | undefined;
  /** What holds the value. Its site says whose that is. */
  readonly holder?: { readonly site?: Site | undefined } | undefined;
}

/** A value in the history, and how to tell of a match in it. */
interface Held {
  readonly value: Value;
  readonly sight: (match: Match) => Sighting;
}

const afterName = (path: Path): string => formatPath(path).replace(/^\./, '');

function statePath(cell: CellRecord, path: Path): string {
  const field = cell.site?.origin?.fields?.find(({ key }) => key === path[0]);
  return field ? field.variable + formatPath(path.slice(1)) : nameOf(cell) + formatPath(path);
}

function* heldIn(
  history: History,
  { cells, views, keys }: Changes,
  step: number,
  events: readonly EventRecord[],
): Iterable<Held> {
  const state = (cell: CellRecord, value: Value, event?: EventRecord): Held => ({
    value,
    sight: ({ path, text }) => {
      const view = history.findView(cell.owner);
      return {
        kind: 'state',
        step,
        text,
        view,
        event,
        site: cell.site,
        holder: cell.site ? cell : view,
        path: () => statePath(cell, path),
      };
    },
  });
  const environment = (id: number, value: Value, view?: ViewRecord): Held => ({
    value,
    sight: ({ path, text }) => {
      const key = history.head.keys.get(id) ?? { name: 'unknown', site: undefined };
      return {
        kind: 'environment',
        step,
        text,
        view,
        site: view?.placement ?? key.site,
        holder: key,
        path: () => nameOf(key) + formatPath(path),
      };
    },
  });
  for (const event of events) {
    const cell = event.kind === 'mutation' ? history.findCell(event.cell ?? NONE) : undefined;
    if (cell) yield state(cell, event.after, event);
  }
  for (const { after } of cells) if (after && isState(after)) yield state(after, after.value);
  for (const { after } of keys) if (after) yield environment(after.id, after.value);
  for (const { before, after: view } of views) {
    if (!view) continue;
    for (const { key, value } of [...view.provides, ...view.overrides]) yield environment(key, value, view);
    if (view.kind !== 'component' || !isSnapshot(view.props) || view.props === before?.props) continue;
    yield {
      value: view.props,
      sight: ({ path, text }) => ({
        kind: 'prop',
        step,
        text,
        view,
        site: view.placement,
        holder: view.placement ? { site: view.placement } : view,
        path: () => afterName(path),
      }),
    };
  }
}

/** What the user typed or chose, a socket's message, or a write to storage. */
function sightingsOf(needle: Needle, history: History, event: EventRecord): Sighting[] {
  const { kind, tag, detail, step, name } = event;
  const base = { step, event, view: eventView(history, event) };
  if (kind === 'input') {
    const given = propertyOf(detail, 'value') ?? propertyOf(detail, 'text');
    const matches = given === undefined ? [] : valueSearch(needle, [given])(given);
    return matches.map(({ text }) => ({ ...base, kind: 'input', text, path: () => name.replace(`${tag} `, '') }));
  }
  const carried = propertyOf(detail, tag === 'storage' ? 'value' : 'data');
  const body = isSnapshot(carried) ? carried.data : carried;
  if (typeof body !== 'string') return [];
  const key = propertyOf(detail, 'key');
  const place = typeof key === 'string' ? name.split('.')[0]! + formatPath([key]) : name;
  return searchText(needle, body).map(({ path, text, isLiteral }) => ({
    isLiteral,
    ...base,
    kind: tag === 'storage' ? 'storage' : 'response',
    text,
    path: () => place + formatPath(path),
  }));
}

function outsideSightings(history: History, hits: readonly OutsideHit[]): Sighting[] {
  const endedIn = new Map(history.steps.flatMap(({ number, endings }) => endings.map(({ event }) => [event, number])));
  return hits.flatMap(
    ({ kind, path, excerpt: text, event: id = NONE, step = history.first, views = [] }): Sighting[] => {
      if (kind !== 'response') {
        const around = views.toSorted((a, b) => a - b).map((it) => history.findView(it));
        const view = around.findLast((it) => it?.kind === 'component');
        return [{ kind, step: Math.max(step, history.first), text, view, path: () => path }];
      }
      const event = history.event(id);
      if (!event) return [];
      const name = `${event.name} ${path.replace(/^\./, '')}`.trimEnd();
      return [
        { kind, step: endedIn.get(id) ?? event.step, text, event, view: eventView(history, event), path: () => name },
      ];
    },
  );
}

/** The app writes to storage what it already has elsewhere. */
function rankOf({ kind, event }: Sighting): number {
  return kind === 'storage' && event ? KINDS.length : KINDS.indexOf(kind);
}

/** Each place that held the text, once and earliest first. `outside` is the answer to the `search` command. */
export function placesOf(at: Reading, text: string, outside: readonly OutsideHit[]): Place[] {
  const { history } = at;
  const needle = new Needle(text);
  const views = everMounted(history);
  const held = [
    ...heldIn(history, history.checkpoint(), history.first, []),
    ...history.steps.flatMap((step) => [...heldIn(history, step, step.number, step.events)]),
  ];
  const carriers = history
    .events()
    .filter(({ kind, tag }) => kind === 'input' || tag === 'storage' || tag === 'receive');
  const values = held.map(({ value }) => value);
  at.needValues([...values, ...carriers.map(({ detail }) => detail)]);
  const search = valueSearch(needle, values);
  const sightings = [
    ...outsideSightings(history, outside),
    ...carriers.flatMap((event) => sightingsOf(needle, history, event)),
    ...held.flatMap(({ value, sight }) => search(value).map((it) => ({ ...sight(it), isLiteral: it.isLiteral }))),
  ].sort((a, b) => a.step - b.step || rankOf(a) - rankOf(b));

  const places = new Map<string, Place>();
  for (const {
    kind,
    step,
    text: whole,
    isLiteral = false,
    event,
    site,
    holder,
    view: own,
    path: pathOf,
  } of sightings) {
    at.needNames([site, holder?.site, event?.site, own?.site]);
    const isInferred = kind === 'text' || kind === 'input' || own?.kind === 'provider';
    if (own && isInferred) at.needNames(sitesBehindView(views, own));
    const view = own && isInferred ? (own.kind === 'provider' ? knownAs : usersViewOf)(views, own) : own;
    const [name, path] = [view ? viewName(history.head, view) : null, pathOf()];
    const key = JSON.stringify([kind, name, path]);
    if (places.has(key)) continue;
    places.set(key, {
      kind,
      step,
      view: name,
      path,
      event,
      excerpt: needle.excerptOf(whole),
      isLiteral,
      ref: view && refOf(at, view),
      line: ((event && lineOf(history, event)) ?? site ?? view?.site)?.origin,
      isLibrary: holder ? !!holder.site?.origin?.library : false,
    });
  }
  return [...places.values()];
}

export async function askPlaces(client: Client, text: string): Promise<Place[]> {
  checkSearchText(text);
  const outside = await client.perform({ type: 'search', text });
  return ask(client, (at) => placesOf(at, text, outside));
}

export function publishPlace({ kind, step, view, path }: Place): FoundPlace {
  return { kind, step, view, path };
}
