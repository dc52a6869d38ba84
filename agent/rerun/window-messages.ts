import type { CueOf } from '../../core/tape/format.ts';
import { decodeStored } from '../../core/tape/stored-value.ts';
import type { OtherWindows } from '../tape/other-windows.ts';

/** Gives the app what other windows told it, in place of what they say today. */
export class WindowMessages {
  readonly #windows: OtherWindows;
  readonly #replayed = new WeakSet<Event>();

  constructor(windows: OtherWindows) {
    this.#windows = windows;
    windows.replayed = this.#replayed;
  }

  /** Whether the app has opened the popup, the frame or the channel. */
  isReady(cue: CueOf<'posted' | 'closed'>): boolean {
    return this.#senderOf(cue) !== undefined;
  }

  give(cue: CueOf<'posted' | 'closed'>): void {
    const sender = this.#senderOf(cue);
    if (cue.type === 'closed') return sender?.close();
    const isChannel = cue.from === 'channel';
    const data = decodeStored(cue.isJson ? { json: cue.data } : cue.data);
    const event = new MessageEvent('message', {
      data,
      origin: cue.origin,
      source: isChannel ? null : (sender as Window),
    });
    this.#replayed.add(event);
    (isChannel ? sender : window)?.dispatchEvent(event);
  }

  release(): void {
    this.#windows.replayed = undefined;
  }

  #senderOf(cue: CueOf<'posted' | 'closed'>): ReturnType<OtherWindows['find']> {
    return this.#windows.find(cue.type === 'closed' ? { from: 'popup', nth: cue.nth } : cue);
  }
}
