import { isPointerPassing } from '../../../core/causes/acts.ts';
import { Chains } from '../../../core/causes/cause-chain.ts';
import type { History } from '../../../core/history/history.ts';
import { blameFor, compareState, type StateComparison } from '../../../core/rerun/compare-state.ts';
import type { Likeness } from '../../../core/rerun/likeness.ts';
import type { Tape } from '../../../core/tape/format.ts';
import { formatPath } from '../../../core/value/diff.ts';
import { revive } from '../../../core/value/revive.ts';
import type { Session } from '../session.ts';
import { CALM, type Patience } from './patience.ts';
import { PageGoneError, type RemotePlayer } from './remote-player.ts';
import type { Report } from './report.ts';
import { TextJudge } from './text-judge.ts';

export interface JudgeParts {
  readonly history: History;
  readonly tape: Tape;
  readonly session: Session;
  readonly player: RemotePlayer;
  readonly patience: Patience;
  readonly likeness: Likeness;
  readonly report: Report;
}

/** Compares the page with the recording at each check, once the page has had its time to get there. */
export class Judge {
  readonly #parts: JudgeParts;
  readonly #text: TextJudge;
  /** What the page has been found to lack, and is no longer waited for. */
  readonly #absent = new Set<string>();
  #agreedAt = { recorded: -1, now: -1 };

  constructor(parts: JudgeParts) {
    this.#parts = parts;
    this.#text = new TextJudge(parts);
  }

  async check(moment: Tape['end'], isLast: boolean): Promise<void> {
    const { patience, report, session } = this.#parts;
    if (report.hasParted) return patience.rest(1);
    const look = async () => ({
      state: await this.#compareState(moment),
      text: await this.#text.compare(moment, isLast),
    });
    const { state, text } = await patience.insist(look, (it) => {
      if (it.state.differences.length > 0 || it.text.verdict === 'differs') return CALM.full;
      // Just short of the full wait, which would also fire timers: a renamed view is no reason for that.
      if (it.state.absent.some((name) => !this.#absent.has(name))) return CALM.full - 1;
      return it.text.verdict === 'same' ? 0 : CALM.brief;
    });
    if (state.differences.length > 0) return this.#reportState(state, moment.step);
    await this.#text.conclude(text, moment.step);
    if (report.hasParted) return;
    for (const name of state.absent) this.#absent.add(name);
    this.#agreedAt = { recorded: moment.step, now: session.client.history.last };
  }

  get notes(): string[] {
    const absent = [...this.#absent];
    const listed = absent.slice(0, 8).join(', ') + (absent.length > 8 ? ` and ${absent.length - 8} more` : '');
    const { first } = this.#parts.history;
    return [
      ...(absent.length > 0 ? [`Not compared at every input, because the page lacked them: ${listed}.`] : []),
      ...(first > 0 ? [`The recording's state starts at step ${first}. Before that only the text was compared.`] : []),
      ...this.#text.notes,
    ];
  }

  async #compareState(moment: Tape['end']): Promise<StateComparison> {
    const { history, session, likeness } = this.#parts;
    if (moment.step < history.first) return { differences: [], absent: [] };
    const result = await session.attempt(async (client) => {
      // Where a provider is written tells the app's providers from a library's.
      await session.resolver.resolve([...client.tree.views.values()].map(({ placement }) => placement));
      return compareState(this.#parts, moment, client, likeness);
    });
    if ('missing' in result) throw new PageGoneError();
    return result.value;
  }

  async #reportState({ differences }: StateComparison, step: number): Promise<void> {
    const { history, session, report } = this.#parts;
    await session.attempt(() => session.nameHistory());
    const blamed = differences.map((it) => ({ ...it, ...blameFor(it, history, step, session.client, this.#agreedAt) }));
    // State comes before the environment that is made of it, and an earlier step before a later. What was
    // wrong from the moment that its view mounted comes last.
    const rank = ({ own, change, recordedChange }: (typeof blamed)[number]): number =>
      (own.provider ? 2 ** 50 : 0) + (change?.step ?? (recordedChange ? 0 : 2 ** 40));
    blamed.sort((a, b) => rank(a) - rank(b));
    const { change, recordedChange } = blamed[0]!;
    const recordedRoot = recordedChange && Chains.of(history).chainOf(recordedChange.id)?.root;
    const root = (change && Chains.of(session.client.history).chainOf(change.id)?.root) ?? recordedRoot;
    // A response may arrive several inputs after the one that asked for it.
    const input = report.inputAt(recordedRoot?.kind === 'input' ? recordedRoot.time : Infinity, isPointerPassing(root));
    for (const { own, recorded, now, mismatch, source, sourceIs } of blamed) {
      report.add(
        { step, input, view: own.viewName, name: own.name, recorded: revive(recorded), now: revive(now), source },
        {
          place: own.name + formatPath(mismatch.path),
          ...report.contrast(mismatch.recorded, mismatch.now),
          sourceIs,
        },
      );
    }
  }
}
