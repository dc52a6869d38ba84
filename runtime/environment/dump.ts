import { untracked } from '@preact/signals';
import type { Component } from 'preact';
import { pathOf, useCurrentComponent } from './current-view.ts';
import { declared, DEFINITION, type Definition, definitions, type ReadonlyEnvironmentKey } from './key.ts';

export interface EnvironmentEntry {
  readonly name: string;
  readonly value: unknown;
  readonly source: 'provider' | 'default' | 'system';
  /** The component that rendered the provider. */
  readonly providedBy: string | null;
}

type Keys = readonly ReadonlyEnvironmentKey<unknown>[];
type Provider = Component<{ value: unknown }> & { constructor: { displayName?: string } };

function providedEntry(provider: Provider): EnvironmentEntry {
  const { constructor, props } = provider;
  const name = definitions.get(constructor)?.name ?? constructor.displayName ?? 'Context';
  return { name, value: props.value, source: 'provider', providedBy: pathOf(provider).at(-1) ?? null };
}

function defaultEntry(definition: Definition<unknown>): EnvironmentEntry {
  const source = definition.kind === 'system' ? 'system' : 'default';
  return { name: definition.name, value: untracked(() => definition.fallback()), source, providedBy: null };
}

function entriesOf(component: Component, keys: Keys): EnvironmentEntry[] {
  // Legacy context values share `component.context` with the providers, which are the entries that have a `sub` method.
  const providers = Object.values<Provider | undefined>(component.context).filter(
    (entry): entry is Provider => typeof (entry as { sub?: unknown } | undefined)?.sub === 'function',
  );
  if (keys.length > 0) {
    return [...new Set(keys)].map((key) => {
      const definition = key[DEFINITION] as Definition<unknown>;
      const provider = providers.find(({ constructor }) => definitions.get(constructor) === definition);
      return provider ? providedEntry(provider) : defaultEntry(definition);
    });
  }
  const provided = providers.map(providedEntry);
  const defaults = [...declared.values()]
    .filter(({ name, kind }) => kind !== 'object' && !provided.some((entry) => entry.name === name))
    .map(defaultEntry);
  return [...provided, ...defaults].sort((a, b) => a.name.localeCompare(b.name));
}

/** What the view sees in this render: all of it by name, or only `keys`. Subscribes to nothing. Empty in production. */
export function useEnvironmentDump(...keys: Keys): EnvironmentEntry[] {
  if (process.env.NODE_ENV !== 'production') return entriesOf(useCurrentComponent(), keys);
  return [];
}

/** Prints `useEnvironmentDump` to the console, under the view's path. Does nothing in production. */
export function usePrintEnvironment(...keys: Keys): void {
  if (process.env.NODE_ENV !== 'production') {
    const component = useCurrentComponent();
    console.group(`Environment of ${pathOf(component).join(' > ')}`);
    console.table(entriesOf(component, keys));
    console.groupEnd();
  }
}
