import { thenUnseen } from '../page/ambient-cause.ts';
import { patchGetter, patchMethod } from '../page/patch.ts';
import type { OpenExchange } from './exchanges.ts';
import { BODY_READERS, noteBodyError } from './fetch-bodies.ts';

type Bytes = Uint8Array<ArrayBuffer>;

interface Followed {
  readonly exchange: OpenExchange;
  readonly onRead: () => void;
}

/** Of a response and its copies, the first whose stream is read fills the tape. */
const streamed = new WeakSet<OpenExchange>();

/** A stream of the same bytes, which leaves the browser's own alone until the app reads. */
class Tap {
  readonly stream: ReadableStream<Bytes>;
  readonly #source: ReadableStream<Bytes>;
  readonly #followed: Followed;
  #controller!: ReadableByteStreamController;
  #reader: ReadableStreamDefaultReader<Bytes> | undefined;
  #taped: OpenExchange | undefined;

  constructor(source: ReadableStream<Bytes>, followed: Followed) {
    this.#source = source;
    this.#followed = followed;
    this.stream = new ReadableStream({
      type: 'bytes',
      start: (controller) => void (this.#controller = controller),
      pull: () => this.#pull(),
      cancel: (reason) => (this.#reader ?? source).cancel(reason),
    });
  }

  /**
   * For when the response itself is read or cloned, which takes its stream. If the app has locked ours, the browser is
   * made to refuse that, as it would have. Says whether ours is out of use.
   */
  giveWay(): boolean {
    if (this.stream.locked) this.#lockSource();
    if (this.#reader) return false;
    this.stream.getReader();
    return true;
  }

  #lockSource(): ReadableStreamDefaultReader<Bytes> {
    if (this.#reader) return this.#reader;
    const { exchange } = this.#followed;
    if (!streamed.has(exchange)) this.#taped = exchange;
    streamed.add(exchange);
    this.#reader = this.#source.getReader();
    // An abort must also reach an app that is not reading at that moment.
    void thenUnseen(
      this.#reader.closed,
      () => {},
      (error) => {
        if (this.#taped) noteBodyError(this.#taped, error);
        this.#controller.error(error);
      },
    );
    return this.#reader;
  }

  async #pull(): Promise<void> {
    const reader = this.#lockSource();
    this.#taped?.beginReading();
    let part = await reader.read();
    while (part.value?.length === 0) part = await reader.read();
    this.#followed.onRead();
    if (part.done) {
      this.#taped?.end();
      this.#controller.close();
      return this.#controller.byobRequest?.respond(0);
    }
    if (this.#taped?.wantsBody) this.#taped.chunk(part.value.slice());
    // The buffer is handed over, and the other half of a cloned response may share it.
    this.#controller.enqueue(part.value.slice());
  }
}

/** Takes the body of a response that the app reads as a stream. */
export function watchBodyStreams(followed: (response: Response) => Followed | undefined): void {
  const taps = new WeakMap<Response, Tap>();
  patchGetter(Response.prototype, 'body', (read, response) => {
    const body = read() as ReadableStream<Bytes> | null;
    const known = body && !taps.has(response) && !body.locked ? followed(response) : undefined;
    if (known?.exchange.wantsBody) taps.set(response, new Tap(body!, known));
    return taps.get(response)?.stream ?? body;
  });
  for (const method of [...BODY_READERS, 'clone'] as const) {
    patchMethod(Response.prototype, method, (proceed, response, args) => {
      if (taps.get(response)?.giveWay()) taps.delete(response);
      return proceed(args);
    });
  }
}
