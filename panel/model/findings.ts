import { batch, signal } from '@preact/signals';
import type { EventRecord } from '../../core/history/model.ts';
import type { Finding } from '../../core/query/findings/finding.ts';
import { errorsIn, findingsOf } from '../../core/query/findings/findings.ts';
import { trail } from './follow.ts';
import type { Session } from './session.ts';

const DELAY_MS = 300;
/** In a long history, looking takes at most about this share of the panel's time. */
const REST_PER_WORK = 20;

/**
 * The likely mistakes that the Findings tab lists, and the errors that the toolbar counts. Looking for them reads the
 * whole history, so it runs a while after a change and never as part of one.
 */
export class Findings {
  readonly all = signal<readonly Finding[]>([]);
  readonly errors = signal<readonly EventRecord[]>([]);

  readonly #session: Session;
  #delay = DELAY_MS;
  /** What the findings were worked out from. Moving through the steps changes none of it. */
  #basis: readonly unknown[] = [];

  constructor(session: Session) {
    this.#session = session;
  }

  /** Returns the function that stops looking. */
  start(): () => void {
    return trail(
      [this.#session.revision],
      () => this.#delay,
      () => this.#look(),
    );
  }

  #look(): void {
    const { client, history, fetched } = this.#session;
    const basis = [history, history.first, history.step(history.last), fetched.peek()];
    if (client.glimpseOf !== undefined || basis.every((it, i) => it === this.#basis[i])) return;
    this.#basis = basis;
    const start = performance.now();
    const [findings, errors] = [findingsOf(this.#session), errorsIn(history)];
    this.#delay = Math.max(DELAY_MS, (performance.now() - start) * REST_PER_WORK);
    batch(() => {
      if (findings.length + this.all.value.length > 0) this.all.value = findings;
      if (errors.length + this.errors.value.length > 0) this.errors.value = errors;
    });
  }
}
