import type { ViewId } from '../../core/history/model.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import { CONTROL_FIELDS } from '../journal/controls.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { sameData } from '../journal/tracks.ts';
import { hostOf } from '../page/nodes.ts';
import { compareSketches, type Pair } from './compare.ts';
import { describeMismatch, type Difference } from './differences.ts';
import { type Field, fieldsAmong } from './fields.ts';
import { isShown, lookingDifferent } from './looks.ts';
import type { PutBack } from './put-back.ts';
import { sketchPage } from './sketch-page.ts';
import type { Sketch } from './sketch.ts';

export interface Check {
  readonly recorded: Sketch;
  /** Differences in content come first. */
  readonly differences: readonly Difference[];
  readonly fields: readonly Field[];
}

/** Compares the page as it is drawn with a recorded one, after `putBack` has done what it can. */
export function checkPage(
  page: PageRecord,
  recorded: Sketch,
  viewAt: (node: Node) => ViewId,
  putBack?: PutBack,
): Check {
  const drawn = sketchPage(page);
  putBack?.rootAttributes(recorded, drawn);
  const { pairs, mismatches } = compareSketches(recorded, drawn, isShown);
  const fields = fieldsAmong(pairs);
  putBack?.fields(fields);
  putBack?.scrolling(pairs);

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
