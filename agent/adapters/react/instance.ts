import type { Named, Site, ViewKind } from '../../../core/history/model.ts';
import { functionName } from '../../../core/value/shape.ts';
import type { Cause } from '../cause-contract.ts';
import type { LiveView } from '../contract.ts';
import { findInstance, rememberInstance } from './instance-map.ts';
import * as react from './internals.ts';
import type { Fiber, FiberRoot } from './internals.ts';
import type { Renderer } from './renderer.ts';
import { serverViewsAt } from './server-views.ts';

const CODE_LENGTH = 200;
const UNWATCHED =
  'Some React views mounted before Strata loaded, or while another tool held their hooks. ' +
  'Their state is read-only and their effects are missing. Load Strata before the app.';

/** One hook call of an instance, or a class's state or lifecycle. */
export abstract class Slot {
  /** The render that called it is being committed. */
  commit(_fiber: Fiber): void {}
}

/** What the instances of one function or class share. */
export interface Definition {
  readonly name: string;
  readonly site: Site | undefined;
  /** The name and site of each slot, taken on the first render of the first instance. */
  readonly labels: (Named & { readonly noun: string; readonly number: number })[];
}

export interface Root {
  readonly fiberRoot: FiberRoot;
  /** A development tool's own interface, of which nothing is watched or reported. */
  readonly isTools: boolean;
  /** The top fiber of the last commit that was reported. */
  reported: Fiber | undefined;
  commits: number;
  /** Its view, also once that has unmounted. */
  view?: LiveView | undefined;
  /** Where its `render` was first called: by the app, or by a framework. */
  site?: Site | undefined;
  /** The cause of the app's latest call of the root's `render`. A router makes one for each page. */
  cause?: Cause | undefined;
  /** The commit under way has been reported. */
  isCommitting: boolean;
  hasPassiveEffects: boolean;
}

/** The adapter's side of a view. */
export interface Instance {
  readonly renderer: Renderer;
  readonly root: Root;
  /** Replaced if the Server Components around it change. */
  view: LiveView;
  readonly slots: Slot[];
  /** The function that made its slots. */
  firstDefinition?: Definition;
  /**
   * Either of the two alternates: a commit that only copies the fiber is skipped. For a class, the one last committed.
   */
  fiber: Fiber;
  /** Its first child, as last committed. */
  output: Fiber | null;
  /** Its hook calls go unseen: the build is a production one, or it mounted before the agent loaded. */
  readonly isUnwatched: boolean;
  /** The view was mounted by the replay that is still under way. */
  isReplayed: boolean;
  /** `editsSeen()` when the placement was noted. A later edit of the server's code makes a server's placement stale. */
  placedAfterEdits: number;
}

const definitions = new WeakMap<Function, Definition>();

export function definitionOf(fn: Function): Definition {
  let definition = definitions.get(fn);
  if (!definition) {
    // A wrapper that has taken the name of the app's function, as MobX's does, is not where that was written.
    const isRenamed = Object.getOwnPropertyDescriptor(fn, 'name')?.writable;
    const site = isRenamed ? undefined : { code: Function.prototype.toString.call(fn).slice(0, CODE_LENGTH) };
    definitions.set(fn, (definition = { name: functionName(fn), site, labels: [] }));
  }
  return definition;
}

/** Creates it on first sight, with its ancestors. The fiber must be of a kind that is a view. */
export function instanceOf(renderer: Renderer, fiber: Fiber): Instance {
  const known = findInstance(fiber);
  if (known) return known;
  const outermost = react.outermostOf(fiber);
  let pathPart = react.placeOf(outermost);
  let above = react.parentOf(outermost);
  for (; above && !react.viewKindOf(above); above = react.parentOf(above))
    pathPart = `${react.placeOf(above)}.${pathPart}`;
  const parent = above ? instanceOf(renderer, above) : undefined;
  const root = parent?.root ?? renderer.rootOf(react.rootOf(fiber));
  const kind = react.viewKindOf(fiber)!;
  const { host, contexts } = renderer;

  const provided = react.providedBy(fiber);
  if (provided && !root.isTools) contexts.keyOf(provided, parent?.view);
  const fn = kind === 'component' ? react.functionOf(fiber) : undefined;
  const definition = fn && definitionOf(fn);
  const displayName = kind === 'component' ? react.displayNameOf(fiber) : undefined;
  const view = host.createView({
    adapter: renderer,
    parent: viewAround(renderer, outermost),
    kind,
    elementKey: react.elementKeyOf(outermost),
    pathPart: parent ? pathPart : containerName(root),
    name: displayName ?? (definition?.name || FALLBACK_NAMES[kind]!),
    named: displayName !== undefined,
    site: parent ? definition?.site : root.site,
  });
  const canWatch = renderer.control !== undefined && !root.isTools;
  const isUnwatched = !canWatch || (react.hasHooks(fiber) && renderer.isLate(fiber));
  if (isUnwatched && canWatch) host.notice({ topic: 'support', text: UNWATCHED });
  const isReplayed = host.inReplay && !root.isTools;
  const instance: Instance = {
    renderer,
    root,
    view,
    slots: [],
    fiber,
    output: null,
    isUnwatched,
    isReplayed,
    placedAfterEdits: 0,
  };
  view.instance = instance;
  if (!parent) root.view = view;
  rememberInstance(fiber, instance);
  if (isReplayed) renderer.heldWork.onEnd(instance, () => (instance.isReplayed = false));
  if (view.overrides) for (const key of view.overrides.keys()) renderer.overrides.watch(key);
  return instance;
}

/** The innermost view that holds the fiber, which may be a Server Component's. */
function viewAround(renderer: Renderer, fiber: Fiber): LiveView | undefined {
  const above = react.parentOf(fiber);
  const outer = above
    ? react.viewKindOf(above)
      ? instanceOf(renderer, above).view
      : viewAround(renderer, above)
    : undefined;
  return outer && (serverViewsAt(renderer, fiber, outer).at(-1)?.view ?? outer);
}

const FALLBACK_NAMES: Partial<Record<ViewKind, string>> = {
  component: 'Anonymous',
  root: 'Root',
  provider: 'Provider',
  portal: 'Portal',
  suspense: 'Suspense',
};

function containerName({ fiberRoot }: Root): string {
  const container = react.containerOf(fiberRoot);
  return container instanceof Element && container.id ? `#${container.id}` : '0';
}

/** Calls `visit` on a first child and its siblings, in page order, and goes below those for which it answers true. */
export function walkFrom(first: Fiber | null, visit: (fiber: Fiber) => boolean): void {
  for (let child = first; child; child = react.siblingOf(child)) {
    if (visit(child)) walkFrom(react.childOf(child), visit);
  }
}
