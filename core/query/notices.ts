import { isInsideHook } from '../causes/whose.ts';
import type { HistoryReading, Reading } from '../client/reading.ts';
import { NONE } from '../history/model.ts';
import { withShownNames } from '../history/names.ts';
import type { Notice } from '../protocol/messages.ts';

/** Leaves out the notices of what a library changes in place, which the user cannot act on. */
export function usersNotices<T extends Notice>(at: HistoryReading, notices: readonly T[]): T[] {
  const { history } = at;
  return notices.flatMap(({ inPlace, ...notice }) => {
    const { cell = NONE, view = NONE } = notice;
    const site = inPlace ? (history.findCell(cell)?.site ?? history.findView(view)?.site) : undefined;
    at.needNames([site]);
    return site?.origin && (site.origin.library || isInsideHook(site.origin)) ? [] : [notice as T];
  });
}

/** The agent's notices for the step shown, with the names that are shown. */
export function noticesAt(at: Reading, notices: readonly Notice[]): Notice[] {
  return usersNotices(at, notices).map((it) => ({ ...it, text: withShownNames(at.tree, it.text, it.cell) }));
}
