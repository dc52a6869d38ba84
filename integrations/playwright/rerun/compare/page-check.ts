import type { Client } from '../../../../core/client/client.ts';
import { usersViewOf } from '../../../../core/environment/owners.ts';
import { NONE } from '../../../../core/history/model.ts';
import { nameOf } from '../../../../core/history/names.ts';
import { usersLine, usersViewAt } from '../../../../core/rerun/blame.ts';
import { comparePages, type LineChange, sideText } from '../../../../core/rerun/compare-page.ts';
import type { Difference } from '../../../../core/rerun/difference.ts';
import { stepsAhead } from '../../../../core/rerun/unfinished-work.ts';
import type { PageLine, PageLines, RecordedLines } from '../../../../core/rerun/page-lines.ts';
import type { Pointer } from '../client/saved-page-reader.ts';
import {
  type BlamedDifference,
  type Check,
  type CheckMoment,
  type CheckParts,
  type Look,
  NO_DIFFERENCE,
} from './parts.ts';

/** A line that this many steps under way went on changing is an animation's, and may read anything. */
const FRAMES = 3;

/** What the recorded page was about to lose and to gain with no further input. */
interface Unsettled {
  readonly going: Set<string | undefined>;
  readonly coming: Set<string | undefined>;
  /** How many steps replaced a line. */
  replacements: number;
}

/** The page's accessibility tree, against that of the picture. */
export class PageCheck implements Check {
  readonly #parts: CheckParts;
  #unsettled: { moment: CheckMoment; lines: Unsettled } | undefined;

  constructor(parts: CheckParts) {
    this.#parts = parts;
  }

  async look(moment: CheckMoment, client: Client): Promise<Look> {
    const { player, rule } = this.#parts;
    const recorded = moment.hasPicture && !moment.isCutOff ? await this.#recordedAt(moment.step) : undefined;
    if (!recorded) return NO_DIFFERENCE;
    const now = JSON.parse(await player.call('page', recorded.leftOut)) as PageLines;
    let changes = comparePages(recorded, now, rule);
    if (changes.length === 0) return NO_DIFFERENCE;
    if (this.#unsettled?.moment !== moment)
      this.#unsettled = { moment, lines: await this.#unsettledAt(moment, recorded) };
    const unsettled = this.#unsettled.lines;
    changes = changes.flatMap((it) => withoutUnsettled(it, unsettled, moment) ?? []);
    const views = await player.call(
      'viewsOfLines',
      changes.map((it) => now.lines.indexOf(it.now[0]!)),
    );

    const differences = changes.map((change): Difference => {
      const text = sideText(change, 'now');
      const place = change.of === 'order' ? 'the order of the text' : 'the text';
      return { kind: 'text', place, recorded: sideText(change, 'recorded'), now: text && rule.reported(text) };
    });
    return {
      differences,
      conclude: async (wanted) => {
        await this.#followRenames(changes);
        const groups = new Map<string | null | undefined, object>();
        return differences.flatMap((difference, i) => {
          if (!wanted(difference)) return [];
          const blame = this.#blame(changes[i]!, views[i]!, moment, client);
          const group = groups.get(blame.view) ?? groups.set(blame.view, {}).get(blame.view);
          return { ...difference, ...blame, group };
        });
      },
    };
  }

  #recordedAt(step: number, pointer?: Pointer): Promise<RecordedLines> | undefined {
    const { recordedPages, recording } = this.#parts;
    return recordedPages.linesAt(recording.pictures ?? [], step, pointer);
  }

  async #unsettledAt(moment: CheckMoment, recorded: RecordedLines): Promise<Unsettled> {
    const unsettled: Unsettled = { going: new Set(), coming: new Set(), replacements: 0 };
    const note = (
      before?: PageLines,
      after?: PageLines,
      counts: (change: LineChange) => boolean = () => true,
    ): LineChange[] => {
      const changes = before && after ? comparePages(before, after, this.#parts.rule).filter(counts) : [];
      for (const change of changes) {
        unsettled.going.add(sideText(change, 'recorded'));
        unsettled.coming.add(sideText(change, 'now'));
      }
      return changes;
    };
    // The picture has the pointer where it was at some time of the step, and a style sheet may show what it is over.
    for (const pointer of ['nowhere', 'next', 'pressed next'] as const)
      note(recorded, await this.#recordedAt(moment.step, pointer));
    for (const { step, isUnderWay } of stepsAhead(this.#parts, moment)) {
      const rendered = new Set(step.views.map(({ id }) => id));
      // What other code than the framework adds has no step of its own, and stands in whichever came before it.
      const isUnrendered = (it: LineChange): boolean =>
        it.recorded.length === 0 && !rendered.has(it.now[0]!.view ?? NONE);
      const [before, after] = [await this.#recordedAt(step.number - 1), await this.#recordedAt(step.number)];
      const changes = note(before, after, (it) => isUnderWay || isUnrendered(it));
      unsettled.replacements += Number(changes.some((it) => it.recorded.length > 0 && it.now.length > 0));
    }
    return unsettled;
  }

  /** A control that reads otherwise today still takes the recorded inputs. */
  async #followRenames(changes: readonly LineChange[]): Promise<void> {
    for (const { recorded, now, of } of changes) {
      const [was, is] = [recorded[0], now[0]];
      if (!of && was && is && was.name !== is.name)
        await this.#parts.player.call('rename', was.role, was.name, is.name);
    }
  }

  #blame({ recorded }: LineChange, drawer: number, { step }: CheckMoment, { tree }: Client): Partial<BlamedDifference> {
    const { history } = this.#parts;
    const todays = tree.views.get(drawer);
    const recordedView = !todays && usersViewAt(history, history.findView(recorded[0]?.view ?? NONE), step);
    const namesake = recordedView && [...tree.views.values()].find((it) => nameOf(it) === nameOf(recordedView));
    const view = todays ? usersViewOf(tree, todays) : namesake || recordedView;
    if (!view || view.site?.origin?.library) return { view: null, viewId: todays?.id };
    const source = usersLine(view.site?.origin) ?? null;
    return {
      view: nameOf(view),
      viewId: (todays ?? (namesake || undefined))?.id,
      source,
      sourceIs: 'drawn by the view at',
    };
  }
}

/** What is left of a change without the lines that were going or coming anyway. */
function withoutUnsettled(
  change: LineChange,
  { going, coming, replacements }: Unsettled,
  { isAnimating }: CheckMoment,
): LineChange | undefined {
  const isAnimated = (lines: readonly PageLine[]): boolean => isAnimating && lines.every((it) => it.isAnimated);
  const wasGoing = change.recorded.length > 0 && going.has(sideText(change, 'recorded'));
  const isGoing = change.recorded.length === 0 || wasGoing || (change.now.length === 0 && isAnimated(change.recorded));
  const isComing =
    change.now.length === 0 || coming.has(sideText(change, 'now')) || (wasGoing && replacements >= FRAMES);
  if (isGoing && isComing) return undefined;
  return isComing && !change.of ? { recorded: change.recorded, now: [] } : change;
}
