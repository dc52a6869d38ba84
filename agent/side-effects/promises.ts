import type { Cause } from '../adapters/cause-contract.ts';
import { inferred, thenUnseen, type Turn } from '../page/ambient-cause.ts';
import { patchMethod } from '../page/patch.ts';
import type { Watch } from './watch.ts';

/** Carries the cause from where a callback is queued to where it runs. Adds no microtask between the app's own. */
export function watchPromises({ host, ambient }: Watch): void {
  const carry = (callback: unknown, queued: { cause: Cause; turn: Turn } | undefined): unknown => {
    if (typeof callback !== 'function') return callback;
    return (...args: unknown[]): unknown => {
      const { cause, turn } = queued ?? {};
      // Drops the cause, since a stack that is captured from here on keeps this closure alive.
      queued = undefined;
      if (ambient.turn === turn) return host.withCause(cause, () => callback(...args) as unknown);
      // Whatever settled the promise is the nearer cause. If that is unknown, the code that waited is a fair guess.
      if (!ambient.cause) ambient.beginTurn(inferred(cause));
      return callback(...args);
    };
  };
  const carryAll = (proceed: (args: unknown[]) => unknown, _: unknown, args: unknown[]): unknown => {
    const cause = host.currentCause;
    if (!cause) return proceed(args);
    const turn = ambient.turn ?? ambient.beginTurn(undefined);
    return proceed(args.map((callback) => carry(callback, { cause, turn })));
  };
  // `catch` and `finally` go through `then`.
  patchMethod(Promise.prototype, 'then', carryAll);
  patchMethod(window, 'queueMicrotask', carryAll);

  // A streamed response is read in a loop, each read in the turn of the one before.
  patchMethod(ReadableStreamDefaultReader.prototype, 'read', (proceed, _, args) => {
    const chunk = proceed(args) as Promise<unknown>;
    const cause = host.currentCause;
    const resume = (): unknown => ambient.cause ?? ambient.beginTurn(inferred(cause));
    if (cause) void thenUnseen(chunk, resume, resume);
    return chunk;
  });
}
