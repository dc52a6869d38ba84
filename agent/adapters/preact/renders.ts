import { sameList } from '../../../core/value/snapshot.ts';
import type { LiveCell } from '../contract.ts';
import { OutputComparer } from '../same-output.ts';
import { exactNow } from '../../page/clock.ts';
import { isToolUi } from '../../page/tools.ts';
import { isNode } from '../../page/nodes.ts';
import { ownedCells } from './annotations.ts';
import { ClassState } from './class-components.ts';
import { expectCommit } from './commits.ts';
import { infoOf } from './component-types.ts';
import { keyOf, noteProvider } from './contexts.ts';
import type { Copy } from './copy.ts';
import { beforeCleanups, holdEffects } from './effects.ts';
import { disownSignals } from './hook-slots.ts';
import { watchHydration } from './hydration.ts';
import { Instance, instances, NO_CHILDREN } from './instance.ts';
import {
  BOUND_PROPS,
  CHILDREN,
  COMPONENT,
  type Component,
  type ComponentType,
  DOM,
  isContext,
  isPortal,
  isVNode,
  PARENT,
  PARENT_DOM,
  UPDATER,
  type VNode,
  VNODE,
} from './internals.ts';
import { host, running } from './running.ts';
import { overriding, showOverrides } from './overrides.ts';
import { notePlacement } from './placement.ts';
import { cellsOf, cellsReadBy } from './signal-cells.ts';

// A view is reported as soon as its render function returns: Preact throws no render away, and so parents come before
// children, and both before any effect. Its children are reported when they have all been diffed.

/** Views whose output changed without a render of their own, as when a `lazy` child arrives. */
const stale = new Set<Instance>();
/** The first component inside a Preact 10 portal only passes the context on. */
const relays = new WeakSet<Component>();
const outputs = new OutputComparer(isVNode);

export function beginWork(): void {
  endRender();
  if (running.working) return;
  running.working = true;
  host.willRender();
  expectCommit();
}

function markOutput(instance: Instance | undefined): void {
  if (!instance) return;
  instance.outputChanged = true;
  if (!instance.isOpen) stale.add(instance);
}

export function nearestView(vnode: VNode): Instance | undefined {
  for (let above = vnode[PARENT]; above; above = above[PARENT]) {
    const instance = above[COMPONENT] && instances.get(above[COMPONENT]);
    if (instance?.view) return instance;
  }
  return undefined;
}

function beginRoot(copy: Copy, vnode: VNode, component: Component): Instance | undefined {
  const container = component[PARENT_DOM];
  // With no view at its root, a tree gets none below.
  if (!instances.get(component) && isToolUi(container)) return undefined;
  copy.learnFrom(vnode, component);
  let root = instances.get(component);
  if (!isNode(container) && running.open?.view?.kind === 'portal' && !root) {
    running.open.content = component;
    instances.set(component, running.open);
  }
  root = instances.get(component) ?? new Instance(copy, component, vnode.type as ComponentType);
  if (root.component !== component) return undefined;
  if (!root.view && (vnode.props.children as unknown[])[0] != null) {
    for (const other of copy.entrances) if (!other.parent && other.component[PARENT_DOM] === container) drop(other);
    const pathPart = container instanceof Element ? container.id : '';
    root.adopt(
      host.createView({ adapter: copy, parent: undefined, kind: 'root', name: 'Root', named: true, pathPart }),
    );
    root.mayHydrate = container instanceof Element && container.firstElementChild !== null;
    if (root.mayHydrate) root.checkHydration = watchHydration(container as Element);
    copy.entrances.add(root);
  }
  return root;
}

function beginComponent(copy: Copy, vnode: VNode, component: Component): Instance | undefined {
  const type = vnode.type as ComponentType;
  if (type === copy.fragment) return undefined;
  let instance = instances.get(component);
  if (!instance) {
    const above = vnode[PARENT]![COMPONENT];
    if (above && above === running.open?.content) relays.add(component);
    if (infoOf(type).role === 'wrapper' || relays.has(component)) return undefined;
    instance = new Instance(copy, component, type);
  } else if (instance.type !== type) {
    instance.type = type;
    instance.info = infoOf(type);
    instance.wasEdited = true;
  }
  const { role } = instance.info;
  if (role === 'text') markOutput(nearestView(vnode));
  else if (!instance.view && role !== 'wrapper') {
    instance.mount(role === 'component' && isPortal(vnode) ? 'portal' : role);
    noteMount(instance);
  }
  return instance;
}

function noteMount(instance: Instance): void {
  const { view, type } = instance;
  if (!view) return;
  markOutput(instance.parent);
  if (view.overrides?.size) overriding.add(view);
  if (view.kind === 'portal') instance.copy.entrances.add(instance);
  if (type.contextType && isContext(type.contextType)) instance.read(keyOf(type.contextType));
}

export function beginRender(copy: Copy, vnode: VNode): void {
  const component = vnode[COMPONENT]!;
  // The earliest releases of Preact 10 set this only after calling `options[BEFORE_RENDER]`.
  component[VNODE] ??= vnode;
  const instance = (vnode[PARENT] ? beginComponent : beginRoot)(copy, vnode, component);
  if (!instance) return;
  // A function that sets its own state as it renders is called again at once.
  if (instance.isOpen) runAfterRender(instance);
  else {
    instance.isOpen = true;
    instance.outer = running.open;
    running.open = instance;
    instance.startTime = exactNow();
  }
  running.rendering = instance;
  instance.listed = 0;
  const { view } = instance;
  if (!view) return;
  if (instance.info.isClass) (instance.classState ??= new ClassState(instance)).beginRender(view, instance.isNew);
  if (overriding.size > 0) showOverrides(instance, view);
}

function runAfterRender(instance: Instance): void {
  const tasks = instance.afterRender;
  instance.afterRender = instance.slot = undefined;
  if (tasks) for (const task of tasks) task();
}

function listBound(instance: Instance): void {
  const { view, bound, listed } = instance;
  instance.listOthers(bound);
  if (view!.cells.length > instance.listed) view!.cells = view!.cells.slice(0, instance.listed);
  instance.listed = listed;
}

function isSameOutput(before: Instance['output'], after: Instance['output']): boolean {
  // A render that threw leaves the old list in place.
  if (!before || !after || before === after || before.length !== after.length) return false;
  for (let i = 0; i < after.length; i++) {
    const a = before[i];
    const b = after[i];
    if (a && b ? !outputs.sameElement(a, b) : a !== b) return false;
  }
  return true;
}

/** Preact has no hook for the return of a render function, so whichever hook it calls next calls this. */
export function endRender(): void {
  const instance = running.rendering;
  if (!instance) return;
  const duration = exactNow() - instance.startTime;
  running.rendering = undefined;
  runAfterRender(instance);
  const { view, component, info } = instance;
  if (!view) return;
  instance.listOthers(ownedCells.get(view));
  if (component[UPDATER]) instance.listOthers(cellsReadBy(component[UPDATER]));
  listBound(instance);
  if (info.provides) noteProvider(instance, info.provides);
  if (view.kind !== 'root' && view.kind !== 'portal' && view.props !== component.props) {
    view.props = component.props;
    notePlacement(view, instance.element);
  }
  instance.isNew = false;
  const before = instance.output;
  instance.output = instance.vnode[CHILDREN];
  host.rendered(view, duration, isSameOutput(before, instance.output));
}

function collectOutput(vnode: VNode, children: Instance[], bound: LiveCell[]): void {
  const output = vnode[CHILDREN];
  for (let i = 0; output && i < output.length; i++) {
    const child = output[i];
    if (!child?.type) continue;
    const instance = child[COMPONENT] && instances.get(child[COMPONENT]);
    if (instance?.view) {
      children.push(instance);
      continue;
    }
    if (instance?.info.role === 'text') bound.push(...cellsReadBy(instance.component[UPDATER]));
    else if (child[BOUND_PROPS]) bound.push(...Object.values(child[BOUND_PROPS]).flatMap(cellsOf));
    collectOutput(child, children, bound);
  }
}

function reportOutput(instance: Instance): void {
  const { view, children: before } = instance;
  if (!view || !(instance.outputChanged || before.length > 0 || instance.bound)) return;
  instance.outputChanged = false;
  const children: Instance[] = [];
  const bound: LiveCell[] = [];
  collectOutput(instance.content?.[VNODE] ?? instance.vnode, children, bound);
  if (!sameList(bound, instance.bound ?? [])) {
    instance.bound = bound.length > 0 ? bound : undefined;
    listBound(instance);
    host.touched(view);
  }
  if (sameList(children, before)) return;
  instance.children = children;
  // Suspense takes children off the page without unmounting them.
  const kept = before.length > 0 ? new Set(children) : undefined;
  for (const child of before) if (!kept!.has(child)) drop(child);
  host.setChildren(
    view,
    children.map((child) => child.view!),
  );
}

function close(instance: Instance): void {
  instance.isOpen = instance.mayHydrate = false;
  running.open = instance.outer;
  instance.outer = undefined;
  if (host.inReplay) holdEffects(instance);
  reportOutput(instance);
  instance.checkHydration?.();
  instance.checkHydration = undefined;
  if (instance.view?.kind === 'root' && !instance.vnode[CHILDREN]?.some(Boolean)) drop(instance);
}

export function afterDiff(vnode: VNode): void {
  endRender();
  const component = vnode[COMPONENT];
  if (!component) {
    if (vnode[BOUND_PROPS]) markOutput(running.open?.view ? running.open : nearestView(vnode));
  } else if (component === running.open?.component) close(running.open);
  else {
    // `shouldComponentUpdate` declined, and the component has the new props all the same.
    const instance = instances.get(component);
    const view = instance?.view;
    if (!view?.props || view.props === component.props) return;
    view.props = component.props;
    notePlacement(view, instance!.element);
    host.touched(view);
  }
}

/** Also closes what an uncaught error left open. */
export function closeRenders(): void {
  endRender();
  while (running.open) close(running.open);
  running.working = false;
  outputs.forget();
  if (stale.size === 0) return;
  for (const instance of stale) reportOutput(instance);
  stale.clear();
}

function forget(instance: Instance): void {
  const { view } = instance;
  if (!view) return;
  instance.view = instance.bound = undefined;
  if (overriding.size > 0) overriding.delete(view);
  if (view.kind !== 'component') instance.copy.entrances.delete(instance);
  disownSignals(instance);
  const { children } = instance;
  for (let i = 0; i < children.length; i++) forget(children[i]!);
  instance.children = NO_CHILDREN;
}

function drop(instance: Instance): void {
  const { view } = instance;
  forget(instance);
  if (view) host.unmounted(view);
}

/** A view that unmounts has lost its `view` by the time that its elements do. */
function noteDropped(vnode: VNode): void {
  const holder = typeof vnode.type === 'function' ? undefined : vnode[PARENT]?.[COMPONENT];
  const view = holder && instances.get(holder)?.view;
  if (view && vnode[DOM]) host.dropped(view, vnode[DOM]);
}

export function beforeUnmount(vnode: VNode): void {
  endRender();
  const instance = vnode[COMPONENT] && instances.get(vnode[COMPONENT]);
  if (!instance) return noteDropped(vnode);
  beforeCleanups(instance);
  if (!instance.view) return;
  markOutput(instance.parent);
  drop(instance);
}
