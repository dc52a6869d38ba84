import { overridesIn, isOverridden, wayToOverride, whyUnread } from '../environment/overrides.ts';
import { writtenName } from '../environment/owners.ts';
import { knownAs } from '../environment/provider.ts';
import type { KeyId, ViewId, ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import type { Notice } from '../protocol/messages.ts';
import type { PackedValue } from '../protocol/value-codec.ts';
import type { Client } from './client.ts';

export interface OverrideRequest {
  readonly view: ViewId;
  readonly key: KeyId;
  /** Leads to the field to set. Without it, the whole value is replaced. */
  readonly path?: (string | number)[] | undefined;
}

function wayOf({ tree }: Client, { view: id, key }: OverrideRequest): ViewRecord[] {
  const view = tree.views.get(id);
  if (!view) throw new Error('That view is not mounted at this step.');
  return wayToOverride(tree, view, key);
}

/** Has the view see this value. The sites that `sitesBehindView` lists must have been resolved. */
export async function overrideKey(client: Client, request: OverrideRequest, value: PackedValue): Promise<void> {
  const { key, path } = request;
  const way = wayOf(client, request);
  const { id } = way.pop()!;
  await client.request({ type: 'override', view: id, key, value, path });
  for (const view of way)
    if (isOverridden(view, key)) await client.request({ type: 'clearOverride', view: view.id, key });
  await client.sync();
}

export async function clearOverride(client: Client, request: OverrideRequest): Promise<void> {
  const { key } = request;
  const way = wayOf(client, request);
  for (const view of way)
    if (view === way.at(-1) || isOverridden(view, key))
      await client.request({ type: 'clearOverride', view: view.id, key });
  await client.sync();
}

/** With those that wait for a view which has left the page, and with edited props and forced boundaries. */
export function countOverrides({ tree, status }: Client): number {
  const edits = (status.edits ?? []).reduce((count, { props, forced }) => count + props.length + (forced ? 1 : 0), 0);
  return overridesIn(tree).length + (status.waitingOverrides?.length ?? 0) + edits;
}

/**
 * Says of each override that no view reads why that is. Those of a recorded step are past mending. A "what if" lies over
 * every step, so that one step has no reader for it is news only to someone who `isLooking` at that step.
 */
export function unreadOverrides(client: Client, isLooking = false): Notice[] {
  const { tree, status } = client;
  if (status.origin === 'file') return [];
  return overridesIn(tree).flatMap((override): Notice[] => {
    if (status.mode !== 'live' && !client.supposes(override.view.id)) return [];
    const unread = whyUnread(tree, override);
    const key = tree.keys.get(override.key);
    if (!unread || !key) return [];
    const { view } = override;
    const { hiddenBy } = unread;
    if (!hiddenBy && !isLooking && status.mode !== 'live') return [];
    const reason = hiddenBy ? hidingText(tree, hiddenBy) : 'no view there reads it now.';
    const text = `The override of ${nameOf(key)} on ${writtenName(tree, view)} changes nothing: ${reason}`;
    return [{ topic: 'override', text, view: (hiddenBy ?? view).id }];
  });
}

function hidingText(tree: Tree, view: ViewRecord): string {
  if (view.kind === 'isolated') return 'its readers are isolated from it. Override it inside the isolated view.';
  const where = writtenName(tree, view.provides.length > 0 ? knownAs(tree, view) : view);
  return `its readers get a nearer value, from ${where}. Override it there.`;
}
