import { inspector } from './inspector.ts';
import { useLatest, useLifetime } from './lifetime.ts';
import { createWork, reportFailure, type Work } from './work.ts';

/** The next value waits for a returned promise. The signal is aborted when the listener stops. */
export type ChannelHandler<T> = (value: T, signal: AbortSignal) => unknown;

/** One-off effects, from a model to a view. Each value is handled once, in order, and waits until someone listens. */
export class Channel<T> {
  readonly name: string;
  readonly #waiting: T[] = [];
  #listeners: { handle: ChannelHandler<T>; work?: Work }[] = [];
  #busy = false;

  constructor(name: string) {
    this.name = name;
    if (process.env.NODE_ENV !== 'production') inspector?.service(this, `Channel ${name}`);
  }

  readonly send = (value: T): void => {
    const enqueue = (): void => {
      this.#waiting.push(value);
      this.#drain();
    };
    if (process.env.NODE_ENV !== 'production' && inspector) {
      inspector.action({ name: `${this.name}.send`, kind: 'channel', detail: value, entry: this.send }, enqueue);
    } else enqueue();
  };

  /** The newest listener gets the values. Returns a function that stops it. Views use `useChannel`. */
  listen(handle: ChannelHandler<T>): () => void {
    const listener: { handle: ChannelHandler<T>; work?: Work } = { handle };
    this.#listeners.unshift(listener);
    this.#drain();
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
      listener.work?.cancel();
    };
  }

  #drain(): void {
    while (!this.#busy && this.#listeners[0] && this.#waiting.length) {
      const listener = this.#listeners[0];
      const value = this.#waiting.shift()!;
      let inLoop = (this.#busy = true);
      listener.work = createWork({
        name: this.name,
        kind: 'channel',
        detail: value,
        run: (signal) => listener.handle(value, signal),
        onEnd: (outcome, error) => {
          this.#busy = false;
          reportFailure(outcome, error);
          if (!inLoop) this.#drain();
        },
      });
      listener.work.start();
      inLoop = false;
    }
  }
}

/** Handles the channel's values while the view is mounted, starting with those sent before. */
export function useChannel<T>(channel: Channel<T>, handler: ChannelHandler<T>): void {
  const latest = useLatest(handler);
  useLifetime(() => channel.listen((value, signal) => latest.current(value, signal)), [channel]);
}
