// `document.open` erases every listener of a document and its window, and Playwright's `setContent` calls it.

// Taken before agent/side-effects/ replaces it.
const NativeObserver = MutationObserver;
const additions: (() => void)[] = [];
const additionsToFrames: ((content: Document) => void)[] = [];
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

/** Captures an event in this page and in the frames that are in its journal. */
export function listenAcrossFrames(type: string, listener: (event: Event) => unknown, passive = false): void {
  // An element's `load` stops short of the window.
  const targetIn = (owner: Document): EventTarget => (type !== 'load' && owner.defaultView) || owner;
  listen(targetIn(document), type, listener, { capture: true, passive });
  additionsToFrames.push((content) => targetIn(content).addEventListener(type, listener, { capture: true, passive }));
}

export function addListenersToFrame(content: Document): void {
  for (const add of additionsToFrames) add(content);
}

/** If the document has been written anew, adds the listeners again. Adding one that is still there does nothing. */
export function restoreListeners(): void {
  if (root === document.documentElement) return;
  root = document.documentElement;
  for (const add of additions) add();
}
