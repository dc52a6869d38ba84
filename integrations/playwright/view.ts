import type { Locator } from '@playwright/test';
import { ask } from '../../core/client/ask.ts';
import type { Reading } from '../../core/client/reading.ts';
import { sitesBehindView } from '../../core/environment/owners.ts';
import { parseFilter } from '../../core/filter/parse.ts';
import type { CellKind, ViewRecord } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import type { Client } from '../../core/client/client.ts';
import { clearOverride, overrideKey, type OverrideRequest } from '../../core/client/overrides.ts';
import { FORCED_STATES, type ForcedState } from '../../core/protocol/messages.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import { askEnvironment } from '../../core/query/environment.ts';
import { describeQuery, findView, findViews, type ViewQuery, viewsAt } from '../../core/query/find-view.ts';
import { type EnvironmentEntry, publishEnvironment } from '../../core/query/published.ts';
import { findState, propsAt, stateAt } from '../../core/query/state.ts';
import { ownersAt } from '../../core/query/views.ts';
import { listSome, nearestFirst } from '../../core/text/near-matches.ts';
import type { Tree } from '../../core/history/tree.ts';
import { revive } from '../../core/value/revive.ts';
import { findKey, findWaiting } from './presets.ts';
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

export function resolveView(client: Client, query: ViewQuery): Promise<ViewRecord> {
  return ask(client, (at) => findView(at, query, 'Choose one with { nth } or { key }, or start from a view above it.'));
}

/** The forced boundaries at or above the query's views, which may have left the page for that very reason. */
function forcedFor(client: Client, query: ViewQuery): number[] {
  const { history, status } = client;
  const isAbove = (tree: Tree, boundary: number): boolean =>
    findViews(tree, query).some(({ id }) => tree.lineage(id).some((it) => it.id === boundary));
  return (status.edits ?? []).flatMap(({ view, forced, by }) => {
    const left = history.steps.find(({ views }) => views.some(({ id, after }) => id === by && !after));
    return forced && (isAbove(client.tree, view) || (left && isAbove(history.treeAt(left.number - 1), view)))
      ? view
      : [];
  });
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
    return this.#session.ask((at) => viewsAt(at, this.#query).length);
  }

  /** All that the view inherits, read or not. The keys that it reads come first. */
  async environment(filter = ''): Promise<EnvironmentEntry[]> {
    const parsed = parseFilter(filter);
    return publishEnvironment(await this.#with((client, view) => askEnvironment(client, view, parsed)), revive);
  }

  /** The names of the components whose code created this view, nearest first. */
  async owners(): Promise<string[]> {
    return (await this.#ask(ownersAt)).owners.map(({ name }) => name);
  }

  async state(): Promise<StateEntry[]> {
    return (await this.#ask(stateAt)).map(({ name, kind, value }) => ({ name, kind, value: revive(value) }));
  }

  async props(): Promise<Record<string, unknown>> {
    return (revive(await this.#ask(propsAt)) ?? {}) as Record<string, unknown>;
  }

  /** The elements at the top of the view, for as long as it stays mounted. */
  locator(): Promise<Locator> {
    return this.#with((_, view) => this.#session.frame.locator(viewSelector(view.id)));
  }

  /**
   * Sets a key, or a field such as `Theme.palette.mode`, for this view and those below it, until a nearer provider.
   * Before the first `page.goto`, or with
   * `persist`, it also holds from the first render of every later page load.
   */
  async override(name: string, value: unknown, { persist = false }: { persist?: boolean } = {}): Promise<void> {
    const packed = packValue(value);
    const isBlank = await this.#session.isBlank();
    if (!isBlank) {
      await this.#change(async (client, view) =>
        overrideKey(client, await this.#findKey(client.tree, view, name), packed),
      );
    }
    if (isBlank || persist) await this.#session.presets.set(this.#query, name, packed);
  }

  async clearOverride(name: string): Promise<void> {
    await this.#session.presets.set(this.#query, name);
    if (await this.#session.isBlank()) return;
    await this.#session.change(async (client) => {
      const waiting = findViews(client.tree, this.#query).length === 0 ? findWaiting(client, this.#query, name) : [];
      for (const it of waiting) await client.request({ type: 'clearOverride', ...it });
      if (waiting.length === 0)
        await clearOverride(client, await this.#findKey(client.tree, await resolveView(client, this.#query), name));
    });
  }

  /** Writes to a cell, or to a field of class or store state. */
  async setState(name: string, value: unknown): Promise<void> {
    await this.#change(async (client, view) => {
      const cells = await ask(client, (at) => stateAt(at, view), 1);
      const found = findState(cells, name);
      if (!found)
        throw this.#unknown(
          'state',
          name,
          cells.map((it) => it.name),
        );
      await client.request({ type: 'edit', cell: found.cell.id, path: found.path, value: packValue(value) });
    });
  }

  /** Gives a prop another value, until the parent gives it a new one. */
  async setProp(name: string, value: unknown): Promise<void> {
    if (typeof name !== 'string') throw new TypeError("setProp() takes a prop's name, and its value.");
    await this.#change((client, view) =>
      client.request({ type: 'setProp', view: view.id, name, value: packValue(value) }),
    );
  }

  /** Has the nearest Suspense or error boundary show its fallback. Null ends that, also if it has unmounted this view. */
  async force(state: ForcedState | null): Promise<void> {
    if (state !== null && !FORCED_STATES.includes(state))
      throw new TypeError(`force() takes 'loading', 'error' or null, not ${JSON.stringify(state)}.`);
    await this.#session.change(async (client) => {
      for (const view of forcedFor(client, this.#query))
        await client.request({ type: 'clearEdit', view, of: 'forced' });
    });
    if (state) await this.#change((client, view) => client.request({ type: 'force', view: view.id, state }));
  }

  toString(): string {
    return describeQuery(this.#query);
  }

  #ask<T>(query: (at: Reading, view: ViewRecord) => T): Promise<T> {
    return this.#with((client, view) => ask(client, (at) => query(at, view)));
  }

  #with<T>(body: (client: Client, view: ViewRecord) => T | Promise<T>): Promise<T> {
    return this.#session.run(async (client) => body(client, await resolveView(client, this.#query)));
  }

  #change(body: (client: Client, view: ViewRecord) => Promise<unknown>): Promise<void> {
    return this.#session.change(async (client) => body(client, await resolveView(client, this.#query)));
  }

  async #findKey(tree: Tree, view: ViewRecord, name: string): Promise<OverrideRequest> {
    const request = findKey(tree, view, name);
    if (!request) throw this.#unknown('environment key', name, Array.from(tree.keys.values(), nameOf));
    await this.#session.client.names.resolve(sitesBehindView(tree, view));
    return request;
  }

  #unknown(what: string, name: string, names: string[]): Error {
    const message = `${this.toString()} has no ${what} named ${name}. It has: ${listSome(nearestFirst(name, names))}.`;
    return new Error(message);
  }
}
