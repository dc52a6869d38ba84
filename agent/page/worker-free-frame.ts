import { after } from './clock.ts';
import { createOverlay, UI_ATTRIBUTE } from './overlay.ts';

// Every request of a page goes to its service worker, which runs the app's code for it: Mock Service Worker calls each
// handler and logs a warning. Chromium leaves an empty frame out of the worker's control, though it shares the page's
// cookies and cache.

/** Downloads come in bursts. */
const LINGER_MS = 1_000;

let open: { view: typeof window | null; remove(): void; users: number } | undefined;

export function hasServiceWorker(view: Window = window): boolean {
  try {
    return !!view.navigator.serviceWorker?.controller;
  } catch {
    // A sandboxed document may not even ask.
    return false;
  }
}

/** Lends `body` a window that no service worker controls, if the browser gives one. */
export async function withWorkerFreeFrame<T>(body: (view: typeof window | undefined) => Promise<T>): Promise<T> {
  if (!open) {
    const overlay = createOverlay();
    const frame = document.createElement('iframe');
    frame.setAttribute(UI_ATTRIBUTE, '');
    frame.hidden = true;
    overlay.root.append(frame);
    open = { view: frame.contentWindow as typeof window | null, remove: () => overlay.remove(), users: 0 };
  }
  const frame = open;
  frame.users++;
  try {
    return await body(frame.view && !frame.view.closed && !hasServiceWorker(frame.view) ? frame.view : undefined);
  } finally {
    after(LINGER_MS, () => {
      if (--frame.users > 0) return;
      frame.remove();
      open = undefined;
    });
  }
}
