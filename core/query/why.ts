import { changeBehind, rendersOf } from '../causes/why.ts';
import type { Reading } from '../client/reading.ts';
import { ownersOf } from '../environment/owners.ts';
import { knownAs } from '../environment/provider.ts';
import { foldsAway } from '../environment/users-first.ts';
import type { EventId, EventRecord, ViewRecord } from '../history/model.ts';
import type { Value } from '../value/snapshot.ts';
import { type Author, authorOf } from './changes.ts';
import { type HookRun, hooksRedoneBy } from './dependencies.ts';
import { type Provider, providerOf } from './provider.ts';
import { type NamedReason, reasonsOf } from './reasons.ts';
import { refOf, type ViewRef } from './views.ts';

export interface RenderReason extends NamedReason {
  /** What the prop, state or context was before the render's step, and after it. */
  readonly change: { readonly before: Value; readonly after: Value } | undefined;
}

export interface Render extends Author {
  readonly event: EventId;
  readonly step: number;
  readonly duration: number | undefined;
  readonly needless: boolean;
  readonly reasons: readonly RenderReason[];
  readonly redone: readonly HookRun[];
}

/** The view's latest renders that are still in the history, newest first. */
export function rendersAt(at: Reading, view: ViewRecord, limit: number): Render[] {
  const { history } = at;
  return rendersOf(history, view, limit).map((render) => ({
    ...authorOf(at, render),
    event: render.id,
    step: render.step,
    duration: render.duration,
    needless: render.needless ?? false,
    redone: hooksRedoneBy(at, render),
    reasons: reasonsOf(at, render).map((it, i) => ({ ...it, change: changeBehind(history, render, render.why![i]!) })),
  }));
}

/**
 * Whose render "its parent rendered" means. A view renders again when it gets a new element, which comes from its
 * owner: a wrapper in between only hands that on. `inside` is the user's element around a library's view.
 */
export function renderingParentOf(at: Reading, view: ViewRecord): { view: ViewRef; inside?: Provider } | undefined {
  const { tree } = at;
  const parent = tree.views.get(view.parent);
  const maker = parent?.kind === 'provider' ? (ownersOf(tree, view)[0] ?? knownAs(tree, parent)) : parent;
  if (!maker) return undefined;
  const inside = foldsAway(tree, maker) ? providerOf(at, maker) : undefined;
  return { view: refOf(at, maker), ...(inside && inside.view.id !== maker.id && { inside }) };
}

/** The render in which the prop last changed. */
export function lastChangeOfProp({ history }: Reading, view: ViewRecord, name: string): EventRecord | undefined {
  return rendersOf(history, view, Infinity).find(({ why }) =>
    why?.some((it) => it.kind === 'prop' && it.name === name),
  );
}
