import type { Draws } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { patchMethod } from '../page/patch.ts';
import type { Watch } from '../side-effects/watch.ts';

/** Anything longer is a key, not an id. */
const MAX_ID_BYTES = 36;
const ASKS_FOR_SECRET = /\b(pass(word|phrase|code)|secret|token|api[ _-]?key|pin|otp|(one.time|verification) code)\b/i;

export function bytesIn(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Notes random values, and the answers to `confirm` and `prompt`. The app gets what the browser gave. */
export function watchChance({ tape, secrets }: Watch): void {
  const note = <K extends keyof Draws>(kind: K, value: Draws[K][number], bytes: number): void => {
    if (!tape.isRunning) return;
    const list: Draws[K][number][] = tape.draws[kind];
    if (list.length >= TAPE_LIMITS.draws) return void tape.gaps.add('The app drew more random values than are kept.');
    list.push(value);
    tape.count(bytes);
  };
  const follow = <Owner extends object>(
    owner: Owner,
    name: keyof Owner & string,
    take: (result: never, args: unknown[]) => void,
  ): void =>
    patchMethod(owner, name, (proceed, _, args) => {
      const result = proceed(args);
      take(result as never, args);
      return result;
    });

  follow(Math, 'random', (number: number) => note('numbers', number, 8));
  follow(Crypto.prototype, 'randomUUID', (id: string) => note('ids', id, 60));
  follow(Crypto.prototype, 'getRandomValues', (view: ArrayBufferView) => {
    const hex = (): string => Array.from(bytesIn(view), (byte) => byte.toString(16).padStart(2, '0')).join('');
    note('ids', view.byteLength > MAX_ID_BYTES ? null : hex(), 80);
  });
  follow(window, 'confirm', (answer: boolean) => note('answers', answer, 80));
  follow(window, 'prompt', (answer: string | null, [question]) => {
    if (answer && typeof question === 'string' && ASKS_FOR_SECRET.test(question)) secrets.addPassword(answer);
    note('answers', answer, 80);
  });
}
