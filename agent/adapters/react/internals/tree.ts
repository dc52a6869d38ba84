import type { ViewKind } from '../../../../core/history/model.ts';
import { ownValue } from '../../../../core/value/shape.ts';
import { isNode } from '../../../page/nodes.ts';
import {
  CLASS,
  CONSUMER,
  DID_CAPTURE,
  ELEMENT,
  ELEMENT_BRANDS,
  FORWARD_REF,
  FUNCTION,
  INDETERMINATE,
  KINDS,
  MEMO,
  PERFORMED_WORK,
  PROFILE_MODE,
  SIMPLE_MEMO,
} from './constants.ts';
import type { Component, ElementType, Fiber } from './types.ts';

export const parentOf = (fiber: Fiber): Fiber | null => fiber.return;
export const childOf = (fiber: Fiber): Fiber | null => fiber.child;
export const siblingOf = (fiber: Fiber): Fiber | null => fiber.sibling;
/** Each element has two fibers that take turns. During a commit this is the one that is replaced. */
export const twinOf = (fiber: Fiber): Fiber | null => fiber.alternate;
export const deletedFrom = (fiber: Fiber): Fiber[] | null => fiber.deletions;
export const hasMoved = (fiber: Fiber, previous: Fiber): boolean => fiber.index !== previous.index;
export const didRender = (fiber: Fiber): boolean => (fiber.flags & PERFORMED_WORK) !== 0;
/** Fast Refresh has swapped its function. */
export const isEdited = (fiber: Fiber, previous: Fiber): boolean => fiber.type !== previous.type;
export const didCatch = (fiber: Fiber): boolean => (fiber.flags & DID_CAPTURE) !== 0;
export const viewKindOf = (fiber: Fiber): ViewKind | undefined => KINDS[fiber.tag];
export const isClass = (fiber: Fiber): boolean => fiber.tag === CLASS;
export const hasHooks = ({ tag }: Fiber): boolean =>
  tag === FUNCTION || tag === FORWARD_REF || tag === SIMPLE_MEMO || tag === INDETERMINATE;
/** React has just cleared the fiber's hooks, and is about to call its function. */
export const isStartingRender = (fiber: Fiber): boolean => fiber.memoizedState === null && fiber.updateQueue === null;
/** A class's state; for a function, its list of hooks, which is new each time it is called. */
export const stateOf = (fiber: Fiber): unknown => fiber.memoizedState;
export const componentOf = (fiber: Fiber): Component => fiber.stateNode as Component;
export const fiberOfComponent = (component: Component): Fiber | undefined => component._reactInternals;
export const propsOf = (fiber: Fiber): object => (isClass(fiber) ? componentOf(fiber).props : fiber.pendingProps);
export const nodeOf = ({ stateNode }: Fiber): Node | undefined => (isNode(stateNode) ? stateNode : undefined);

/** React times each render by itself if it finds a tool's hook as it loads. */
export const ownTimeOf = (fiber: Fiber): number | undefined =>
  fiber.mode & PROFILE_MODE ? fiber.selfBaseDuration : undefined;
/** An element's props, a fragment's or a portal's children, or a text. */
export const inputOf = (fiber: Fiber): unknown => fiber.pendingProps;
export const isElement = (object: object): boolean => ELEMENT_BRANDS.includes(ownValue(object, '$$typeof'));

export function loneElementOf(fiber: Fiber): Node | undefined {
  return fiber.tag === ELEMENT && !fiber.sibling ? nodeOf(fiber) : undefined;
}

/**
 * Whether React only cloned the fiber, as it does all siblings of one that it updates. A class never counts: it may
 * have processed updates and show no sign of it.
 */
export function isMereCopy(fiber: Fiber, previous: Fiber): boolean {
  return (
    fiber.child === previous.child &&
    fiber.memoizedProps === previous.memoizedProps &&
    fiber.memoizedState === previous.memoizedState &&
    fiber.index === previous.index &&
    fiber._debugInfo === previous._debugInfo &&
    fiber.tag !== CLASS &&
    !didRender(fiber)
  );
}

/** The property under which a DOM node holds its fiber, as found last. Each copy of React has its own suffix. */
let fiberKey = '__reactFiber$';

export function fiberOfNode(node: Node): Fiber | undefined {
  const key = Object.hasOwn(node, fiberKey) ? fiberKey : Object.keys(node).find((it) => it.startsWith('__reactFiber$'));
  return key ? (ownValue(node, (fiberKey = key)) as Fiber) : undefined;
}

/** The fiber that the app's element made: a memo, rather than the component inside it. */
export function outermostOf(fiber: Fiber): Fiber {
  return fiber.return?.tag === MEMO ? outermostOf(fiber.return) : fiber;
}

export const elementKeyOf = (fiber: Fiber): string | undefined => fiber.key ?? undefined;
export const placeOf = (fiber: Fiber): string => fiber.key ?? String(fiber.index);

/** The function or class, inside any memo or forwardRef. Nothing for a consumer. */
export function functionOf(fiber: Fiber): Function | undefined {
  const type = fiber.tag === FORWARD_REF ? fiber.type.render : fiber.type;
  return typeof type === 'function' ? type : undefined;
}

export function displayNameOf(fiber: Fiber): string | undefined {
  if (fiber.tag === CONSUMER) return `${fiber.type._context?.displayName ?? 'Context'}.Consumer`;
  return typeName(outermostOf(fiber).elementType, ownDisplayName) || typeName(fiber.type, ownDisplayName) || undefined;
}

export function ownDisplayName(type: ElementType): string {
  // `styled` and similar libraries set it as an own property. A subclass must not take its parent's.
  const name = ownValue(type, 'displayName');
  return typeof name === 'string' ? name : '';
}

export function typeName(type: unknown, read: (type: ElementType) => string): string {
  if (typeof type === 'function') return read(type as ElementType);
  if (typeof type !== 'object' || type === null) return '';
  const wrapper = type as ElementType;
  // On memo and forwardRef, `displayName` is React's own accessor, and so safe to read.
  const name = wrapper._context ? undefined : wrapper.displayName;
  return typeof name === 'string' ? name : typeName(wrapper.type ?? wrapper.render, read);
}
