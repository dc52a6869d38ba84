import type { LiveView } from '../adapter.ts';
import { serverSite } from '../page/server-code.ts';
import * as react from './internals.ts';
import type { Fiber, ServerRender } from './internals.ts';
import { noteServerPlacement } from './placement.ts';
import type { Renderer } from './renderer.ts';

const NONE: readonly ServerView[] = [];

/** The views below each view, by slot and name: the server sends new objects each time, and no identity. */
const byPlace = new WeakMap<LiveView, Map<string, ServerView>>();
/** As last committed. */
const byFiber = new WeakMap<Fiber, readonly ServerView[]>();
let hasAny = false;

/**
 * A Server Component. It has no fiber: in development React notes it on each fiber at the top of its output. So one
 * that rendered nothing cannot be seen.
 */
export class ServerView {
  readonly view: LiveView;
  /** The top of its output. */
  fibers: Fiber[] = [];
  #reported: ServerRender | undefined;

  constructor(renderer: Renderer, parent: LiveView, slot: string, render: ServerRender) {
    const name = render.name || 'Anonymous';
    const key = render.key ?? undefined;
    const spec = {
      adapter: renderer,
      parent,
      kind: 'component',
      server: true,
      name,
      named: true,
      key,
      slot,
    } as const;
    this.view = renderer.host.createView(spec);
    this.view.instance = this;
    for (const overridden of this.view.overrides?.keys() ?? []) renderer.overrides.watch(overridden);
    hasAny = true;
  }

  report({ host }: Renderer, render: ServerRender, fiber: Fiber): void {
    if (render === this.#reported) return;
    const { name, site } = this.view;
    this.view.site = serverSite(name, react.traceInside(render, fiber), react.mayHaveWaited(render, fiber)) ?? site;
    this.#reported = render;
    noteServerPlacement(this.view, render);
    this.view.props = typeof render.props === 'object' && render.props ? render.props : undefined;
    host.rendered(this.view);
  }

  unmount({ host }: Renderer): void {
    byPlace.get(this.view.parent!)?.delete(`${this.view.slot} ${this.view.name}`);
    host.unmounted(this.view);
  }
}

/** False for as long as the page has met none, which spares other apps the search. */
export const hasServerViews = (): boolean => hasAny;

/** The Server Components that rendered the fiber, outermost first. `outer` is the view around them. */
export function serverViewsAt(renderer: Renderer, fiber: Fiber, outer: LiveView): readonly ServerView[] {
  const renders = rendersAt(fiber);
  if (!renders) return NONE;
  return renders.map((render, depth) => {
    const slot = slotOf(fiber, render, depth);
    const place = `${slot} ${render.name || 'Anonymous'}`;
    if (!byPlace.has(outer)) byPlace.set(outer, new Map());
    const known = byPlace.get(outer)!;
    if (!known.get(place)?.view.instance) known.set(place, new ServerView(renderer, outer, slot, render));
    outer = known.get(place)!.view;
    return outer.instance as ServerView;
  });
}

/** Reports those that have rendered again. Gives all of them. */
export function commitServerViews(renderer: Renderer, fiber: Fiber, outer: LiveView): readonly ServerView[] {
  const views = serverViewsAt(renderer, fiber, outer);
  if (views.length === 0 && serverViewsOf(fiber).length === 0) return NONE;
  byFiber.set(fiber, views).set(react.twinOf(fiber) ?? fiber, views);
  rendersAt(fiber)?.forEach((render, depth) => views[depth]!.report(renderer, render, fiber));
  return views;
}

/** Those that the last commit found at the fiber. */
export function serverViewsOf(fiber: Fiber): readonly ServerView[] {
  return (hasAny && (byFiber.get(fiber) ?? byFiber.get(react.twinOf(fiber) ?? fiber))) || NONE;
}

/** Those that rendered the fiber together with all its siblings. */
function sharedBy(fiber: Fiber): ServerRender[] | undefined {
  const above = hasAny ? react.parentOf(fiber) : null;
  return above ? react.serverRendersOfChildren(above) : undefined;
}

function rendersAt(fiber: Fiber): ServerRender[] | undefined {
  const own = react.serverRendersOf(fiber);
  const shared = sharedBy(fiber);
  return shared ? [...new Set([...shared, ...(own ?? [])])] : own;
}

function slotOf(fiber: Fiber, render: ServerRender, depth: number): string {
  // A list that it returned is spread over all the children of the fiber above, so their own places say nothing.
  const first = react.childOf(react.parentOf(fiber)!);
  let slot = render.key ?? (first && rendersAt(first)?.[depth] === render ? '0' : react.placeOf(fiber));
  if (depth > 0) return slot;
  for (let above = react.parentOf(fiber); above && !react.viewKindOf(above); above = react.parentOf(above)) {
    slot = `${react.placeOf(above)}.${slot}`;
    if (rendersAt(above)) break;
  }
  return slot;
}
