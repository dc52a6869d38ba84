import type { ViewId } from '../../core/history/model.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import { CONTROL_FIELDS } from '../journal/controls.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { sameData } from '../journal/tracks.ts';
import { hostOf } from '../page/nodes.ts';
import { compareSummaries, type Pair } from './compare-summaries.ts';
import { describeMismatch, type Difference } from './difference-notices.ts';
import { type Field, fieldsAmong } from './form-fields.ts';
import { isShown, lookingDifferent } from './style-differences.ts';
import type { UnrenderedState } from './unrendered-state.ts';
import { summarizePage } from './summarize-page.ts';
import type { NodeSummary } from './node-summary.ts';

export interface Check {
  readonly recorded: NodeSummary;
  /** Differences in content come first. */
  readonly differences: readonly Difference[];
  readonly fields: readonly Field[];
}

/** Compares the page as it is drawn with a recorded one, after `unrendered` has done what it can. */
export function checkPage(
  page: PageRecord,
  recorded: NodeSummary,
  viewAt: (node: Node) => ViewId,
  unrendered?: UnrenderedState,
): Check {
  const drawn = summarizePage(page);
  unrendered?.rootAttributes(recorded, drawn);
  const { pairs, mismatches } = compareSummaries(recorded, drawn, isShown);
  const fields = fieldsAmong(pairs);
  unrendered?.fields(fields);
  unrendered?.scrolling(pairs);
  unrendered?.openElements(pairs);

  const differenceOf = (pair: Pair, kind: Difference['kind'], describe: (tag: string) => string): Difference => {
    const element = hostOf(pair.drawn.node!) ?? (pair.drawn.node as Element);
    return { ...pair, element, view: viewAt(element), kind, detail: describe(`<${nodeLabel(element)}>`) };
  };
  const unfilled = fields.filter(
    (it) => !sameData(CONTROL_FIELDS[it.edit].read(it.control), it.wanted) && isShown(it.drawn),
  );
  const canvases = pairs.filter((it) => it.drawn.name === 'canvas' && isShown(it.drawn));
  const differences = [
    ...mismatches.map((it) => differenceOf(it, 'content', () => describeMismatch(it))),
    ...unfilled.map((it) => differenceOf(it, 'content', (tag) => `${tag} holds another value`)),
    ...lookingDifferent(page, pairs).map((it) =>
      differenceOf(it, 'look', (tag) => `${tag} has another place, size or style`),
    ),
    ...canvases.map((it) => differenceOf(it, 'canvas', (tag) => `${tag} shows what was last drawn on it`)),
  ];
  return { recorded, differences, fields };
}
