import { gzipSync } from 'node:zlib';
import type { Frame, JSHandle } from '@playwright/test';
import {
  AGENT_GLOBAL,
  type AgentGlobal,
  type Transport,
  type TransportListener,
} from '../../core/protocol/transport.ts';

type Ask = (request: string, isZipped: boolean) => Promise<string>;

/** The browser takes longer over a large argument, such as a part of a recording, than zipping it does. */
const ZIP_ABOVE = 200_000;

// Runs in the page. It uses no timer and adds no binding, so neither `page.clock` nor the app can tell.
function connectInPage(name: string): Ask | undefined {
  const agent = Reflect.get(window, name) as AgentGlobal | undefined;
  const waiting = new Map<string | undefined, (answer: string) => void>();
  const connection = agent?.connect((text) => {
    const id = /^\{"type":"(?:result|error)","id":(\d+)/.exec(text)?.[1];
    waiting.get(id)?.(text);
    waiting.delete(id);
  });
  let unzipping: Promise<unknown> | undefined;
  return (
    connection &&
    (async (request, isZipped) => {
      let ready: Promise<string> | string = request;
      if (isZipped) {
        const binary = atob(request);
        const bytes = new Uint8Array(binary.length);
        for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
        // Not through a `Blob`, which would take the bytes to another process and back.
        const zipped = new ReadableStream({
          start(controller) {
            controller.enqueue(bytes);
            controller.close();
          },
        });
        ready = new Response(zipped.pipeThrough(new DecompressionStream('gzip'))).text();
      }
      // Unzipping takes turns of the page's event loop, in which a later request must not overtake this one.
      if (isZipped || unzipping) {
        const turn = Promise.all([ready, unzipping]);
        const mine = (unzipping = turn.catch(() => {}));
        [request] = await turn;
        if (unzipping === mine) unzipping = undefined;
      }
      return new Promise((resolve) => {
        waiting.set(/\d+/.exec(request)![0], resolve);
        connection.receive(request);
      });
    })
  );
}

/**
 * Reaches the agent in a frame's current document. Only answers to requests come back, so it costs nothing between
 * calls.
 */
export class FrameTransport implements Transport {
  readonly #frame: Frame;
  #listener: TransportListener | undefined;
  #ask: JSHandle<Ask> | undefined;
  #delivered: Promise<unknown> = Promise.resolve();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  start(listener: TransportListener): () => void {
    this.#listener = listener;
    return () => (this.#listener = undefined);
  }

  /** Says whether the document has an agent. */
  async connect(): Promise<boolean> {
    if (this.#ask) return true;
    try {
      const handle = await this.#frame.evaluateHandle(connectInPage, AGENT_GLOBAL);
      if (!(await handle.evaluate((ask) => ask !== undefined))) return false;
      this.#ask = handle as JSHandle<Ask>;
    } catch (error) {
      if (this.#frame.isDetached() || this.#frame.page().isClosed()) throw error;
      // The document was replaced meanwhile.
      return false;
    }
    this.#listener?.onOpen();
    return true;
  }

  send(text: string): void {
    const handle = this.#ask;
    const isZipped = text.length > ZIP_ABOVE;
    const request = isZipped ? gzipSync(text, { level: 1 }).toString('base64') : text;
    const answer = handle
      ?.evaluate((inPage, args) => inPage(...args), [request, isZipped] as const)
      .catch(() => undefined);
    // Answers build on one another, so they are delivered in the order of the requests.
    this.#delivered = Promise.all([answer, this.#delivered]).then(([message]) => {
      if (handle !== this.#ask) return;
      if (message !== undefined) return this.#listener?.onMessage(message);
      this.#ask = undefined;
      this.#listener?.onClose();
    });
  }
}
