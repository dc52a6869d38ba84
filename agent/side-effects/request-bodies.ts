import { ownValue } from '../../core/value/shape.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import type { Watch } from './watch.ts';

// A `Request` gives its body back only as a stream, and later. So the body is noted as the request is made.

const bodies = new WeakMap<object, unknown>();

/** The body that `fetch` or `new Request` is given with these arguments. Runs none of the app's getters. */
export function bodyGiven(input: unknown, init: unknown): unknown {
  const given = init instanceof Object ? (bodies.get(init) ?? ownValue(init, 'body')) : undefined;
  return given ?? bodies.get(input as object);
}

export function watchRequestBodies({ host }: Watch): void {
  const note = host.guard((request: Request, input: unknown, init?: unknown) => {
    const body = bodyGiven(input, init);
    // The request has taken the parameters as they are now.
    if (body != null) bodies.set(request, body instanceof URLSearchParams ? String(body) : body);
  });
  patchClass<Request>('Request', (proceed, args) => {
    const request = proceed(args);
    note(request, args[0], args[1]);
    return request;
  });
  patchMethod(Request.prototype, 'clone', (proceed, request, args) => {
    const copy = proceed(args) as Request;
    note(copy, request);
    return copy;
  });
}
