// `document.open` erases every listener of a document and its window, and Playwright's `setContent` calls it.

import { isElement } from './nodes.ts';
import { isOwnEvent } from './overlay.ts';

/** What every handler wants to know of an event. Each read of the DOM has a cost, so these are read once. */
export interface Heard {
  readonly type: string;
  /** See `originOf`. */
  readonly origin: EventTarget;
  /** The origin, if it is an element. */
  readonly element: Element | undefined;
  /** It happened in Strata's own interface. */
  readonly isOwn: boolean;
}

type Interceptor = (event: Event) => unknown;
type Handler = (event: Event, heard: Heard) => unknown;

/** All who listen to one type of event. The browser's call of a listener costs more than most of them do. */
interface Audience {
  readonly interceptors: Interceptor[];
  readonly handlers: Handler[];
  readonly listener: (event: Event) => void;
}

// Taken before agent/side-effects/ replaces it.
const NativeObserver = MutationObserver;
const additions: (() => void)[] = [];
const audiences = new Map<string, Audience>();
/** Keys and moves come in runs at one target. */
const appTargets = new WeakSet<EventTarget>();
let stopped: Event | undefined;
let root: Element | null = null;

/** Adds a listener to this page's window or document, for good. */
export function listen<E extends Event = Event>(
  target: EventTarget,
  type: string,
  listener: (event: E) => unknown,
  options?: AddEventListenerOptions | boolean,
): void {
  if (additions.length === 0) {
    root = document.documentElement;
    new NativeObserver(restoreListeners).observe(document, { childList: true });
  }
  const add = (): void => target.addEventListener(type, listener as EventListener, options);
  additions.push(add);
  add();
}

/** Captures an event in this page and in the frames that are in its journal. Handlers run in the order of these calls. */
export function listenAcrossFrames(type: string, handler: Handler): void {
  audienceOf(type).handlers.push(handler);
}

/** Like `listenAcrossFrames`, ahead of all handlers, for those who may call `stopEvent`. */
export function interceptAcrossFrames(type: string, interceptor: Interceptor): void {
  audienceOf(type).interceptors.push(interceptor);
}

export function addListenersToFrame(content: Document): void {
  for (const [type, { listener }] of audiences)
    targetIn(content, type).addEventListener(type, listener, optionsFor(type));
}

/** Keeps the event from the app, and from the interceptors and handlers of ours that come later. */
export function stopEvent(event: Event): void {
  event.stopImmediatePropagation();
  stopped = event;
}

/** For an event in flight. */
export function hear(event: Event, type = event.type): Heard {
  const target = event.target!;
  const isOwn = !appTargets.has(target) && isOwnEvent(event);
  if (!isOwn) appTargets.add(target);
  const origin = (target as Partial<Element>).shadowRoot ? event.composedPath()[0]! : target;
  return { type, origin, element: isElement(origin) ? origin : undefined, isOwn };
}

/** The node that an event in flight began at, also inside an open shadow tree. */
export function originOf(event: Event): EventTarget | undefined {
  const { target } = event;
  // `composedPath` makes a list of every ancestor, which only a shadow host needs.
  return event.eventPhase && !(target as Partial<Element>).shadowRoot ? target! : event.composedPath()[0];
}

function audienceOf(type: string): Audience {
  const known = audiences.get(type);
  if (known) return known;
  const interceptors: Interceptor[] = [];
  const handlers: Handler[] = [];
  // Indexed loops: an iterator is slow until the engine has optimised the code, which a few keys never bring about.
  const listener = (event: Event): void => {
    for (let i = 0; i < interceptors.length; i++) {
      interceptors[i]!(event);
      if (stopped === event) return void (stopped = undefined);
    }
    if (handlers.length === 0) return;
    const heard = hear(event, type);
    for (let i = 0; i < handlers.length; i++) handlers[i]!(event, heard);
  };
  listen(targetIn(document, type), type, listener, optionsFor(type));
  return audiences.set(type, { interceptors, handlers, listener }).get(type)!;
}

/** An element's `load` event never reaches the window. */
function targetIn(owner: Document, type: string): EventTarget {
  return (type !== 'load' && owner.defaultView) || owner;
}

/** Scrolling waits for any listener of a touch or the wheel that is not passive. */
function optionsFor(type: string): AddEventListenerOptions | boolean {
  return type === 'wheel' || type.startsWith('touch') ? { capture: true, passive: true } : true;
}

/** If the document has been written anew, adds the listeners again. Adding one that is still there does nothing. */
export function restoreListeners(): void {
  if (root === document.documentElement) return;
  root = document.documentElement;
  for (const add of additions) add();
}
