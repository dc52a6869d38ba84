import type { History } from './history.ts';
import { type EventRecord, type Named, NONE, type ViewRecord } from './model.ts';
import type { Tree } from './tree.ts';

/** The name that the app gave, else the variable's, else the custom hook's, else the adapter's fallback. */
export function nameOf({ name, named, site }: Named): string {
  return named ? name : (site?.origin?.variable ?? site?.origin?.hook ?? name);
}

export function viewName(tree: Tree, view: ViewRecord): string {
  const key = view.kind === 'provider' ? tree.keys.get(view.provides[0]?.key ?? NONE) : undefined;
  return key ? `${nameOf(key)}.Provider` : nameOf(view);
}

/** Events about a view, cell or key go by its name, which source maps may improve after the event was recorded. */
export function eventName(history: History, event: EventRecord): string {
  if (event.named) return event.name;
  const subject =
    event.kind === 'mutation'
      ? history.findCell(event.cell ?? NONE)
      : event.kind === 'environment'
        ? history.head.keys.get(event.key ?? NONE)
        : event.kind === 'render'
          ? history.findView(event.view ?? NONE)
          : event;
  return nameOf(subject ?? event);
}
