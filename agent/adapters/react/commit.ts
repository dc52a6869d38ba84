import type { LiveView } from '../contract.ts';
import { OutputComparer } from '../same-output.ts';
import { CellSlot } from './cell-slot.ts';
import { adoptClass } from './classes.ts';
import { findInstance, forgetInstance } from './instance-map.ts';
import { definitionOf, type Instance, instanceOf, walkFrom } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';
import { notePlacement } from './placement.ts';
import type { Renderer } from './renderer.ts';
import { commitRootElement } from './root-element.ts';
import { commitServerViews, hasServerViews, ServerView, serverViewsOf } from './server-views.ts';

const outputs = new OutputComparer(react.isElement);

/** Tells the host what a commit changed. It goes only where React went: an untouched subtree keeps its fibers. */
export function reportCommit(renderer: Renderer, rootFiber: Fiber): void {
  if (react.isEmptyRoot(rootFiber)) {
    unmount(renderer, rootFiber);
    forgetInstance(rootFiber);
  } else {
    if (renderer.control) commitRootElement(instanceOf(renderer, rootFiber), rootFiber);
    visit(renderer, rootFiber, react.twinOf(rootFiber), undefined);
    outputs.forget();
    renderer.contexts.listRest(instanceOf(renderer, rootFiber).view);
  }
}

/** True if the enclosing view's children may have changed. `around` is that view. */
function visit(renderer: Renderer, fiber: Fiber, previous: Fiber | null, around: LiveView | undefined): boolean {
  let isNewlyServed = false;
  if (hasServerViews() || react.serverRendersOf(fiber)) {
    const serversBefore = serverViewsOf(fiber);
    const servers = around ? commitServerViews(renderer, fiber, around) : serversBefore;
    around = servers.at(-1)?.view ?? around;
    // React reuses fibers when another Server Component renders the same elements. A view cannot change its parent, so
    // it is mounted anew.
    if (previous && servers.at(-1) !== serversBefore.at(-1)) {
      unmount(renderer, previous);
      previous = null;
    }
    isNewlyServed = !previous && (servers.length > 0 || serversBefore.length > 0);
  }

  const instance = react.viewKindOf(fiber) && instanceOf(renderer, fiber);
  if (instance) {
    if (instance.view.parent !== around) replaceView(instance, around);
    around = instance.view;
    instance.fiber = fiber;
    instance.output = react.childOf(fiber);
    if (!instance.view.mounted) previous = null;
    const { kind } = instance.view;
    const isNewElement = !previous || react.inputOf(fiber) !== react.inputOf(previous);
    const isPlacedAnew = isNewElement && kind !== 'root' && kind !== 'portal' && notePlacement(instance, fiber);
    if (kind === 'component') reportComponent(instance, fiber, previous);
    else reportBuiltIn(instance, fiber, previous);
    if (isPlacedAnew && previous) renderer.host.touched(instance.view);
  }

  let changed = false;
  if (!previous || react.childOf(fiber) !== react.childOf(previous)) {
    const deleted = previous && react.deletedFrom(fiber);
    if (deleted) changed = unmountAll(renderer, deleted, instance?.view);
    for (let child = react.childOf(fiber); child; child = react.siblingOf(child)) {
      const twin = previous && react.twinOf(child);
      if (!twin || !react.isMereCopy(child, twin)) changed = visit(renderer, child, twin, around) || changed;
    }
  }

  const hasMoved = previous !== null && react.hasMoved(fiber, previous);
  if (!instance) return changed || hasMoved || isNewlyServed;
  if (changed && hasServerViews()) listWithServerViews(renderer, instance.view, fiber);
  else if (changed) renderer.host.setChildren(instance.view, childViews(fiber));
  return !previous || hasMoved;
}

/** `view` is the one whose own children these fibers were, if they stood directly in a view. */
function unmountAll(renderer: Renderer, fibers: readonly Fiber[], view: LiveView | undefined): boolean {
  let changed = false;
  for (const fiber of fibers) {
    const node = view && react.nodeOf(fiber);
    if (node) renderer.host.dropped(view, node);
    changed = unmount(renderer, fiber) || changed;
  }
  return changed;
}

function replaceView(instance: Instance, parent: LiveView | undefined): void {
  const { adapter, kind, elementKey, pathPart, name, named, site } = instance.view;
  instance.view = instance.renderer.host.createView({ adapter, parent, kind, elementKey, pathPart, name, named, site });
  instance.view.instance = instance;
  for (const it of instance.slots) if (it instanceof CellSlot) it.cell = undefined;
}

/** The nearest views below the fiber that are not a Server Component's. */
function childViews(fiber: Fiber): LiveView[] {
  const views: LiveView[] = [];
  walkFrom(react.childOf(fiber), (child) => {
    const instance = react.viewKindOf(child) && findInstance(child);
    if (instance) views.push(instance.view);
    return !instance;
  });
  return views;
}

/** Sets the children of the view and of the Server Components in its output, and unmounts those that have gone. */
function listWithServerViews(renderer: Renderer, top: LiveView, fiber: Fiber): void {
  const lists = new Map<LiveView | undefined, LiveView[]>([[top, []]]);
  walkFrom(react.childOf(fiber), (child) => {
    for (const server of serverViewsOf(child)) {
      if (!lists.has(server.view)) {
        lists.set(server.view, []).get(server.view.parent)?.push(server.view);
        server.fibers = [];
      }
      server.fibers.push(child);
    }
    const instance = react.viewKindOf(child) && findInstance(child);
    if (instance) lists.get(instance.view.parent)?.push(instance.view);
    return !instance;
  });
  for (const [view, children] of lists) {
    for (const old of view!.children) {
      if (old.instance instanceof ServerView && !lists.has(old)) old.instance.unmount(renderer);
    }
    renderer.host.setChildren(view!, children);
  }
}

/** True if views may have gone with it. Server Components go when their parent's children are listed. */
function unmount({ host }: Renderer, fiber: Fiber): boolean {
  const own = findInstance(fiber);
  const views = own ? [own.view] : childViews(fiber);
  for (const view of views) if (view.mounted) host.unmounted(view);
  return views.length > 0 || hasServerViews();
}

function reportComponent(instance: Instance, fiber: Fiber, previous: Fiber | null): void {
  const didRender = !previous || react.didRender(fiber);
  const { view, slots, renderer } = instance;
  // React may process a view's updates and then bail out of the render, without even replacing a class's state.
  if (!didRender && react.stateOf(fiber) === react.stateOf(previous)) {
    return react.isClass(fiber) ? slots[0]?.commit(fiber) : undefined;
  }
  if (react.isClass(fiber)) adoptClass(instance, fiber);
  else if (instance.isUnwatched && react.hasHooks(fiber)) readStoredHooks(instance, fiber);
  for (let i = 0; i < slots.length; i++) slots[i]!.commit(fiber);
  view.props = react.propsOf(fiber);
  const edited = previous && react.isEdited(fiber, previous) && react.functionOf(fiber);
  if (edited) view.site = definitionOf(edited).site;
  if (!didRender) return renderer.host.touched(view);

  const contexts = react.contextsReadBy(fiber);
  if (contexts || view.reads.length > 0) noteReads(instance, contexts ?? []);
  renderer.host.rendered(view, react.ownTimeOf(fiber), previous !== null && hasSameOutput(fiber, previous));
}

/** React does not keep what a render returned, so we compare the child fibers that it made from that. */
function hasSameOutput(fiber: Fiber, previous: Fiber): boolean {
  let child = react.childOf(fiber);
  let before = react.childOf(previous);
  if (child === before) return true;
  for (; child && before; child = react.siblingOf(child), before = react.siblingOf(before)) {
    if (react.twinOf(child) !== before || !outputs.sameProps(react.inputOf(before), react.inputOf(child))) return false;
  }
  return child === before;
}

function noteReads({ view, renderer }: Instance, contexts: react.Context[]): void {
  let isSame = contexts.length === view.reads.length;
  for (let i = 0; isSame && i < contexts.length; i++)
    isSame = renderer.contexts.keyOf(contexts[i]!, view) === view.reads[i];
  if (!isSame) view.reads = contexts.map((context) => renderer.contexts.keyOf(context, view));
}

function readStoredHooks(instance: Instance, fiber: Fiber): void {
  react.storedHooks(fiber).forEach(([kind, value], i) => {
    const slot = (instance.slots[i] ??= new CellSlot(instance, { name: `${kind} ${i + 1}` }, kind)) as CellSlot;
    slot.value = value;
  });
}

function reportBuiltIn({ view, renderer }: Instance, fiber: Fiber, previous: Fiber | null): void {
  const context = react.providedBy(fiber);
  const value = context && react.providedValue(fiber);
  if (previous && (!context || Object.is(value, view.provides[0]?.value))) return;
  if (context) view.provides = [{ key: renderer.contexts.keyOf(context), value }];
  if (previous) renderer.host.touched(view);
  else renderer.host.rendered(view);
}
