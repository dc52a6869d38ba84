// `document.open` erases every listener of a document and its window, and Playwright's `setContent` calls it.

type Handler = (event: Event) => unknown;

// Taken before agent/side-effects/ replaces it.
const NativeObserver = MutationObserver;
const additions: (() => void)[] = [];
const handlers = new Map<string, Handler[]>();
const stopped = new WeakSet<Event>();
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

/**
 * Captures an event in this page and in the frames that are in its journal. Handlers run in the order of these calls,
 * under one listener for each type, since the browser's call of a listener costs more than most handlers do.
 */
export function listenAcrossFrames(type: string, handler: Handler): void {
  if (handlers.get(type)?.push(handler)) return;
  handlers.set(type, [handler]);
  listen(targetIn(document, type), type, dispatch, optionsFor(type));
}

export function addListenersToFrame(content: Document): void {
  for (const type of handlers.keys()) targetIn(content, type).addEventListener(type, dispatch, optionsFor(type));
}

/** Keeps the event from the app, and from the handlers of ours that come later. */
export function stopEvent(event: Event): void {
  event.stopImmediatePropagation();
  stopped.add(event);
}

/** The node that an event in flight began at, also inside an open shadow tree. */
export function originOf(event: Event): EventTarget | undefined {
  const { target } = event;
  // `composedPath` makes a list of every ancestor, which only a shadow host needs.
  return event.eventPhase && !(target as Partial<Element>).shadowRoot ? target! : event.composedPath()[0];
}

function dispatch(event: Event): void {
  for (const handler of handlers.get(event.type)!) {
    handler(event);
    if (stopped.delete(event)) return;
  }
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
