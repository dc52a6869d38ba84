import type { CueOf } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { encodeStored, textOfStored } from '../../core/tape/stored-value.ts';
import { listen } from '../page/listeners.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import type { TapeRecorder } from './tape.ts';

/** Enough for a page that loads its framework late. A page that never does keeps no more. */
const MESSAGES_BEFORE_APP = 100;

export type Sender = Pick<CueOf<'posted'>, 'from' | 'nth'>;

const frames = (): (Window | null)[] => Array.from(document.querySelectorAll('iframe'), (it) => it.contentWindow);

/** Notes what popups, frames of other origins and broadcast channels tell the page, and when a popup has closed. */
export class OtherWindows {
  /** In a rerun the real messages are kept from the app, which gets these in their place. */
  replayed: WeakSet<Event> | undefined;
  readonly #tape: TapeRecorder;
  readonly #popups: (Window | null)[] = [];
  readonly #open = new Set<number>();
  readonly #channels: WeakRef<BroadcastChannel>[] = [];
  #early = 0;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  watch(guard: <A extends unknown[]>(body: (...args: A) => void) => (...args: A) => void): void {
    patchMethod(window, 'open', (proceed, _, args) => {
      const popup = proceed(args) as Window | null;
      if (popup && popup !== window && !this.#popups.includes(popup)) this.#open.add(this.#popups.push(popup) - 1);
      return popup;
    });
    const onMessage = guard((event: MessageEvent) => this.#hear(event, this.#senderOf(event)));
    listen(window, 'message', onMessage, true);
    patchClass<BroadcastChannel>('BroadcastChannel', (proceed, args) => {
      const channel = proceed(args);
      const nth = this.#channels.push(new WeakRef(channel)) - 1;
      channel.addEventListener(
        'message',
        guard((event: MessageEvent) => this.#hear(event, { from: 'channel', nth })),
      );
      return channel;
    });
  }

  /** Nothing tells of a popup's closing. The app can only look in a timer or an input, so this comes before each. */
  noteClosed(): void {
    for (const nth of this.#open) {
      if (!this.#popups[nth]?.closed) continue;
      this.#open.delete(nth);
      this.#tape.addArrival({ type: 'closed', nth });
    }
  }

  /** Undefined if the app has not made it yet, and null for a window that a rerun does not have. */
  find({ from, nth }: Sender): Window | BroadcastChannel | null | undefined {
    if (from === 'channel') return this.#channels[nth]?.deref();
    return from === 'popup' ? this.#popups[nth] : from === 'frame' ? frames()[nth] : null;
  }

  /** Undefined for the page itself and its own frames, which run again in a rerun. */
  #senderOf({ source, origin }: MessageEvent): Sender | undefined {
    if (source === window || !/^(https?:|null$)/.test(origin)) return undefined;
    const popup = this.#popups.indexOf(source as Window);
    if (popup >= 0) return { from: 'popup', nth: popup };
    // The browser names no source once that has closed.
    if (!source && this.#popups.length > 0) return { from: 'popup', nth: this.#popups.length - 1 };
    if (origin === location.origin && source !== parent && (source as Window | null)?.top === top) return undefined;
    const frame = source ? frames().indexOf(source as Window) : -1;
    return frame < 0 ? { from: 'other', nth: 0 } : { from: 'frame', nth: frame };
  }

  #hear(event: MessageEvent, sender: Sender | undefined): void {
    const tape = this.#tape;
    if (!sender || !(event.isTrusted || this.replayed?.has(event))) return;
    if (!this.replayed && (!tape.isRunning || (!tape.hasApp && this.#early++ >= MESSAGES_BEFORE_APP))) return;
    const encoded = event.ports.length > 0 ? 'bytes' : encodeStored(event.data, TAPE_LIMITS.sentLength);
    if (typeof encoded === 'string')
      return void tape.gaps.add('A message from another window held a port or bytes, or was over the size limit.');
    if (this.replayed && event.isTrusted) return event.stopImmediatePropagation();
    const { kept, length } = encoded;
    const isJson = typeof kept === 'object' || undefined;
    tape.addArrival({ type: 'posted', ...sender, origin: event.origin, data: textOfStored(kept), isJson }, 2 * length);
  }
}
