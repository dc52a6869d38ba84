import { lineOf } from '../causes/whose.ts';
import { usersViewOf } from '../environment/owners.ts';
import { eventView } from '../filter/events.ts';
import type { History } from '../history/history.ts';
import type { EventRecord, Origin, ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { sourceText } from '../history/position.ts';
import type { Blame } from './difference.ts';
import { causesOf } from './unfinished-work.ts';

export function usersLine(origin: Origin | undefined): string | undefined {
  return origin && !origin.library ? sourceText(origin) : undefined;
}

/** The event's own line or, if that is a library's, the nearest line of the user's that led to it. */
export function usersLineBehind(history: History, event: EventRecord): { source: string; isOwn: boolean } | undefined {
  for (const link of [event, ...causesOf(history, event)]) {
    const source = usersLine(lineOf(history, link)?.origin);
    if (source) return { source, isOwn: link === event };
  }
  return undefined;
}

export function usersViewAt(history: History, view: ViewRecord | undefined, step: number): ViewRecord | undefined {
  if (!view) return undefined;
  const trees = [() => history.head, () => history.treeAt(Math.min(Math.max(step, history.first), history.last))];
  const tree = trees.find((it) => it().views.has(view.id))?.();
  const own = tree ? usersViewOf(tree, view) : view;
  return own.site?.origin?.library ? undefined : own;
}

/** `verb` says what the line did: `made at`. */
export function blameEvent(history: History, event: EventRecord, verb: string): Blame {
  const view = usersViewAt(history, eventView(history, event), event.step);
  const line = usersLineBehind(history, event);
  return {
    view: view ? nameOf(view) : null,
    source: line?.source ?? usersLine(view?.site?.origin) ?? null,
    sourceIs: line ? (line.isOwn ? verb : 'set off at') : 'set off by the view at',
  };
}
