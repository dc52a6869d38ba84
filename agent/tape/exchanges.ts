import { bodyOf, bytesOf } from '../../core/tape/bodies.ts';
import { toBase64 } from '../../core/value/base64.ts';
import type { Body, Exchange, Reply } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { assetKindOf } from '../../core/tape/response-preview.ts';
import type { Pairs } from './storage-reads.ts';
import type { TapeRecorder } from './tape.ts';

/** Enough for the requests of a page that loads its framework late. A page that never does keeps no more. */
const EXCHANGES_BEFORE_APP = 100;
const EXCHANGE_BYTES = 800;
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { arrayBuffer: readBlob } = Blob.prototype;

export type Part = string | Uint8Array<ArrayBuffer> | Blob;
export type Request = Pick<Exchange, 'via' | 'method' | 'url' | 'sent'>;
type Unplaced<C> = C extends Reply ? Omit<C, 'time' | 'step' | 'exchange'> : never;
type Head = Pick<Exchange, 'status' | 'statusText' | 'headers' | 'redirectedTo' | 'protocol'>;

export function sizeOf(part: Part): number {
  return typeof part === 'string' || part instanceof Uint8Array ? part.length : part.size;
}

export async function joined(parts: readonly Part[]): Promise<Body> {
  const [first] = parts;
  if (parts.length === 1 && typeof first === 'string') return { data: first };
  return bodyOf(new Uint8Array(await readBlob.call(new Blob([...parts]))));
}

/** Each list of parts, joined, and how many it had then. */
const joinedBefore = new WeakMap<readonly Part[], { count: number; body: Body | undefined }>();

const messageParts = new WeakMap<object, Part[]>();

/** Undefined while a blob among the parts is still being read. */
function joinedNow(parts: readonly Part[]): Body | undefined {
  if (joinedBefore.get(parts)?.count === parts.length) return joinedBefore.get(parts)!.body;
  const known: { count: number; body: Body | undefined } = { count: parts.length, body: undefined };
  joinedBefore.set(parts, known);
  if (parts.every((it) => typeof it === 'string')) known.body = { data: parts.join('') };
  else if (parts.every((it) => it instanceof Uint8Array)) known.body = bodyOf(concatenated(parts));
  else
    joined(parts).then(
      (body) => (known.body = body),
      () => {},
    );
  return known.body;
}

function concatenated(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function changedCookies(before: Pairs, after: Pairs): Pairs | undefined {
  const [was, is] = [new Map(before), new Map(after)];
  const names = [...new Set([...was.keys(), ...is.keys()])].filter((name) => was.get(name) !== is.get(name));
  return names.length > 0 ? names.map((name) => [name, is.get(name) ?? '']) : undefined;
}

/** A request or connection, with what the app has read of its answer. */
export class OpenExchange {
  readonly facts: Exchange;
  /** Settles once `facts.sent` is there, for a request whose body has to be read. */
  described: Promise<unknown> | undefined;
  /** The request's headers. They are never saved. */
  headers: readonly (readonly [string, string])[] = [];
  parts: Part[] | undefined;
  aside: Part[] | undefined;

  readonly #tape: TapeRecorder;
  readonly #index: number | undefined;
  /** As they were when it was sent. */
  #cookies: Pairs | undefined;
  #isMedia = false;
  #size = 0;
  #hasEnded = false;

  /** With no index it is not on the tape. */
  constructor(tape: TapeRecorder, index: number | undefined, request: Request) {
    this.#tape = tape;
    this.#index = index;
    this.facts = { ...request };
    if (index !== undefined && (request.via === 'fetch' || request.via === 'xhr'))
      this.#cookies = tape.start.cookiesNow();
  }

  get wantsBody(): boolean {
    return this.#index !== undefined && this.#tape.isRunning && !this.#hasEnded && !this.facts.lacks;
  }

  head(head: Head): void {
    const { facts } = this;
    Object.assign(facts, head);
    const tape = this.#tape;
    facts.cookies = this.#cookies && changedCookies(this.#cookies, tape.start.cookiesNow());
    this.#cookies = undefined;
    const kind = assetKindOf(facts, location.origin);
    this.#isMedia = kind === 'media';
    if (kind === 'code' || (this.#isMedia && tape.exchanges.mediaBytes > TAPE_LIMITS.mediaBytes)) facts.lacks = 'asset';
    else this.#cue({ type: 'head' });
  }

  progress({ loaded, total }: ProgressEvent, upload?: 'progress' | 'load'): void {
    if (this.facts.lacks !== 'asset') this.#cue({ type: 'progress', upload, loaded, total });
  }

  /** The app is waiting for the body, which a rerun must then not end before its time. */
  beginReading(): void {
    if (this.wantsBody) this.parts ??= [];
  }

  /** The next part of a body that the app reads bit by bit. */
  chunk(part: Part, upTo = this.#size + sizeOf(part)): void {
    if (this.#keep(part)) this.#cue({ type: 'chunk', upTo });
  }

  /** With the whole body, if the app read it in one go. */
  end(whole?: Part, closing?: { code: number; reason: string }): void {
    if (whole !== undefined && this.wantsBody) {
      this.#forgetParts();
      this.#keep(whole);
    }
    if (this.facts.lacks !== 'asset') this.#cue({ type: 'end', ...closing });
    this.#hasEnded = true;
  }

  /** `isFinal` is false for an event source, which connects again. */
  fail(reason: string, isFinal = true): void {
    this.#cue({ type: 'fail', reason });
    this.#hasEnded = isFinal;
  }

  message(data: Part, named?: { name: string; id: string }): void {
    if (this.#index === undefined || !this.#tape.isRunning) return;
    if (sizeOf(data) > TAPE_LIMITS.bodyBytes) return void (this.facts.lacks = 'too large');
    const cue = { type: 'message' as const, exchange: this.#index, data: '', ...named };
    if (typeof data === 'string') cue.data = data;
    else this.#tape.exchanges.binaryMessages.set(cue, data);
    this.#tape.addArrival(cue, 2 * sizeOf(data));
  }

  #keep(part: Part): boolean {
    if (!this.wantsBody) return false;
    if (this.#size + sizeOf(part) > TAPE_LIMITS.bodyBytes) {
      this.#forgetParts();
      this.facts.lacks = 'too large';
      return false;
    }
    (this.parts ??= []).push(part);
    this.#size += sizeOf(part);
    if (this.#isMedia) this.#tape.exchanges.mediaBytes += sizeOf(part);
    this.#tape.count(sizeOf(part));
    return true;
  }

  #forgetParts(): void {
    this.#tape.count(-this.#size);
    this.parts = undefined;
    this.#size = 0;
  }

  #cue(cue: Unplaced<Reply>): void {
    if (this.#index !== undefined && !this.#hasEnded) this.#tape.addArrival({ ...cue, exchange: this.#index });
  }
}

/** The app's requests and connections, in the order in which it made them. */
export class Exchanges {
  /** The app's own request that is on its way to the browser at this instant. A rerun answers only such. */
  outgoing: OpenExchange | undefined;
  /** Their cues get their data when the tape is taken, since a blob cannot be read at once. */
  readonly binaryMessages = new Map<{ exchange: number; data: string; binary?: boolean }, Part>();
  /** The sockets of dev servers. */
  readonly toolSockets: WebSocket[] = [];
  all: OpenExchange[] = [];
  mediaBytes = 0;
  readonly #tape: TapeRecorder;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  /** Undefined for an address that leads to no server, such as a `blob:`. */
  open(request: Request): OpenExchange | undefined {
    const url = URL.canParse(request.url, document.baseURI) ? new URL(request.url, document.baseURI) : undefined;
    if (!url || !/^(http|ws)s?:$/.test(url.protocol)) return undefined;
    url.hash = '';
    const tape = this.#tape;
    if (!tape.hasApp && this.all.length >= EXCHANGES_BEFORE_APP)
      tape.lose('the page made too many requests before its app started');
    const sent = request.sent !== undefined && request.sent.length <= TAPE_LIMITS.sentLength ? request.sent : undefined;
    const facts = { ...request, method: request.method.toUpperCase(), url: url.href, sent };
    const exchange = new OpenExchange(tape, tape.isRunning ? this.all.length : undefined, facts);
    if (tape.isRunning) this.all.push(exchange);
    tape.count(EXCHANGE_BYTES + (sent?.length ?? 0));
    return exchange;
  }

  sending<T>(exchange: OpenExchange | undefined, send: () => T): T {
    const before = this.outgoing;
    this.outgoing = exchange;
    try {
      return send();
    } finally {
      this.outgoing = before;
    }
  }

  forget(): void {
    this.all = [];
    this.binaryMessages.clear();
  }

  async read({ facts, parts, aside }: OpenExchange): Promise<Exchange> {
    return { ...facts, body: parts && (await joined(parts)), aside: aside && (await joined(aside)) };
  }

  async take(): Promise<Exchange[]> {
    const reading = this.all.map((it) => this.read(it));
    for (const [cue, part] of this.binaryMessages) {
      Object.assign(cue, { data: toBase64(new Uint8Array(await readBlob.call(new Blob([part])))), binary: true });
      this.binaryMessages.delete(cue);
    }
    return Promise.all(reading);
  }

  /** Like `take`, for a page that may not get another task. What is still being read from a blob counts as lacking. */
  takeNow(): Exchange[] {
    const unread = new Set<number>();
    for (const [cue, part] of this.binaryMessages) {
      const body = joinedNow((messageParts.get(cue) ?? messageParts.set(cue, [part]).get(cue))!);
      if (body) Object.assign(cue, { data: toBase64(bytesOf(body)), binary: true });
      if (body) this.binaryMessages.delete(cue);
      else unread.add(cue.exchange);
    }
    return this.all.map(({ facts, parts, aside }, index) => {
      const body = parts && joinedNow(parts);
      const lacks = unread.has(index) || (parts && !body) ? 'unreadable' : facts.lacks;
      return { ...facts, lacks, body, aside: aside && joinedNow(aside) };
    });
  }
}

/** A request's body, if it is text. */
export function sentText(body: unknown): string | undefined {
  return typeof body === 'string' || body instanceof URLSearchParams ? String(body) : undefined;
}
