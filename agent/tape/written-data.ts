import { bodyOf } from '../../core/tape/bodies.ts';
import type { Body, Payload } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { digestOf } from '../../core/tape/payload-digests.ts';
import { groupBy } from '../../core/value/group.ts';
import { afterTask } from '../page/clock.ts';
import type { TapeRecorder } from './tape.ts';

const PAYLOAD_BYTES = 80;
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { arrayBuffer: readBlob } = Blob.prototype;

type Fields = [name: string, value: string | File][];
type Content = string | Uint8Array | Blob | Fields;

/** What the app could change afterwards is copied. A stream cannot be read without using it up. */
function contentOf(given: unknown): Content | undefined {
  if (typeof given === 'string' || given instanceof Blob) return given;
  if (given instanceof URLSearchParams) return String(given);
  if (given instanceof FormData) return [...given];
  const view = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (!ArrayBuffer.isView(view) || view.byteLength > TAPE_LIMITS.bodyBytes) return undefined;
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
}

/** What the app sent or stored, where its event does not hold all of it. A rerun compares it. */
export class Payloads {
  readonly #tape: TapeRecorder;
  readonly #reading = new Set<Promise<void>>();
  readonly #waiting: [event: number, content: Content][] = [];
  #kept: Payload[] = [];
  #room: number = TAPE_LIMITS.payloadsLength;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  /** Only notes it. It is read once the app's task is over. */
  add(event: number, given: unknown): void {
    const content = this.#tape.isRunning ? contentOf(given) : undefined;
    if (content !== undefined && this.#waiting.push([event, content]) === 1) afterTask(() => this.#readWaiting());
  }

  forget(): void {
    this.#kept = [];
  }

  /** Without those whose blobs are still being read. */
  takeNow(): Payload[] {
    this.#readWaiting();
    return this.#kept.slice();
  }

  async take(): Promise<Payload[]> {
    this.#readWaiting();
    await Promise.all(this.#reading);
    return this.#kept.slice();
  }

  #readWaiting(): void {
    for (const [event, content] of this.#waiting.splice(0)) {
      const keep = (body: Body): void => {
        this.#kept.push({ event, ...body });
        this.#tape.count(PAYLOAD_BYTES + body.data.length);
      };
      if (typeof content === 'string' || content instanceof Uint8Array) keep(this.#wholeIfSmall(content));
      else {
        const read = content instanceof Blob ? this.#readBlob(content) : this.#readFields(content);
        // A file may have gone from the disk since it was chosen.
        const done: Promise<void> = read.then(keep, () => {}).finally(() => this.#reading.delete(done));
        this.#reading.add(done);
      }
    }
  }

  #wholeIfSmall(content: string | Uint8Array): Body {
    if (content.length > Math.min(TAPE_LIMITS.sentLength, this.#room)) return { data: digestOf(content) };
    this.#room -= content.length;
    return typeof content === 'string' ? { data: content } : bodyOf(content);
  }

  /** A file may be the user's own, so its content is never kept. A form gives a plain blob the name `blob`. */
  async #readBlob(blob: Blob): Promise<Body> {
    const name = blob instanceof File && blob.name !== 'blob' ? blob.name : undefined;
    const label = name === undefined ? '' : `file ${name} `;
    if (blob.size > TAPE_LIMITS.bodyBytes) return { data: `${label}(${blob.size} bytes)` };
    const bytes = new Uint8Array(await readBlob.call(blob));
    return label ? { data: label + digestOf(bytes) } : this.#wholeIfSmall(bytes);
  }

  /** As JSON, so that masking goes by the fields' names. */
  async #readFields(fields: Fields): Promise<Body> {
    const textOf = async ([, value]: Fields[number]): Promise<string> => {
      if (typeof value === 'string') return value;
      const { data, binary } = await this.#readBlob(value);
      return binary ? digestOf(data) : data;
    };
    const entries = [...groupBy(fields, ([name]) => name)].map(async ([name, alike]) => {
      const texts = await Promise.all(alike.map(textOf));
      return [name, texts.length > 1 ? texts : texts[0]];
    });
    return this.#wholeIfSmall(JSON.stringify(Object.fromEntries(await Promise.all(entries))));
  }
}
