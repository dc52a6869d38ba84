import type { Site } from '../history/model.ts';
import type { Snapshot } from '../value/snapshot.ts';
import type { Client } from './client.ts';
import { pendingParts } from './pending.ts';
import { atHand, type Query, type Reading } from './reading.ts';

/** A page that never rests could otherwise keep a query going for ever. */
const MAX_ROUNDS = 12;

/** What one run of a query lacked. */
interface Needs {
  readonly sites: Site[];
  /** By the number of levels wanted. */
  readonly values: Map<number, Snapshot[]>;
}

function readingOf(client: Client, depth: number, tried: WeakSet<Site | Snapshot>, needs: Needs): Reading {
  const here = atHand(client);
  const needValues: Reading['needValues'] = (values, levels = Infinity) => {
    const pending = pendingParts(values, levels);
    for (const [part, left] of pending) {
      if (!tried.has(part) && !needs.values.get(left)?.push(part)) needs.values.set(left, [part]);
    }
    return pending.length === 0;
  };
  return {
    ...here,
    get tree() {
      return client.tree;
    },
    needNames(sites) {
      if (client.status.origin === 'file') return;
      for (const site of sites) {
        if (!site || site.origin || tried.has(site)) continue;
        tried.add(site);
        needs.sites.push(site);
      }
    },
    needValues,
    values(values, treeFor) {
      const whole = here.values(values, treeFor);
      needValues(whole, depth);
      return whole;
    },
  };
}

/** The query's answer once all that it needs has been fetched. Its values are whole down to `depth` levels. */
export async function ask<T>(client: Client, query: Query<T>, depth = Infinity): Promise<T> {
  const tried = new WeakSet<Site | Snapshot>();
  for (let round = 1; ; round++) {
    const needs: Needs = { sites: [], values: new Map() };
    let answer: () => T;
    try {
      const value = query(readingOf(client, depth, tried, needs));
      answer = () => value;
    } catch (error) {
      // A view that was not found may only lack its name yet.
      answer = () => {
        throw error;
      };
    }
    const parts = [...needs.values.values()].flat();
    if (round === MAX_ROUNDS || needs.sites.length + parts.length === 0) return answer();
    await Promise.all([
      client.names.resolve(needs.sites),
      ...Array.from(needs.values, ([levels, values]) => client.load(values, levels)),
    ]);
    for (const part of parts) tried.add(part);
    if (!needs.sites.some(({ origin }) => origin) && parts.length === 0) return answer();
  }
}
