// The agent puts a write down to the view that drew the element which took the input. That may be a library's button,
// or a wrapper that was handed the element. Source maps tell whose code it was.

import { propertyOf } from '../value/snapshot.ts';
import type { History } from './history.ts';
import { type EventRecord, NONE, type Site, type ViewId, type ViewRecord } from './model.ts';

/** A view, then the view that placed it (or failing that its parent), and so on. They may have unmounted since. */
function makersOf(history: History, id: ViewId): ViewRecord[] {
  const first = history.findView(id);
  // A set, because a file may hold a loop.
  const makers = new Set(first && [first]);
  for (const { owner, parent } of makers) {
    const next = history.findView(owner ?? NONE) ?? history.findView(parent);
    if (next) makers.add(next);
  }
  return [...makers];
}

/** The sites to resolve before `writerOf` is right. */
export function sitesBehindWriter(history: History, write: EventRecord, fallback = NONE): (Site | undefined)[] {
  return [
    write.site,
    history.findCell(write.cell ?? NONE)?.site,
    ...makersOf(history, write.writer ?? fallback).map(({ site }) => site),
  ];
}

/**
 * The view whose code made the write. A view of the user's that calls a function from above, such as `onDelete`, counts
 * as the writer. `fallback` stands in if the agent named no view.
 */
export function writerOf(history: History, write: EventRecord, fallback = NONE): ViewRecord | undefined {
  const makers = makersOf(history, write.writer ?? fallback);
  const [first] = makers;
  const { component, url, library = true } = write.site?.origin ?? {};
  // A library may be handed the user's setter itself, as in `onChange={setColour}`.
  const isUsers = !library || history.findCell(write.cell ?? NONE)?.site?.origin?.library === false;
  if (!first || !isUsers || !(first.site?.origin?.library || isWrapper(first))) return first;
  const users = makers.filter(({ kind, site }) => kind === 'component' && site?.origin?.library === false);
  const holder =
    component && users.find(({ site }) => site!.origin!.variable === component && site!.origin!.url === url);
  // Between the element and the code, only wrappers are passed over.
  return (holder && users.find((it) => it === holder || !isWrapper(it))) || (users[0] ?? first);
}

function isWrapper(view: ViewRecord): boolean {
  return propertyOf(view.props, 'children') !== undefined;
}
