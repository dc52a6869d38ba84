import { TEXT } from '../../core/picture/format.ts';
import { isElementSummary, isSameText, type NodeSummary } from './node-summary.ts';

export interface Pair {
  readonly recorded: NodeSummary;
  readonly drawn: NodeSummary;
}

/** A pair of elements whose direct content differs. */
export interface Mismatch extends Pair {
  /** What only the recorded one has, and what only the drawn one has. */
  readonly had: string;
  readonly has: string;
  /** The drawn children that the recorded one did not have. */
  readonly extra: readonly NodeSummary[];
}

export interface Comparison {
  /** The elements that stand for each other, from the outside in. */
  readonly pairs: Pair[];
  readonly mismatches: Mismatch[];
}

/** Elements that show something without any text. */
const GRAPHIC =
  /^(img|canvas|video|iframe|input|select|textarea|progress|meter|path|rect|circle|ellipse|line|poly\w+|use)$/;
const HIDING_STYLE =
  /display: ?none|visibility: ?hidden|opacity: ?0(;|$)|clip: ?rect\((0|1px)|clip-path: ?inset\((50|100)%|(top|left): ?-\d{4,}px/;
const PAINTING_STYLE = /(^|; ?)background/;

/** As far as the node's own markup tells: there are no computed styles for a recorded node. */
function isHidden({ name, attributes, isInTopLayer }: NodeSummary): boolean {
  if (name === 'defs' || attributes.has('hidden') || attributes.get('type') === 'hidden') return true;
  if (name === 'dialog' || attributes.has('popover')) return !attributes.has('open') && !isInTopLayer;
  return HIDING_STYLE.test(attributes.get('style') ?? '');
}

function contentOf(summary: NodeSummary, counts: (summary: NodeSummary) => boolean = () => true): string {
  if (summary.name === TEXT) return summary.text;
  if (isHidden(summary) || !counts(summary)) return '';
  if (GRAPHIC.test(summary.name)) return `<${summary.name}>`;
  const inside = joined(summary.children, counts);
  return inside || (PAINTING_STYLE.test(summary.attributes.get('style') ?? '') ? `<${summary.name}>` : '');
}

function joined(summaries: readonly NodeSummary[], counts?: (summary: NodeSummary) => boolean): string {
  return summaries
    .map((it) => contentOf(it, counts))
    .filter(Boolean)
    .join(' ');
}

const SIGNATURES: ((summary: NodeSummary) => string)[] = [
  (it) => `${it.name} ${it.attributes.get('class')} ${contentOf(it)}`,
  (it) => `${it.name} ${contentOf(it)}`,
  (it) => `${it.name} ${it.attributes.get('class')}`,
  (it) => it.name,
];

/** For each recorded child, the drawn one that stands for it. */
function align(recorded: readonly NodeSummary[], drawn: readonly NodeSummary[]): (NodeSummary | undefined)[] {
  const isAlike = (it: NodeSummary, i: number): boolean =>
    it.name === drawn[i]!.name &&
    (recorded.length === 1 || it.attributes.get('class') === drawn[i]!.attributes.get('class'));
  if (recorded.length === drawn.length && recorded.every(isAlike)) return [...drawn];
  const partners: (NodeSummary | undefined)[] = recorded.map(() => undefined);
  const free = new Set(drawn);
  for (const signature of SIGNATURES) {
    const groups = new Map<string, NodeSummary[]>();
    for (const it of [...free].reverse()) {
      const id = signature(it);
      if (!groups.get(id)?.push(it)) groups.set(id, [it]);
    }
    for (const [i, it] of recorded.entries()) free.delete((partners[i] ??= groups.get(signature(it))?.pop())!);
  }
  return partners;
}

/** Finds where the content differs. `isShown` says whether a drawn element can be seen. */
export function compareSummaries(
  recordedRoot: NodeSummary,
  drawnRoot: NodeSummary,
  isShown: (drawn: NodeSummary) => boolean,
): Comparison {
  const pairs: Pair[] = [];
  const mismatches: Mismatch[] = [];
  const compare = (recorded: NodeSummary, drawn: NodeSummary, isUnseen: boolean): void => {
    if (isElementSummary(drawn)) pairs.push({ recorded, drawn });
    // A textarea's text is only its default.
    if (recorded.isUnknown || recorded.name === 'textarea') return;
    isUnseen ||= isHidden(recorded) && isHidden(drawn);
    const partners = align(recorded.children, drawn.children);
    const matched = new Set<NodeSummary | undefined>();
    const missing = recorded.children.filter((child, i) => {
      const partner = partners[i];
      if (!partner || !isSameText(child.text, partner.text)) return true;
      matched.add(partner);
      if (child.name !== TEXT) compare(child, partner, isUnseen);
      return false;
    });
    const extra = drawn.children.filter((child) => !matched.has(child));
    const inOrder = (list: readonly (NodeSummary | undefined)[]): NodeSummary[] =>
      list.filter((it): it is NodeSummary => matched.has(it));
    const [then, now] = [inOrder(partners), inOrder(drawn.children)];
    const isReordered = then.some((it, i) => it !== now[i]);
    if (isUnseen || (!isReordered && isSameText(joined(missing), joined(extra))) || !isShown(drawn)) return;
    const isMoved = isReordered && joined(then, isShown) !== joined(now, isShown);
    const [had, has] = isMoved
      ? [joined(recorded.children), joined(drawn.children, isShown)]
      : [joined(missing), joined(extra, isShown)];
    if (!isSameText(had, has)) mismatches.push({ recorded, drawn, had, has, extra });
  };
  compare(recordedRoot, drawnRoot, false);
  return { pairs, mismatches };
}
