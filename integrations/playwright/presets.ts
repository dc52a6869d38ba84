import type { Frame } from '@playwright/test';
import { environmentOf } from '../../core/environment/environment.ts';
import type { History } from '../../core/history/history.ts';
import type { KeyId, ViewRecord } from '../../core/history/model.ts';
import { findByKeyName } from '../../core/history/names.ts';
import { holdersOf, isOverridden, wayToOverride } from '../../core/environment/overrides.ts';
import { sitesBehindView } from '../../core/environment/owners.ts';
import { overrideKey, type OverrideRequest } from '../../core/client/overrides.ts';
import type { Client } from '../../core/client/client.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import type { PackedValue } from '../../core/protocol/value-codec.ts';
import { describeQuery, findViews, type ViewQuery } from '../../core/query/find-view.ts';
import { type Preset, PRESETS_GLOBAL } from '../../core/protocol/preset.ts';
import type { Tree } from '../../core/history/tree.ts';

const NOT_DATA = ['function', 'accessor', 'opaque', 'cut'];

/**
 * The key with that name, or the field of one that `Theme.palette.mode` names. Of keys that share a name, the one that
 * the view reads wins, then one that is provided.
 */
export function findKey(tree: Tree, view: ViewRecord, name: string): OverrideRequest | undefined {
  const entries = environmentOf(tree, view.id);
  const parts = name.split('.');
  for (let length = parts.length; length > 0; length--) {
    const entry = findByKeyName(entries, parts.slice(0, length).join('.'));
    if (entry) return { view: view.id, key: entry.key.id, path: parts.slice(length) };
  }
  return undefined;
}

/** The overrides of the views that the query found until they left the page. */
export function findWaiting(
  { history, status }: Client,
  query: ViewQuery,
  name: string,
): { view: number; key: KeyId }[] {
  return (status.waitingOverrides ?? []).filter(({ view: id, key }) => {
    const left = history.steps.findLast(({ views }) => views.some((it) => it.id === id));
    const tree = left && history.treeAt(left.number - 1);
    const isIt = (view: ViewRecord): boolean =>
      findKey(tree!, view, name)?.key === key && wayToOverride(tree!, view, key).some((it) => it.id === id);
    return tree !== undefined && findViews(tree, query).some(isIt);
  });
}

function isHeld(tree: Tree, view: ViewRecord, key: KeyId): boolean {
  return holdersOf(tree, wayToOverride(tree, view, key).at(-1)!, key).every((it) => isOverridden(it, key));
}

/** The overrides that hold for every page load of one frame. */
export class Presets {
  readonly #frame: Frame;
  readonly #seen = new WeakMap<Preset, { history: History; views: Set<number> }>();
  readonly #onLoad: () => void;
  #list: Preset[] = [];
  #version = 0;

  /** `onLoad` must lead to `applyMissed`, since a test may use only Playwright's own API after a page load. */
  constructor(frame: Frame, onLoad: () => void) {
    this.#frame = frame;
    this.#onLoad = onLoad;
  }

  get isEmpty(): boolean {
    return this.#list.length === 0;
  }

  /** Without a value, removes the preset. */
  async set(query: ViewQuery, key: string, value?: PackedValue): Promise<void> {
    const unsendable = value?.values.find(({ type }) => NOT_DATA.includes(type));
    if (unsendable)
      throw new Error(`The value of ${key} cannot be sent to the page: its ${unsendable.type} is not data.`);
    const others = this.#list.filter((it) => it.key !== key || JSON.stringify(it.query) !== JSON.stringify(query));
    if (!value && others.length === this.#list.length) return;
    this.#list = value ? [...others, { query, key, value }] : others;
    if (!value) await this.#withdraw(query, key);
    if (this.#version === 0) this.#frame.page().on('load', this.#onLoad);
    // An init script cannot be removed, so each has a version, and the newest list wins in whatever order they run.
    await this.#frame.page().addInitScript(
      ({ name, address, version, json }) => {
        const isHere = address === null ? window === top : location.href === address;
        if (!isHere || Reflect.get(window, name)?.version > version) return;
        Object.defineProperty(window, name, {
          value: Object.assign(JSON.parse(json), { version }),
          configurable: true,
        });
      },
      {
        name: PRESETS_GLOBAL,
        address: this.#frame.parentFrame() && this.#frame.url(),
        version: ++this.#version,
        json: JSON.stringify(this.#list),
      },
    );
  }

  /** The open page has a list of its own, by which it would set the override again on each new view. */
  async #withdraw(query: ViewQuery, key: string): Promise<void> {
    await this.#frame.evaluate(
      ({ name, id }) => {
        const list = (Reflect.get(window, name) ?? []) as Preset[];
        const index = list.findIndex((it) => JSON.stringify([it.query, it.key]) === id);
        if (index >= 0) list.splice(index, 1);
      },
      { name: PRESETS_GLOBAL, id: JSON.stringify([query, key]) },
    );
  }

  /** Sets the overrides that the page could not match by itself, such as those on a name from a source map. */
  async applyMissed(client: Client): Promise<void> {
    if (client.status.mode !== 'live') return;
    for (const preset of this.#list) {
      const { history } = client;
      if (this.#seen.get(preset)?.history !== history) this.#seen.set(preset, { history, views: new Set() });
      const { views } = this.#seen.get(preset)!;
      for (const view of findViews(client.tree, preset.query)) {
        const request = views.has(view.id) ? undefined : findKey(client.tree, view, preset.key);
        if (!request) continue;
        views.add(view.id);
        await client.names.resolve(sitesBehindView(client.tree, view));
        // An earlier override may have unmounted it.
        const now = client.tree.views.get(view.id);
        const isWanted = now && (request.path?.length || !isHeld(client.tree, now, request.key));
        if (isWanted) await overrideKey(client, request, preset.value);
      }
    }
  }

  /** A misspelt name cannot be refused when it is given, since there is no app yet. */
  notices(tree: Tree): Notice[] {
    return this.#list.flatMap(({ query, key }) => {
      const [view] = findViews(tree, query);
      if (view && findKey(tree, view, key) !== undefined) return [];
      const text = `The override of ${key} on ${describeQuery(query)} matches no ${view ? 'key' : 'view'} at this step.`;
      return { topic: 'support', text };
    });
  }
}
