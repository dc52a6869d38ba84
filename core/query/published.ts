// The answers in the shapes that the manual gives for Playwright and `--json`.

import type { EntrySource } from '../environment/environment.ts';
import type { Origin } from '../history/model.ts';
import { sourceText } from '../history/position.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import type { Environment } from './environment.ts';
import type { StrataEvent } from './events.ts';
import type { Provider } from './provider.ts';

/** In items. A smaller value is plain data, which prints better than a getter. */
const LARGE = 500;

/** Turns a recorded value, with nothing pending, into the form that the caller wants. */
export type Present = (value: Value) => unknown;

export interface Placed {
  /** The user's own component that wrote the provider element, or the library element that made it. */
  placedBy: string | null;
  /** That element's `file:line`. */
  placedAt: string | null;
  /** If `placedBy` is a wrapper, the component that wrote the wrapper's element. Otherwise `placedBy`. */
  mountedBy: string | null;
  /** That element's `file:line`. */
  mountedAt: string | null;
}

export interface EnvironmentEntry extends Placed {
  name: string;
  value: unknown;
  source: EntrySource;
  /** A view's name. Null for a default, a system value, and what the document sets. */
  providedBy: string | null;
  /** The outer providers, nearest first. */
  shadows: ({ value: unknown; providedBy: string } & Placed)[];
  /** Whether this view reads the key. */
  read: boolean;
  /** For a `document` entry, the element that sets it. */
  setBy?: string;
}

const lineText = (line: Origin | undefined): string | null => (line && sourceText(line)) ?? null;

function placed(provider: Provider | undefined): Placed {
  const { placedBy = null, line, mount } = provider ?? {};
  const mountedBy = mount ? ((typeof mount.by === 'object' ? mount.by.label : mount.by) ?? null) : placedBy;
  return { placedBy, placedAt: lineText(line), mountedBy, mountedAt: lineText(mount ? mount.line : line) };
}

export function publishEnvironment({ keys, document }: Environment, present: Present): EnvironmentEntry[] {
  return [
    ...keys.map(({ name, value, source, provider, shadows, read }) => ({
      name,
      value: present(value),
      source,
      providedBy: provider?.providedBy ?? null,
      ...placed(provider),
      shadows: shadows.map((it) => ({
        value: present(it.value),
        providedBy: it.provider.providedBy,
        ...placed(it.provider),
      })),
      read,
    })),
    ...document.map(({ name, value, setBy }) => ({
      name,
      value,
      source: 'document' as const,
      providedBy: null,
      ...placed(undefined),
      shadows: [],
      read: false,
      ...(setBy !== null && { setBy }),
    })),
  ];
}

/** A large value is built only if it is read, and then once. */
export function publishEvent(event: StrataEvent<Value>, present: Present): StrataEvent {
  const published: StrataEvent = { ...event };
  for (const name of ['before', 'after', 'detail'] as const) {
    if (!(name in event)) continue;
    const keep = (value: unknown): unknown => {
      // `Reflect` does not throw on a frozen target, which then builds the value anew at each read.
      Reflect.defineProperty(published, name, { value, writable: true, enumerable: true, configurable: true });
      return value;
    };
    const build = (): unknown => keep(present(event[name]));
    if (isLarge(event[name])) Object.defineProperty(published, name, { get: build, set: keep });
    else build();
  }
  return published;
}

function isLarge(value: Value): boolean {
  const found = [value];
  for (const it of found) {
    if (isSnapshot(it) && it.items && found.length + it.items.length > LARGE) return true;
    if (isSnapshot(it)) found.push(...(it.items ?? []));
  }
  return false;
}
