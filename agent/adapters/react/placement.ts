import type { Site } from '../../../core/history/model.ts';
import { ELEMENT_STACK, withHeading } from '../../../core/source/element-site.ts';
import type { LiveView } from '../contract.ts';
import { ElementStack, siteOfNote } from '../element-sites.ts';
import { serverCall } from '../../page/server-code.ts';
import { borrowedStackText } from '../../page/stack-text.ts';
import { editsSeen } from '../../page/tools.ts';
import { findInstance } from './instance-map.ts';
import type { Instance } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber, Injected, ServerRender } from './internals.ts';

// Finds where a view's element was written. React 18 keeps the JSX compiler's `__source` on the fiber. React 19 keeps a
// stack instead, and only that of the element that mounted the fiber.

const viewsByRender = new WeakMap<ServerRender, LiveView>();
/** The stacks of the elements made during the hot edit under way, by their props. */
let editedStacks: WeakMap<object, Error> | undefined;

const formatTrace = (trace: Error): string | undefined => borrowedStackText(trace, react.OUTERMOST_FRAME);

function serverPlacement(trace: Error | null | undefined): Site | undefined {
  const frame = trace && serverCall(trace);
  return frame ? { stack: withHeading(ELEMENT_STACK, frame) } : undefined;
}

export function viewOfOwner(owner: Fiber | ServerRender | null | undefined): LiveView | undefined {
  if (!owner) return undefined;
  return react.isFiber(owner) ? findInstance(owner)?.view : (viewsByRender.get(owner) ?? viewOfOwner(owner.owner));
}

/** Notes whose code made the fiber's element, and where. True if that has changed. */
export function notePlacement(instance: Instance, inner: Fiber): boolean {
  const { view } = instance;
  const { owner: ownerBefore, placement } = view;
  const fiber = react.outermostOf(inner);
  const owner = react.ownerOf(fiber);
  const isFromServer = !!owner && !react.isFiber(owner);
  view.owner = viewOfOwner(owner);
  const trace = view.mounted ? editedStacks?.get(react.inputOf(fiber) as object) : react.traceOf(fiber);
  if (trace) {
    view.placement = isFromServer ? serverPlacement(trace) : new ElementStack(trace, formatTrace);
    instance.placedAfterEdits = editsSeen();
  } else if (!react.traceOf(fiber)) view.placement = siteOfNote(react.noteOf(fiber));
  else if (view.owner !== ownerBefore || (isFromServer && instance.placedAfterEdits !== editsSeen())) {
    view.placement = undefined;
  }
  return view.owner !== ownerBefore || view.placement !== placement;
}

/** Where the element of a fiber that is no view is written. */
export function elementSiteOf(fiber: Fiber): Site | undefined {
  const trace = react.traceOf(fiber);
  return trace ? new ElementStack(trace, formatTrace) : siteOfNote(react.noteOf(fiber));
}

export function noteServerPlacement(view: LiveView, render: ServerRender): void {
  viewsByRender.set(render, view);
  view.owner = viewOfOwner(render.owner);
  view.placement = serverPlacement(render.debugStack);
}

/**
 * A hot edit moves lines, but fibers that stay keep their old stacks. React's `Object.freeze` of each new element is
 * the only chance to see the new ones, so that is patched during the refresh.
 */
export function followEdits(injected: Injected): void {
  react.aroundRefresh(injected, (refresh) => {
    const { freeze } = Object;
    const stacks = (editedStacks = new WeakMap());
    Reflect.set(Object, 'freeze', (object: unknown) => {
      const element = react.tracedElement(object);
      if (element) stacks.set(element.props, element.trace);
      return freeze(object);
    });
    try {
      refresh();
    } finally {
      Reflect.set(Object, 'freeze', freeze);
      editedStacks = undefined;
    }
  });
}
