import * as v from 'valibot';
import type { History } from '../history/history.ts';
import type { Changes, Step } from '../history/model.ts';
import { isThenable } from '../value/thenable.ts';
import { BatchEncoder } from './batch-codec.ts';
import { malformed } from './expect.ts';
import { GLIMPSE_ABOVE, glimpseOf } from './glimpse.ts';
import { HistoryParts, RECORDS_PER_BATCH, recordsIn } from './history-parts.ts';
import {
  type AgentMessage,
  type Command,
  type CommandOf,
  CommandSchema,
  type CommandType,
  PROTOCOL,
  RequestSchema,
  type ResultOf,
  type Status,
} from './messages.ts';
import type { Batch } from './record-fields.ts';
import type { AgentConnection } from './transport.ts';

const ITEMS_PER_VALUE = 400;
const ITEMS_PER_FILL = 200_000;

type Answer<T> = [T] extends [null] ? void : T;
export type Handlers = {
  [T in Exclude<CommandType, 'sync' | 'values' | 'loadPart'>]?: (
    command: CommandOf<T> & (T extends 'load' ? { recording: Batch } : unknown),
  ) => Answer<ResultOf<T>> | Promise<Answer<ResultOf<T>>>;
};

/** What a server offers: the agent in a page, or a recording with no app. */
export interface Served {
  readonly history: History;
  /** Changes whenever the history is replaced or loses its end, so that clients start again. */
  readonly epoch: string;
  readonly overlay?: Changes | undefined;
  readonly handlers: Handlers;
  status(): Status;
}

/** The answering end of one connection. */
export class ServerConnection implements AgentConnection {
  readonly #served: Served;
  readonly #send: (text: string) => void;
  readonly #onClose: () => void;
  #encoder = new BatchEncoder(ITEMS_PER_VALUE, true);
  #parts: HistoryParts | undefined;
  #sentTo = -1;
  #owesNotice = false;
  #closed = false;

  constructor(served: Served, send: (text: string) => void, onClose: () => void = () => {}) {
    this.#served = served;
    this.#send = send;
    this.#onClose = onClose;
  }

  receive(text: string): void {
    let request: v.InferOutput<typeof RequestSchema>;
    try {
      request = v.parse(RequestSchema, JSON.parse(text));
    } catch {
      // Without an id there is nobody to answer.
      return;
    }
    const { id } = request;
    const succeed = (result: unknown): void => this.post({ type: 'result', id, result: result ?? null });
    const fail = (error: unknown): void =>
      this.post({ type: 'error', id, message: error instanceof Error ? error.message : String(error) });
    try {
      const result = this.#answer(v.parse(CommandSchema, request.command));
      // Batches go out at once: the decoder needs them in the order in which they were written.
      if (isThenable(result)) result.then(succeed, fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }

  /** Says `changed` once per sync, so that a slow client makes nothing pile up. */
  notifyChanged(): void {
    if (!this.#owesNotice) return;
    this.#owesNotice = false;
    this.post({ type: 'changed' });
  }

  post(message: AgentMessage): void {
    if (!this.#closed) this.#send(JSON.stringify(message));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#onClose();
  }

  #answer(command: Command): unknown {
    if (command.type === 'sync') return this.#sync(command);
    if (command.type === 'values') {
      this.#encoder.values.fill(command.ids, ITEMS_PER_FILL);
      return this.#encoder.values.take();
    }
    if (command.type === 'loadPart') return void (this.#parts = HistoryParts.joined(this.#takeParts(), command.part));
    if (command.type === 'load')
      Object.assign(command, { recording: this.#takeParts() ?? malformed('no part of a history has come') });
    const handler = this.#served.handlers[command.type] as ((command: Command) => unknown) | undefined;
    if (!handler) throw new Error('This needs a running app, and only a recording is open.');
    return handler(command);
  }

  /** After a part that cannot be read, none are left. */
  #takeParts(): HistoryParts | undefined {
    const parts = this.#parts;
    this.#parts = undefined;
    return parts;
  }

  #sync(command: CommandOf<'sync'>): ResultOf<'sync'> {
    const { history, epoch, overlay } = this.#served;
    const after = command.onward ? this.#sentTo : command.after;
    const isCurrent = command.epoch === epoch && after >= history.first && after <= history.last;
    if (!isCurrent) this.#encoder = new BatchEncoder(ITEMS_PER_VALUE, true);
    const status = this.#served.status();
    const size = command.glimpse && !isCurrent && status.mode === 'live' ? history.head.views.size : 0;
    if (size > GLIMPSE_ABOVE) {
      const batch = this.#encoder.write({ checkpoint: glimpseOf(history), steps: [] });
      return { protocol: PROTOCOL, epoch: '', first: history.last, last: history.last, status, batch, glimpseOf: size };
    }
    const steps: Step[] = [];
    let number = isCurrent ? after : history.first;
    for (let records = 0; number < history.last && records < RECORDS_PER_BATCH;) {
      const step = history.step(++number)!;
      steps.push(step);
      records += recordsIn(step);
    }
    this.#owesNotice = true;
    const checkpoint = isCurrent ? undefined : history.checkpoint();
    const thinnedTo = history.thinnedTo > history.first ? history.thinnedTo : undefined;
    const batch = this.#encoder.write({ checkpoint, steps, thinnedTo, overlay });
    this.#sentTo = number;
    return { protocol: PROTOCOL, epoch, first: history.first, last: history.last, status, batch };
  }
}
