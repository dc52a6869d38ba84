import { LIBRARYS, standingOf, usersFirst, viewsBehindRow } from '../../core/environment/users-first.ts';
import type { Provision, ViewRecord } from '../../core/history/model.ts';
import type { PanelModel } from '../model/panel-model.ts';

export interface RowSettings {
  readonly overrides: Provision[];
  /** The user's first. An overridden one is left out. */
  readonly provides: Provision[];
  /** A library's own, while libraries are folded. */
  readonly folded: Provision[];
}

/** The keys that a row of the tree sets. */
export function settingsOfRow({ session, outline, keys }: PanelModel, view: ViewRecord): RowSettings {
  const { tree } = session;
  const views = viewsBehindRow(tree, view, (it) => outline.isFolded(it));
  const all = views.flatMap((provider) =>
    provider.provides
      .filter(({ key }) => !provider.overrides.some((it) => it.key === key))
      .map((provision) => ({ provision, standing: standingOf(tree, provision.key, provider) })),
  );
  const settings: RowSettings = { overrides: views.flatMap((it) => it.overrides), provides: [], folded: [] };
  for (const { provision, standing } of usersFirst(all, (it) => it.standing)) {
    const isFolded = standing === LIBRARYS && outline.foldsLibrary.value && provision.key !== keys.reach.value?.key;
    (isFolded ? settings.folded : settings.provides).push(provision);
  }
  return settings;
}
