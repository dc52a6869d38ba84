import { fork } from 'node:child_process';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import * as v from 'valibot';
import type { RerunOrder, RerunReport } from '../../core/logs/background-rerun.ts';
import { checkSize } from '../../core/recording/faults.ts';

// The path holds for both this source file and its bundles, which are equally deep in the package.
const PROGRAM = new URL('../../dist/cli/background.js', import.meta.url);
const MAX_LINE = 10_000_000;

const OrderSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    // With no `=` in the path, no part of it can be read as the expression.
    logs: v.array(
      v.object({
        path: v.pipe(v.string(), v.regex(/^[^=]+$/)),
        line: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_LINE)),
        expression: v.string(),
      }),
    ),
    secrets: v.record(v.string(), v.string()),
  }),
);

export interface RerunJob {
  readonly bytes: Uint8Array;
  readonly order: RerunOrder;
  readonly url: string | undefined;
}

export interface RerunRules {
  /** Where the app runs. By default at the recording's own address, if this project's dev server is there. */
  readonly url?: string;
  /** Whether the user is known to have typed it. By default, whoever may post is trusted. */
  readonly wasTyped?: (expression: string) => boolean;
}

async function jobOf(request: IncomingMessage, { url, wasTyped }: RerunRules): Promise<RerunJob> {
  checkSize(Number(request.headers['content-length'] ?? Infinity));
  const body = await buffer(request);
  const end = body.indexOf('\n');
  const order = v.safeParse(OrderSchema, body.subarray(0, Math.max(end, 0)).toString());
  if (!order.success) throw new Error('That is no order for a rerun.');
  if (wasTyped && !order.output.logs.every(({ expression }) => wasTyped(expression)))
    throw new Error('The dev server runs only expressions that were typed since it started. Enter the log again.');
  return { bytes: body.subarray(end + 1), order: order.output, url };
}

/** Runs the panel's reruns one at a time, each in a process of its own, so that the server stays free. */
export class BackgroundReruns {
  #end: ((report?: RerunReport) => void) | undefined;

  /** For a request that has been let in. core/logs/background-rerun.ts describes it. */
  async answer(request: IncomingMessage, response: ServerResponse, rules: RerunRules = {}): Promise<void> {
    const lineOf = (report: RerunReport): string => `${JSON.stringify(report)}\n`;
    response.setHeader('content-type', 'application/x-ndjson');
    const job = await jobOf(request, rules).catch(
      (error: Error) => void response.end(lineOf({ error: error.message })),
    );
    if (!job || response.destroyed) return;
    this.#end?.({ error: 'Another panel has started a rerun.' });
    const child = fork(PROGRAM, {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const end = (report?: RerunReport): void => {
      if (this.#end !== end) return;
      this.#end = undefined;
      if (child.connected) child.disconnect();
      response.end(report && lineOf(report));
    };
    this.#end = end;
    child.on('message', (report: RerunReport) => {
      if (!('progress' in report)) end(report);
      else if (this.#end === end) response.write(lineOf(report));
    });
    child.on('error', ({ message }) => end({ error: `The rerun could not be started: ${message}` }));
    child.on('exit', () => end({ error: "The rerun ended early. The server's terminal may say why." }));
    response.on('close', () => end());
    child.send(job);
  }

  close(): void {
    this.#end?.({ error: 'The server has stopped.' });
  }
}
