import { batch, computed, signal } from '@preact/signals';
import type { History } from '../../core/history/history.ts';
import type { InputProgress, RerunAnswer, RerunOrder } from '../../core/logs/background-rerun.ts';
import { unpackValue } from '../../core/protocol/value-codec.ts';
import { writeRecording } from '../../core/recording/write.ts';
import { MissingSecretsError, type Secrets } from '../../core/rerun/plan.ts';
import type { RerunLog } from '../../core/rerun/result.ts';
import { printable } from '../../core/text/printable.ts';
import type { Value } from '../../core/value/snapshot.ts';
import type { PanelModel } from '../model/panel-model.ts';
import type { Recordings } from '../recordings/recordings.ts';
import { orderRerun } from './order-rerun.ts';

export type Log = RerunOrder['logs'][number];

/** One pass over a line that has a log. */
export interface Logged extends Omit<RerunLog, 'value'> {
  /** Its place in the rerun's order. */
  readonly id: number;
  readonly log: Log;
  readonly history: History | undefined;
  readonly value: Value;
}

export interface Outcome extends Omit<RerunAnswer, 'logs' | 'loads'> {
  readonly logged: readonly Logged[];
  /** The logs that it ran with. */
  readonly logs: readonly Log[];
  /** For each history that was rerun, its number in the rerun and how far it went then. */
  readonly loads: ReadonlyMap<History, { readonly number: number; readonly last: number }>;
}

export function placeOf({ path, line }: Pick<Log, 'path' | 'line'>): string {
  return `${path}:${line}`;
}

/** The logs that the user has added, and the rerun in the background that gives their values and the lines that ran. */
export class Reruns {
  readonly logs = signal<readonly Log[]>([]);
  /** Set while one runs. It has no input before the first has been given. */
  readonly progress = signal<Partial<InputProgress> | undefined>(undefined);
  readonly error = signal<string | undefined>(undefined);
  /** The names of the masked input without which the rerun cannot start. */
  readonly missingSecrets = signal<readonly string[]>([]);
  /** The last one, while its history is the one on show. */
  readonly outcome = computed((): Outcome | undefined => {
    const outcome = this.#outcome.value;
    return outcome && this.#recordings.loads.all.some(({ history }) => outcome.loads.has(history))
      ? outcome
      : undefined;
  });
  readonly logged = computed((): readonly Logged[] => {
    const logs = this.logs.value;
    return this.outcome.value?.logged.filter(({ log }) => logs.includes(log)) ?? [];
  });
  hasStarted = false;

  readonly #panel: PanelModel;
  readonly #recordings: Recordings;
  readonly #outcome = signal<Outcome | undefined>(undefined);
  #secrets: Secrets = {};
  #running: AbortController | undefined;

  constructor(panel: PanelModel, recordings: Recordings) {
    this.#panel = panel;
    this.#recordings = recordings;
  }

  /** For where no server runs the rerun, or it has failed. */
  get command(): string {
    const quoted = (text: string): string => `'${printable(text).replaceAll("'", String.raw`'\''`)}'`;
    const logs = this.logs.value.map((log) => `--log ${quoted(`${placeOf(log)}=${log.expression}`)}`);
    return ['npx strata rerun FILE', ...(logs.length > 0 ? logs : ["--log 'cart.tsx:20=total'"])].join(' ');
  }

  /** A line has one log. An empty expression removes it. */
  async setLog(log: Log): Promise<void> {
    if (log.expression) (await import('../../core/logs/log-request.ts')).checkExpression(log.expression);
    const others = this.logs.peek().filter((it) => placeOf(it) !== placeOf(log));
    this.logs.value = log.expression ? [...others, log] : others;
    if (log.expression) this.start();
  }

  /** They are kept only while the panel is open. */
  giveSecrets(secrets: Secrets): void {
    this.#secrets = { ...this.#secrets, ...secrets };
    this.start();
  }

  /** Takes the place of one that is running. */
  start(): void {
    if (!this.#panel.home.rerunServer) return;
    this.cancel();
    this.hasStarted = true;
    const running = (this.#running = new AbortController());
    batch(() => {
      this.progress.value = {};
      this.error.value = undefined;
      this.missingSecrets.value = [];
    });
    void this.#run(running.signal)
      .catch((error: Error) => {
        if (running.signal.aborted) return;
        if (error instanceof MissingSecretsError) this.missingSecrets.value = error.names;
        else this.error.value = error.message;
      })
      .finally(() => this.#running === running && this.cancel());
  }

  cancel(): void {
    this.#running?.abort();
    this.#running = undefined;
    this.progress.value = undefined;
  }

  async #run(abort: AbortSignal): Promise<void> {
    const { loads, masking } = this.#recordings;
    const logs = this.logs.peek();
    const address = await this.#panel.home.rerunServer!.address();
    const gathered = await loads.gather(masking);
    const listed = loads.all.map(({ history }) => ({ history, last: history.last }));
    const recording = await writeRecording(gathered.loads, {
      ...masking,
      // With a listener, writing pauses so that the panel is drawn.
      onProgress() {},
    });
    abort.throwIfAborted();

    const order = { logs, secrets: this.#secrets };
    const answer = await orderRerun(address, order, recording, abort, (it) => (this.progress.value = it));
    // A recording that would be too large lacks the oldest loads.
    const rerun = listed.slice(-answer.loads);
    const first = answer.loads - rerun.length + 1;
    const logged = answer.logs.flatMap((it, id): Logged[] => {
      const log = logs.find((own) => placeOf(own) === it.at);
      const history = rerun[(it.load ?? 1) - first]?.history;
      return log ? [{ ...it, id, log, history, value: unpackValue(it.value) }] : [];
    });
    const numbered = rerun.map(({ history, last }, i) => [history, { number: first + i, last }] as const);
    this.#outcome.value = { ...answer, logs, logged, loads: new Map(numbered) };
  }
}
