import type { Site } from '../core/model.ts';

/** Enough to pass the framework's frames and a custom hook or two. */
const FRAMES = 12;

class CallSite implements Site {
  readonly trace: { stack?: unknown } = {};

  get stack(): string | undefined {
    try {
      const { stack } = this.trace;
      return typeof stack === 'string' ? stack : undefined;
    } catch {
      // The engine formats on first read, through the app's own `prepareStackTrace` if it has one.
      return undefined;
    }
  }
}

export function captureSite(above: (...args: never[]) => unknown = captureSite, frames = FRAMES): Site {
  const site = new CallSite();
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', frames);
  if (Error.captureStackTrace) Error.captureStackTrace(site.trace, above);
  else site.trace.stack = new Error().stack;
  if (limit === undefined) Reflect.deleteProperty(Error, 'stackTraceLimit');
  else Reflect.set(Error, 'stackTraceLimit', limit);
  return site;
}
