import type { Client } from '../../../../core/client/client.ts';
import { blameState, compareState, type StateChange } from '../../../../core/rerun/compare-state.ts';
import { describeMismatch } from '../../../../core/rerun/difference-excerpts.ts';
import type { Difference } from '../../../../core/rerun/difference.ts';
import { revive } from '../../../../core/value/revive.ts';
import { type Check, type CheckMoment, type CheckParts, type Look, NO_DIFFERENCE } from './parts.ts';

const MAX_LISTED = 8;

/** The user's state and contexts. */
export class StateCheck implements Check {
  readonly #parts: CheckParts;
  /** What the page has been found to lack, and is no longer waited for. */
  readonly #absent = new Set<string>();
  #since = { recorded: -1, now: -1 };

  constructor(parts: CheckParts) {
    this.#parts = parts;
  }

  async look(moment: CheckMoment, client: Client): Promise<Look> {
    const { history, rule } = this.#parts;
    if (moment.step < history.first || moment.isCutOff) return NO_DIFFERENCE;
    // Where a provider is written tells the app's providers from a library's.
    await client.names.resolve([...client.tree.views.values()].map(({ placement }) => placement));
    const { changes, absent } = await compareState(this.#parts, moment, client, rule);
    const differences = changes.flatMap((it) => this.#differencesOf(it));
    return {
      differences,
      isIncomplete: absent.some((name) => !this.#absent.has(name)),
      conclude: async (wanted) => {
        const since = this.#since;
        this.#since = { recorded: moment.step, now: client.history.last };
        for (const name of absent) this.#absent.add(name);
        return differences.filter(wanted).map((difference) => {
          const state = difference.group as StateChange;
          const { change, recordedChange, ...blame } = blameState(state, history, moment.step, client, since);
          const viewId = (state.own.provider ?? state.own.view)?.id;
          return { ...difference, ...blame, viewId, event: change?.id, recordedEvent: recordedChange?.id };
        });
      },
    };
  }

  notes(): string[] {
    const absent = [...this.#absent];
    const more = absent.length > MAX_LISTED ? ` and ${absent.length - MAX_LISTED} more` : '';
    const listed = absent.slice(0, MAX_LISTED).join(', ') + more;
    return absent.length > 0 ? [`State that the page lacked was not compared at every input: ${listed}.`] : [];
  }

  #differencesOf(change: StateChange): Difference[] {
    const { rule } = this.#parts;
    const { own, recorded, now, mismatches } = change;
    return mismatches.map((mismatch) => ({
      kind: 'state',
      name: own.name,
      view: own.viewName,
      group: change,
      values: () => ({ recorded: revive(recorded), now: rule.withoutSecrets(revive(now)) }),
      ...describeMismatch(mismatch, (path) => own.name + path, rule),
    }));
  }
}
