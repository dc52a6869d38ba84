import { signal } from '@preact/signals';
import { type Finding, findingsAt } from '../../core/environment/findings.ts';
import { trail } from './follow.ts';
import type { Names } from './names.ts';
import type { Session } from './session.ts';

const DELAY_MS = 300;

/**
 * The likely mistakes that the Findings tab lists. Looking for them reads the whole tree, so it runs a while after a
 * change and never as part of one.
 */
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
    // Asks for source maps, which may show that a finding lies wholly inside a library and should be dropped.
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
