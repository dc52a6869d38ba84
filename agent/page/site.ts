import type { Site } from '../../core/history/model.ts';
import { stackText } from './stack-text.ts';

/** Enough to pass the framework's frames and a custom hook or two. */
const FRAMES = 12;

class CallSite implements Site {
  trace: { stack?: unknown } | undefined = {};
  #stack: string | undefined;

  get stack(): string | undefined {
    if (this.trace) this.#stack = stackText(this.trace);
    // With DevTools open, V8 keeps every frame alive on the trace object, even once the stack is formatted.
    this.trace = undefined;
    return this.#stack;
  }
}

export function captureSite(above: (...args: never[]) => unknown = captureSite, frames = FRAMES): Site {
  const site = new CallSite();
  const limit = Error.stackTraceLimit;
  setLimit(frames);
  if (Error.captureStackTrace) Error.captureStackTrace(site.trace!, above);
  else site.trace!.stack = new Error().stack;
  if (limit === undefined) Reflect.deleteProperty(Error, 'stackTraceLimit');
  else setLimit(limit);
  return site;
}

/** An assignment, which is far quicker than `Reflect.set`. */
function setLimit(frames: number): void {
  try {
    Error.stackTraceLimit = frames;
  } catch {
    // The app has frozen `Error`.
  }
}
