import { after } from './clock.ts';

/** Taken before the app, or our own tracking of causes, replaces it. */
export const requestFrame = requestAnimationFrame.bind(window);
/** A hidden tab has no frames. */
const MAX_WAIT = 250;

/** Resolves once a whole frame has passed, with the events that come before it. */
export function nextFrames(): Promise<void> {
  return new Promise((resolve) => {
    requestFrame(() => requestFrame(() => resolve()));
    after(document.hidden ? 0 : MAX_WAIT, resolve);
  });
}
