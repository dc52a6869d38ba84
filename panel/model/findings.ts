import { signal } from '@preact/signals';
import { type Finding, findingsAt } from '../../core/findings.ts';
import { trail } from './follow.ts';
import type { Names } from './names.ts';
import type { Session } from './session.ts';

const DELAY_MS = 300;

/** Looking for findings reads the whole tree, so it trails the changes and never runs as part of one. */
export class Findings {
  readonly all = signal<readonly Finding[]>([]);

  readonly #session: Session;
  readonly #names: Names;

  constructor(session: Session, names: Names) {
    this.#session = session;
    this.#names = names;
  }

  /** Returns the function that stops looking. */
  start(): () => void {
    return trail([this.#session.revision], DELAY_MS, () => this.#look());
  }

  #look(): void {
    const { client, history, tree, step } = this.#session;
    if (client.glimpseOf !== undefined) return;
    const findings = findingsAt(history, tree, step);
    // Some may turn out to lie wholly inside a library.
    for (const finding of findings) {
      const views =
        finding.kind === 'default'
          ? finding.readers
          : finding.kind === 'unstable'
            ? tree.lineage(finding.provider.id)
            : [];
      this.#names.want([finding.key.site, ...views.map(({ site }) => site)]);
    }
    if (findings.length + this.all.value.length > 0) this.all.value = findings;
  }
}
