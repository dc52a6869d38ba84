import { sameList } from '../../core/value/snapshot.ts';
import type { LiveView } from '../adapter.ts';
import { CellSlot } from './cell-slot.ts';
import { adoptClass } from './classes.ts';
import { findInstance, forgetInstance, type Instance, instanceOf, walkFrom } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';
import type { Renderer } from './renderer.ts';

/** Tells the host what a commit changed. It goes only where React went: an untouched subtree keeps its fibers. */
export function reportCommit(renderer: Renderer, rootFiber: Fiber): void {
  if (react.isEmptyRoot(rootFiber)) {
    unmount(renderer, rootFiber);
    forgetInstance(rootFiber);
  } else {
    visit(renderer, rootFiber, react.twinOf(rootFiber));
    renderer.contexts.listRest(instanceOf(renderer, rootFiber).view);
  }
}

/** True if the enclosing view's children may have changed. */
function visit(renderer: Renderer, fiber: Fiber, previous: Fiber | null): boolean {
  const instance = react.viewKindOf(fiber) && instanceOf(renderer, fiber);
  if (instance) {
    instance.fiber = fiber;
    instance.output = react.childOf(fiber);
    if (!instance.view.mounted) previous = null;
    if (instance.view.kind === 'component') reportComponent(instance, fiber, previous);
    else reportBuiltIn(instance, fiber, previous);
  }

  let changed = false;
  if (!previous || react.childOf(fiber) !== react.childOf(previous)) {
    const deleted = previous && react.deletedFrom(fiber);
    if (deleted) for (const child of deleted) changed = unmount(renderer, child) || changed;
    for (let child = react.childOf(fiber); child; child = react.siblingOf(child)) {
      const twin = previous && react.twinOf(child);
      if (!twin || !react.isMereCopy(child, twin)) changed = visit(renderer, child, twin) || changed;
    }
  }

  const hasMoved = previous !== null && react.hasMoved(fiber, previous);
  if (!instance) return changed || hasMoved;
  if (changed) renderer.host.setChildren(instance.view, childViews(fiber));
  return !previous || hasMoved;
}

function childViews(fiber: Fiber): LiveView[] {
  const views: LiveView[] = [];
  walkFrom(react.childOf(fiber), (child) => {
    const instance = react.viewKindOf(child) && findInstance(child);
    if (instance) views.push(instance.view);
    return !instance;
  });
  return views;
}

function unmount({ host }: Renderer, fiber: Fiber): boolean {
  const own = findInstance(fiber);
  const views = own ? [own.view] : childViews(fiber);
  for (const view of views) if (view.mounted) host.unmounted(view);
  return views.length > 0;
}

function reportComponent(instance: Instance, fiber: Fiber, previous: Fiber | null): void {
  const didRender = !previous || react.didRender(fiber);
  const { view, slots, renderer } = instance;
  // React may take up a view's writes and then find no need to render it, or even to replace a class's state.
  if (!didRender && react.stateOf(fiber) === react.stateOf(previous)) {
    return react.isClass(fiber) ? slots[0]?.commit(fiber) : undefined;
  }
  if (react.isClass(fiber)) adoptClass(instance, fiber);
  else if (instance.isUnwatched && react.hasHooks(fiber)) readStoredHooks(instance, fiber);
  for (let i = 0; i < slots.length; i++) slots[i]!.commit(fiber);
  view.props = react.propsOf(fiber);
  if (!didRender) return renderer.host.touched(view);

  const contexts = react.contextsReadBy(fiber);
  if (contexts || view.reads.length > 0) noteReads(instance, contexts ?? []);
  renderer.host.rendered(view);
}

function noteReads({ view, renderer }: Instance, contexts: react.Context[]): void {
  const reads = contexts.map((context) => renderer.contexts.keyOf(context, view));
  if (!sameList(reads, view.reads)) view.reads = reads;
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
