import browser, { type Runtime } from 'webextension-polyfill';
import type { Transport, TransportListener } from '../../core/protocol/transport.ts';
import type { Route } from '../messages.ts';
import { joiner, split } from '../pieces.ts';
import { listen, post } from '../port.ts';

export const TOP_FRAME = 0;

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 1000;
/** Browsers stop a background that has had no message for 30 s. */
export const KEEP_ALIVE_MS = 10_000;

export function openPort(route: Route): Runtime.Port {
  return browser.runtime.connect({ name: JSON.stringify(route) });
}

/** Reaches the agent in one frame of the inspected tab, through the background and that frame's relay. */
export class FrameTransport implements Transport {
  /** Called each time an agent answers. */
  onOpen: (() => void) | undefined;

  readonly #tabId: number;
  #frameId = TOP_FRAME;
  #listener: TransportListener | undefined;
  #port: Runtime.Port | undefined;
  #isOpen = false;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #retryAfter = FIRST_RETRY_MS;

  constructor(tabId: number) {
    this.#tabId = tabId;
  }

  start(listener: TransportListener): () => void {
    this.#listener = listener;
    this.#connect();
    const keepAlive = setInterval(() => this.#port && post(this.#port, { type: 'keep-alive' }), KEEP_ALIVE_MS);
    return () => {
      clearInterval(keepAlive);
      this.#listener = undefined;
      this.#disconnect();
    };
  }

  send(text: string): void {
    if (this.#port) for (const piece of split(text)) post(this.#port, piece);
  }

  moveTo(frameId: number): void {
    if (frameId === this.#frameId && this.#port) return;
    this.#frameId = frameId;
    this.#disconnect();
    this.#connect();
  }

  #connect(): void {
    const listener = this.#listener;
    // `runtime.id` is gone once the extension has been updated or removed. Only reopening DevTools helps then.
    if (!listener || !browser.runtime?.id) return;
    const port = (this.#port = openPort({ tabId: this.#tabId, frameId: this.#frameId, purpose: 'agent' }));
    const join = joiner((text) => listener.onMessage(text));
    listen(
      port,
      (message) => {
        if (port !== this.#port) return;
        if (message.type === 'piece') join(message);
        if (message.type !== 'open' || this.#isOpen) return;
        this.#isOpen = true;
        this.#retryAfter = FIRST_RETRY_MS;
        listener.onOpen();
        this.onOpen?.();
      },
      () => {
        if (port !== this.#port) return;
        this.#disconnect();
        this.#retry = setTimeout(() => this.#connect(), this.#retryAfter);
        this.#retryAfter = Math.min(2 * this.#retryAfter, LONGEST_RETRY_MS);
      },
    );
  }

  #disconnect(): void {
    clearTimeout(this.#retry);
    this.#port?.disconnect();
    this.#port = undefined;
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#listener?.onClose();
  }
}
