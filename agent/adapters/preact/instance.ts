import type { ViewKind } from '../../../core/history/model.ts';
import type { LiveCell, LiveKey, LiveView } from '../contract.ts';
import type { ClassState } from './class-components.ts';
import { infoOf, type TypeInfo } from './component-types.ts';
import type { Copy } from './copy.ts';
import {
  CHILDREN,
  COMPONENT,
  type Component,
  type ComponentType,
  INDEX,
  PARENT,
  type VNode,
  VNODE,
} from './internals.ts';
import type { MemoSlot } from './memo-slot.ts';
import { host } from './running.ts';
import type { Slot } from './slot.ts';

/** Its constructor returns the given object, so a subclass can add its private fields to any existing object. */
// oxlint-disable-next-line typescript/no-extraneous-class
export class Existing {
  constructor(object: object) {
    return object;
  }
}

/**
 * Maps a component to its `Instance` through a private field. That is as hidden from the app as a WeakMap, and far
 * cheaper for the garbage collector when there are thousands.
 */
export const instances = class Marked extends Existing {
  #instance: Instance | undefined;

  static get(component: object): Instance | undefined {
    return #instance in component ? component.#instance : undefined;
  }

  static set(component: Component, instance: Instance): void {
    (#instance in component ? component : new Marked(component)).#instance = instance;
  }
};

export const NO_CHILDREN: readonly Instance[] = [];

function placeOf(vnode: VNode): string {
  // oxlint-disable-next-line no-base-to-string -- Keys are strings or numbers in practice.
  return String(vnode.key ?? vnode[INDEX] ?? vnode[PARENT]?.[CHILDREN]?.indexOf(vnode));
}

function isWrapper(vnode: VNode): boolean {
  return typeof vnode.type === 'function' && infoOf(vnode.type).role === 'wrapper';
}

export function instanceOf(view: LiveView | undefined): Instance | undefined {
  return view?.instance instanceof Instance ? view.instance : undefined;
}

/** The adapter's notes on one component instance. Fragments, `memo` and `lazy` have none. */
export class Instance {
  readonly copy: Copy;
  readonly component: Component;
  /** A hot update can change these two. */
  type: ComponentType;
  info: TypeInfo;
  /** A hot edit has replaced its function, so its hook slots may have been made by the old one. */
  wasEdited = false;
  /** Absent for a signal's text, and while Suspense keeps the instance off the page. */
  view: LiveView | undefined;
  parent: Instance | undefined;
  children = NO_CHILDREN;
  /** Its children, or the signals bound in its output, must be looked for again. */
  outputChanged = false;
  isNew = true;
  /** When its render function was called. */
  startTime = 0;
  /** What its last render returned. */
  output: VNode[typeof CHILDREN];
  /** A root in its first diff, over markup that was there before. Preact 10 does not say whether it hydrates. */
  mayHydrate = false;
  checkHydration: (() => void) | undefined;
  isUnmounted = false;
  isOpen = false;
  /** The value of `running.open` before this instance began to render, which is restored when its diff ends. */
  outer: Instance | undefined;
  /** Preact 10 renders a portal's content as a root of its own. This is that root. */
  content: Component | undefined;
  classState: ClassState | undefined;
  /** The slot whose hook is running, and so whose factory may be. */
  slot: Slot | undefined;
  /** How many of `view.cells` this render has listed. */
  listed = 0;
  /** The cells of signals that are bound to text or attributes in its output. */
  bound: readonly LiveCell[] | undefined;
  /** Its refs that hold numbers. */
  counters: Set<MemoSlot> | undefined;
  ownsSignals = false;
  hasEffects = false;
  /** To do when its render function has returned. */
  afterRender: (() => void)[] | undefined;

  constructor(copy: Copy, component: Component, type: ComponentType) {
    this.copy = copy;
    this.component = component;
    this.type = type;
    this.info = infoOf(type);
    instances.set(component, this);
  }

  get vnode(): VNode {
    return this.component[VNODE];
  }

  /** The vnode that the app's code made: that of its memo, if it has one. */
  get element(): VNode {
    let outermost = this.vnode;
    for (let above = outermost[PARENT]; above && isWrapper(above); above = above[PARENT]) outermost = above;
    return outermost;
  }

  /** Gives it a view under the nearest one above, unless that one is off the page. */
  mount(kind: ViewKind): void {
    let outermost = this.vnode;
    let given: string | undefined;
    for (let above = outermost[PARENT]; above && isWrapper(above); above = above[PARENT]) {
      outermost = above;
      const { name, named } = infoOf(above.type as ComponentType);
      if (named && name !== 'Lazy') given = name;
    }
    let pathPart = placeOf(outermost);
    let parent: Instance | undefined;
    for (let above = outermost[PARENT]; above; above = above[PARENT]) {
      parent = above[COMPONENT] ? instances.get(above[COMPONENT]) : undefined;
      if (parent && parent.info.role !== 'text') break;
      pathPart = `${placeOf(above)}.${pathPart}`;
    }
    // An instance that Suspense has taken off the page can render by itself there. It returns with its parent.
    if (!parent?.view || (this.parent && !parent.isOpen)) return;
    const { name, named, site } = kind === 'portal' ? { name: 'Portal', named: true, site: undefined } : this.info;
    this.parent = parent;
    this.adopt(
      host.createView({
        adapter: this.copy,
        parent: parent.view,
        kind,
        elementKey: outermost.key == null ? undefined : placeOf(outermost),
        pathPart,
        name: given ?? name,
        named: named || given !== undefined,
        site,
      }),
    );
  }

  adopt(view: LiveView): void {
    this.view = view;
    view.instance = this;
  }

  list(cell: LiveCell): void {
    const { view } = this;
    if (!view) return;
    const at = this.listed++;
    if (view.cells[at] !== cell) view.cells = at === 0 ? [cell] : view.cells.toSpliced(at, Infinity, cell);
  }

  /** Appends to the view's cells those that this render has not listed yet. */
  listOthers(cells: readonly LiveCell[] | undefined): void {
    const { view } = this;
    if (!view || !cells?.length) return;
    const all = [...new Set([...view.cells.slice(0, this.listed), ...cells])];
    if (all.some((cell, i) => cell !== view.cells[i])) view.cells = all;
    this.listed = all.length;
  }

  read(key: LiveKey): void {
    const { view } = this;
    if (view && !view.reads.includes(key)) view.reads = view.reads.length === 0 ? [key] : view.reads.concat(key);
  }

  onRendered(task: () => void): void {
    (this.afterRender ??= []).push(task);
  }
}
