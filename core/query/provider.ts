import type { Reading } from '../client/reading.ts';
import { type Placement, placementOf, sitesBehindView } from '../environment/owners.ts';
import { knownAs, mountOf } from '../environment/provider.ts';
import type { Origin, ViewId, ViewRecord } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { everMounted } from '../history/views.ts';
import { providingView } from '../outline/outline.ts';
import { placeRefOf, type ViewRef } from './views.ts';

/** Who set a value, as the user knows it. A plain name stands for a component that has unmounted. */
export interface Provider {
  /** The view that holds the value, which may lie inside a library. */
  readonly holder: ViewId;
  readonly isOverride: boolean;
  /** Leads to the element that the user wrote. A bare provider element goes by the component that wrote it. */
  readonly view: ViewRef;
  /** The user's component that wrote the element, unless `view` names that already. */
  readonly within?: ViewRef | string | undefined;
  readonly line?: Origin | undefined;
  /** The library's code that the line leads into. */
  readonly library?: Origin | undefined;
  /** If the component that wrote the element is a wrapper, where its own element is written. */
  readonly mount?: { readonly by: ViewRef | string | undefined; readonly line: Origin | undefined } | undefined;
  /** The nearest component above the holder. */
  readonly providedBy: string;
  readonly placedBy?: string | undefined;
}

/** The view may have unmounted. */
export function providerOf(at: Reading, holder: ViewRecord, isOverride = false): Provider {
  const isMounted = at.tree.views.has(holder.id);
  const views = isMounted ? at.tree : everMounted(at.history);
  at.needNames(sitesBehindView(views, holder));
  const providedBy = viewName(views, providingView(views, holder));
  const subject = isOverride && holder.kind !== 'provider' ? holder : knownAs(views, holder);
  const placement = isOverride ? undefined : placementOf(views, holder);
  const view = { ...placeRefOf(at, subject), id: (placement?.element ?? holder).id };
  if (!placement) return { holder: holder.id, isOverride, view, providedBy };
  const writerOf = ({ by, byName }: Placement): ViewRef | string | undefined => (by ? placeRefOf(at, by) : byName);
  const mount = isMounted ? mountOf(at.tree, holder) : undefined;
  return {
    holder: holder.id,
    isOverride,
    view,
    within: subject === placement.by ? undefined : writerOf(placement),
    line: placement.origin,
    library: placement.element.site?.origin,
    mount: mount && { by: writerOf(mount), line: mount.origin },
    providedBy,
    placedBy: placement.byName,
  };
}
