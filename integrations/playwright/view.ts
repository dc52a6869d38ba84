import type { Locator } from '@playwright/test';
import { ownersOf, sitesBehindView } from '../../core/environment/owners.ts';
import { parseFilter } from '../../core/filter/parse.ts';
import { type CellKind, type CellRecord, isState, type KeyId, type ViewRecord } from '../../core/history/model.ts';
import { nameOf, viewName } from '../../core/history/names.ts';
import type { Client } from '../../core/protocol/client.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import { type EnvironmentEntry, reportEnvironment } from '../../core/report/environment.ts';
import { describeQuery, findView, findViews, type ViewQuery } from '../../core/report/find-view.ts';
import { listSome, nearestFirst } from '../../core/report/near-matches.ts';
import { readValues } from '../../core/report/values.ts';
import type { Tree } from '../../core/history/tree.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { findKey } from './presets.ts';
import type { Session } from './session.ts';
import { viewSelector } from './view-selector.ts';

export interface ViewOptions {
  /** Which of several: from 0 in page order, or from the end if negative. */
  nth?: number;
  key?: string | number;
}

export interface StateEntry {
  name: string;
  kind: CellKind;
  value: unknown;
}

/** Each view's session and query, for the matchers. Kept here so that they are not public API. */
export const VIEWS = new WeakMap<object, { session: Session; query: ViewQuery }>();

export function narrow(query: ViewQuery, name: string, { nth, key }: ViewOptions = {}): ViewQuery {
  if (typeof name !== 'string') throw new TypeError("view() takes a view's name, as the tree shows it.");
  if (nth !== undefined && !Number.isInteger(nth)) throw new TypeError(`nth must be a whole number, not ${nth}.`);
  return [...query, { name, nth, key: key === undefined ? undefined : String(key) }];
}

export function resolveView(client: Client, query: ViewQuery): ViewRecord {
  return findView(client.tree, query, 'Choose one with { nth } or { key }, or start from a view above it.');
}

export function stateCells(tree: Tree, view: ViewRecord): CellRecord[] {
  return view.cells.flatMap((id) => tree.cells.get(id) ?? []).filter(isState);
}

/** The cell with that name, else the one with such a field: a class keeps all its state in one object. */
export function findState(
  cells: readonly CellRecord[],
  name: string,
): { cell: CellRecord; path: string[] } | undefined {
  const named = cells.find((cell) => nameOf(cell) === name);
  if (named) return { cell: named, path: [] };
  const holder = cells.find(({ value }) => isSnapshot(value) && value.keys?.includes(name));
  return holder && { cell: holder, path: [name] };
}

export async function readProps(client: Client, view: ViewRecord): Promise<Record<string, unknown>> {
  const [props] = await readValues({ client }, [view.props]);
  return (props ?? {}) as Record<string, unknown>;
}

/** A way to find a view, tried anew by each call. Like a Locator, it waits for its view and refuses several. */
export class View {
  readonly #session: Session;
  readonly #query: ViewQuery;

  /** @internal Use `strata.view()`. */
  constructor(session: Session, query: ViewQuery) {
    this.#session = session;
    this.#query = query;
    VIEWS.set(this, { session, query });
  }

  /** A view at any depth below this one. */
  view(name: string, options?: ViewOptions): View {
    return new View(this.#session, narrow(this.#query, name, options));
  }

  /** How many views match now. */
  count(): Promise<number> {
    return this.#session.run((client) => findViews(client.tree, this.#query).length);
  }

  /** All that the view inherits, read or not. The keys that it reads come first. */
  async environment(filter = ''): Promise<EnvironmentEntry[]> {
    const parsed = parseFilter(filter);
    return this.#with(async (client, view) => {
      await this.#session.resolver.resolve(sitesBehindView(client.tree, view));
      return reportEnvironment({ client }, view.id, parsed);
    });
  }

  /** The names of the components whose code created this view, nearest first. */
  owners(): Promise<string[]> {
    return this.#with(({ tree }, view) => ownersOf(tree, view).map((owner) => viewName(tree, owner)));
  }

  state(): Promise<StateEntry[]> {
    return this.#with(async (client, view) => {
      const cells = stateCells(client.tree, view);
      const values = await readValues(
        { client },
        cells.map(({ value }) => value),
      );
      return cells.map((cell, i) => ({ name: nameOf(cell), kind: cell.kind, value: values[i] }));
    });
  }

  props(): Promise<Record<string, unknown>> {
    return this.#with(readProps);
  }

  /** The elements at the top of the view, for as long as it stays mounted. */
  locator(): Promise<Locator> {
    return this.#with((_, view) => this.#session.frame.locator(viewSelector(view.id)));
  }

  /**
   * Sets a key for this view and those below it, until a nearer provider. Before the first `page.goto`, or with
   * `persist`, it also holds from the first render of every later page load.
   */
  async override(name: string, value: unknown, { persist = false }: { persist?: boolean } = {}): Promise<void> {
    const packed = packValue(value);
    const isBlank = await this.#session.isBlank();
    if (!isBlank) {
      await this.#change((client, view) =>
        client.request({ type: 'override', view: view.id, key: this.#findKey(client.tree, view, name), value: packed }),
      );
    }
    if (isBlank || persist) await this.#session.presets.set(this.#query, name, packed);
  }

  async clearOverride(name: string): Promise<void> {
    await this.#session.presets.set(this.#query, name);
    if (await this.#session.isBlank()) return;
    await this.#change((client, view) =>
      client.request({ type: 'clearOverride', view: view.id, key: this.#findKey(client.tree, view, name) }),
    );
  }

  /** Writes to a cell, or to a field of class or store state. */
  async setState(name: string, value: unknown): Promise<void> {
    await this.#change(async (client, view) => {
      const cells = stateCells(client.tree, view);
      await client.load(
        cells.map((cell) => cell.value),
        1,
      );
      const found = findState(cells, name);
      if (!found) throw this.#unknown('state', name, cells.map(nameOf));
      await client.request({ type: 'edit', cell: found.cell.id, path: found.path, value: packValue(value) });
    });
  }

  toString(): string {
    return describeQuery(this.#query);
  }

  #with<T>(body: (client: Client, view: ViewRecord) => T | Promise<T>): Promise<T> {
    return this.#session.run((client) => body(client, resolveView(client, this.#query)));
  }

  #change(body: (client: Client, view: ViewRecord) => Promise<unknown>): Promise<void> {
    return this.#session.change((client) => body(client, resolveView(client, this.#query)));
  }

  #findKey(tree: Tree, view: ViewRecord, name: string): KeyId {
    const key = findKey(tree, view, name);
    if (key === undefined) throw this.#unknown('environment key', name, Array.from(tree.keys.values(), nameOf));
    return key;
  }

  #unknown(what: string, name: string, names: string[]): Error {
    const message = `${this.toString()} has no ${what} named ${name}. It has: ${listSome(nearestFirst(name, names))}.`;
    return new Error(message);
  }
}
