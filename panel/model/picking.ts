import { placementOf, sitesBehindView, usersViewOf, writtenName } from '../../core/environment/owners.ts';
import type { ViewId, ViewRecord } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import type { Selection } from './selection.ts';
import type { Session } from './session.ts';

interface Parts {
  session: Session;
  selection: Selection;
}

/**
 * Finds a view and reads its source maps. Only they tell the user's code from a library's, and the agent reads none.
 */
async function findNamed({ session }: Parts, id: ViewId): Promise<ViewRecord | undefined> {
  const { page } = session;
  // The view may be newer than the last sync.
  await page.sync();
  const view = page.tree.views.get(id);
  if (view) await page.names.resolve(sitesBehindView(page.tree, view));
  return page.tree.views.get(id);
}

let picks = 0;

/** Selects the user's component nearest to a view of the page, or with `exact` that very view. False if it is gone. */
export async function selectPicked(parts: Parts, id: ViewId, exact = false): Promise<boolean> {
  const { session, selection } = parts;
  const pick = ++picks;
  session.closeRecording();
  const view = await findNamed(parts, id);
  if (!view || pick !== picks) return false;
  selection.select(exact ? id : usersViewOf(session.tree, view).id, id);
  return true;
}

/**
 * The agent labels the view under the picker with the view's own name. For a library's view, this replaces the label
 * with what a click would select.
 */
export async function labelHovered(parts: Parts, id: ViewId): Promise<void> {
  const view = await findNamed(parts, id);
  const { page } = parts.session;
  const { tree } = page;
  const own = view && usersViewOf(tree, view);
  if (!own || own === view) return;
  const element = placementOf(tree, view)?.element ?? view;
  const subject = element === own ? '' : `${writtenName(tree, element)} in `;
  const label = `${subject}${viewName(tree, own)}  (Alt: ${viewName(tree, view)})`;
  await page.request({ type: 'highlight', view: id, label });
}
