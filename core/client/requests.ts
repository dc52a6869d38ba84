import * as v from 'valibot';
import { type Command, type CommandType, RESULTS } from '../protocol/messages.ts';
import type { Transport } from '../protocol/transport.ts';

export class DisconnectedError extends Error {
  override name = 'DisconnectedError';
  override message = 'The connection to the page was lost.';
}

export interface Waiting {
  /** Runs as the answer arrives, so that batches are decoded in the order in which they were written. */
  accept(result: unknown): void;
  reject(error: unknown): void;
}

/** The commands that have been sent to an agent and await its answer. */
export class Requests {
  readonly #transport: Transport;
  readonly #waiting = new Map<number, Waiting>();
  #nextId = 1;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** `read` gets the result once it has been checked. */
  send<R>(command: Command, read: (result: unknown) => R): Promise<R> {
    return new Promise((resolve, reject) => {
      const id = this.#nextId++;
      const schema = (RESULTS as Partial<Record<CommandType, v.GenericSchema>>)[command.type] ?? v.null();
      this.#waiting.set(id, { accept: (result) => resolve(read(v.parse(schema, result))), reject });
      this.#transport.send(JSON.stringify({ id, command }));
    });
  }

  /** The request that an answer belongs to, which then waits no longer. */
  take(id: number): Waiting | undefined {
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    return waiting;
  }

  rejectAll(): void {
    for (const waiting of this.#waiting.values()) waiting.reject(new DisconnectedError());
    this.#waiting.clear();
  }
}
