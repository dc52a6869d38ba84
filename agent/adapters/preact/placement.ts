import type { Site } from '../../../core/history/model.ts';
import type { LiveView } from '../contract.ts';
import { ElementStack, siteOfNote } from '../element-sites.ts';
import { Existing, type Instance } from './instance.ts';
import { isVNode, NOTE, type VNode } from './internals.ts';
import { host, running } from './running.ts';

/** Without the JSX compiler's `__source`, each element costs a stack capture, so one component gets only so many. */
const STACKS_PER_COMPONENT = 200;
const FRAMES = 8;
const MAX_CLONED = 50;

const stacksTaken = new WeakMap<object, number>();
/** Once any element has had a `__source`, those without one are taken for a library's and get no stack. */
let hasNotes = false;

/** An element's owner and site, in private fields on its props, which Preact hands on when it copies a vnode. */
class Mark extends Existing {
  #owner: Instance | undefined;
  #site: Site | undefined;

  static set(props: object, owner: Instance | undefined, site: Site | undefined): void {
    const mark = #owner in props ? props : new Mark(props);
    mark.#owner = owner;
    mark.#site = site;
  }

  static ownerOf(props: object): Instance | undefined {
    return #owner in props ? props.#owner : undefined;
  }

  static siteOf(props: object): Site | undefined {
    return #site in props ? props.#site : undefined;
  }
}

const textOf = (site: Site): string | undefined => site.stack;

function takeStack(owner: Instance | undefined, caller: (...args: never[]) => unknown): Site | undefined {
  // What Preact makes for itself while it diffs: fragments, and the inside of a memo.
  if (hasNotes || (!owner && running.working)) return;
  const account = owner?.info ?? running;
  const taken = stacksTaken.get(account) ?? 0;
  if (taken >= STACKS_PER_COMPONENT) return;
  stacksTaken.set(account, taken + 1);
  return new ElementStack(host.site(caller, FRAMES), textOf);
}

/**
 * Finds what a vnode may be a clone of, since `cloneElement` leaves no trace: those of `maker`'s children that have the
 * same type, and no prop that the clone lacks.
 */
function originalsOf({ type, props }: VNode, maker: Instance): VNode[] | undefined {
  let originals: VNode[] | undefined;
  let most = 0;
  const consider = (value: unknown): void => {
    if (typeof value !== 'object' || !value || !isVNode(value) || value.type !== type) return;
    const names = Object.keys(value.props);
    if (!names.every((name) => name in props)) return;
    const kept = names.filter((name) => props[name] === value.props[name]).length;
    if (!originals || kept > most) [originals, most] = [[value], kept];
    else if (kept === most) originals.push(value);
  };
  const { children } = maker.component.props;
  if (!Array.isArray(children)) consider(children);
  else if (children.length <= MAX_CLONED) children.forEach(consider);
  return originals;
}

/** For a component's vnode that has just been made. `caller` is our function that Preact called. */
export function markElement(vnode: VNode, caller: (...args: never[]) => unknown): void {
  const owner = running.rendering;
  const noted = siteOfNote(vnode[NOTE]);
  if (noted) hasNotes = true;
  const originals = owner && !noted ? originalsOf(vnode, owner) : undefined;
  if (originals) {
    const { props } = originals[0]!;
    const site = Mark.siteOf(props);
    const isSure = originals.every((it) => Mark.siteOf(it.props) === site);
    return Mark.set(vnode.props, Mark.ownerOf(props), isSure ? site : undefined);
  }
  const site = noted ?? takeStack(owner, caller);
  if (owner || site) Mark.set(vnode.props, owner, site);
}

export function placementAt(element: VNode): Site | undefined {
  return Mark.siteOf(element.props) ?? siteOfNote(element[NOTE]);
}

/** `element` is the view's outermost vnode: that of its memo, if it has one. */
export function notePlacement(view: LiveView, element: VNode): void {
  const owner = Mark.ownerOf(element.props)?.view;
  const site = placementAt(element);
  // A stack is costly to format, so a view keeps its first.
  const keepsStack = view.placement instanceof ElementStack && owner === view.owner;
  if (!keepsStack) view.placement = site;
  view.owner = owner;
}
