import type { LiveView } from '../contract.ts';
import { serverSite } from '../../page/server-code.ts';
import * as react from './internals.ts';
import type { Fiber, ServerRender } from './internals.ts';
import { noteServerPlacement } from './placement.ts';
import type { Renderer } from './renderer.ts';

const NONE: readonly ServerView[] = [];

/** The views below each view, by place and name: the server sends new objects each time, and no identity. */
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

  constructor(renderer: Renderer, parent: LiveView, pathPart: string, render: ServerRender) {
    const name = render.name || 'Anonymous';
    this.view = renderer.host.createView({
      adapter: renderer,
      parent,
      kind: 'component',
      server: true,
      name,
      named: true,
      elementKey: render.key ?? undefined,
      pathPart,
    });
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
    byPlace.get(this.view.parent!)?.delete(`${this.view.pathPart} ${this.view.name}`);
    host.unmounted(this.view);
  }
}

/** False until the page has met a Server Component, which spares other apps the search. */
export const hasServerViews = (): boolean => hasAny;

/** The Server Components that rendered the fiber, outermost first. `outer` is the view around them. */
export function serverViewsAt(renderer: Renderer, fiber: Fiber, outer: LiveView): readonly ServerView[] {
  const renders = rendersAt(fiber);
  if (!renders) return NONE;
  return renders.map((render, depth) => {
    const pathPart = pathPartOf(fiber, render, depth);
    const place = `${pathPart} ${render.name || 'Anonymous'}`;
    if (!byPlace.has(outer)) byPlace.set(outer, new Map());
    const known = byPlace.get(outer)!;
    if (!known.get(place)?.view.instance) known.set(place, new ServerView(renderer, outer, pathPart, render));
    outer = known.get(place)!.view;
    return outer.instance as ServerView;
  });
}

/** Reports the fiber's Server Components that have rendered again, and returns all of them. */
export function commitServerViews(renderer: Renderer, fiber: Fiber, outer: LiveView): readonly ServerView[] {
  const views = serverViewsAt(renderer, fiber, outer);
  if (views.length === 0 && serverViewsOf(fiber).length === 0) return NONE;
  byFiber.set(fiber, views).set(react.twinOf(fiber) ?? fiber, views);
  rendersAt(fiber)?.forEach((render, depth) => views[depth]!.report(renderer, render, fiber));
  return views;
}

/** The Server Components that the last commit found at the fiber. */
export function serverViewsOf(fiber: Fiber): readonly ServerView[] {
  return (hasAny && (byFiber.get(fiber) ?? byFiber.get(react.twinOf(fiber) ?? fiber))) || NONE;
}

/** The Server Components that rendered the fiber together with all its siblings. */
function sharedBy(fiber: Fiber): ServerRender[] | undefined {
  const above = hasAny ? react.parentOf(fiber) : null;
  return above ? react.serverRendersOfChildren(above) : undefined;
}

function rendersAt(fiber: Fiber): ServerRender[] | undefined {
  const own = react.serverRendersOf(fiber);
  const shared = sharedBy(fiber);
  return shared ? [...new Set([...shared, ...(own ?? [])])] : own;
}

function pathPartOf(fiber: Fiber, render: ServerRender, depth: number): string {
  // An array that a Server Component returned spans all children of the parent fiber, so their indexes say nothing.
  const first = react.childOf(react.parentOf(fiber)!);
  let pathPart = render.key ?? (first && rendersAt(first)?.[depth] === render ? '0' : react.placeOf(fiber));
  if (depth > 0) return pathPart;
  for (let above = react.parentOf(fiber); above && !react.viewKindOf(above); above = react.parentOf(above)) {
    pathPart = `${react.placeOf(above)}.${pathPart}`;
    if (rendersAt(above)) break;
  }
  return pathPart;
}
