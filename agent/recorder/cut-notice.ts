import type { Notice } from '../../core/protocol/messages.ts';
import type { Capturer } from '../../core/value/capture.ts';
import type { Cell, View } from './live.ts';

const TOO_LARGE = 'too large or too deep to record whole. In any such value, what is left out is marked "cut".';

/** Tells the user once that a limit has cut a value, and names the first that it cut. */
export class CutNotice {
  readonly #capturer: Capturer;
  #notice: Notice | undefined;

  constructor(capturer: Capturer) {
    this.#capturer = capturer;
  }

  /** Call it after capturing the cell's value, with the capturer's count of cuts from before. */
  checkCell({ id, name, owner }: Cell, cutsBefore: number): void {
    if (this.#capturer.cuts === cutsBefore) return;
    const text = `"${name}"${owner ? ` in ${owner.name}` : ''} was ${TOO_LARGE}`;
    this.#notice ??= { topic: 'limit', text, cell: id, view: owner?.id };
  }

  /** Likewise, after capturing the view's props and what it provides. */
  checkView({ id, name }: View, cutsBefore: number): void {
    if (this.#capturer.cuts === cutsBefore) return;
    this.#notice ??= { topic: 'limit', text: `A value given to ${name} was ${TOO_LARGE}`, view: id };
  }

  /** Undefined if nothing has been cut since the last call. */
  take(): Notice | undefined {
    if (this.#capturer.cuts === 0) return undefined;
    this.#capturer.cuts = 0;
    return (this.#notice ??= { topic: 'limit', text: `A value was ${TOO_LARGE}` });
  }
}
