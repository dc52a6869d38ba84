import type { Site } from '../core/model.ts';
import { stackText } from './page/stack-text.ts';

/** Enough to pass the framework's frames and a custom hook or two. */
const FRAMES = 12;

class CallSite implements Site {
  readonly trace: { stack?: unknown } = {};
  #stack: string | undefined;

  get stack(): string | undefined {
    return (this.#stack ??= stackText(this.trace));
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
