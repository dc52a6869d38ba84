import { TEXT } from '../../core/picture/format.ts';
import { isElementSketch, isSameText, type Sketch } from './sketch.ts';

export interface Pair {
  readonly recorded: Sketch;
  readonly drawn: Sketch;
}

/** A pair of elements whose direct content differs. */
export interface Mismatch extends Pair {
  /** What only the recorded one has, and what only the drawn one has. */
  readonly had: string;
  readonly has: string;
  /** The drawn children that the recorded one did not have. */
  readonly extra: readonly Sketch[];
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
function isHidden({ name, attributes, isInTopLayer }: Sketch): boolean {
  if (name === 'defs' || attributes.has('hidden') || attributes.get('type') === 'hidden') return true;
  if (name === 'dialog' || attributes.has('popover')) return !attributes.has('open') && !isInTopLayer;
  return HIDING_STYLE.test(attributes.get('style') ?? '');
}

function contentOf(sketch: Sketch, counts: (sketch: Sketch) => boolean = () => true): string {
  if (sketch.name === TEXT) return sketch.text;
  if (isHidden(sketch) || !counts(sketch)) return '';
  if (GRAPHIC.test(sketch.name)) return `<${sketch.name}>`;
  const inside = joined(sketch.children, counts);
  return inside || (PAINTING_STYLE.test(sketch.attributes.get('style') ?? '') ? `<${sketch.name}>` : '');
}

function joined(sketches: readonly Sketch[], counts?: (sketch: Sketch) => boolean): string {
  return sketches
    .map((it) => contentOf(it, counts))
    .filter(Boolean)
    .join(' ');
}

const SIGNATURES: ((sketch: Sketch) => string)[] = [
  (it) => `${it.name} ${it.attributes.get('class')} ${contentOf(it)}`,
  (it) => `${it.name} ${contentOf(it)}`,
  (it) => `${it.name} ${it.attributes.get('class')}`,
  (it) => it.name,
];

/** For each recorded child, the drawn one that stands for it. */
function align(recorded: readonly Sketch[], drawn: readonly Sketch[]): (Sketch | undefined)[] {
  const isAlike = (it: Sketch, i: number): boolean =>
    it.name === drawn[i]!.name &&
    (recorded.length === 1 || it.attributes.get('class') === drawn[i]!.attributes.get('class'));
  if (recorded.length === drawn.length && recorded.every(isAlike)) return [...drawn];
  const partners: (Sketch | undefined)[] = recorded.map(() => undefined);
  const free = new Set(drawn);
  for (const signature of SIGNATURES) {
    const groups = new Map<string, Sketch[]>();
    for (const it of [...free].reverse()) {
      const id = signature(it);
      if (!groups.get(id)?.push(it)) groups.set(id, [it]);
    }
    for (const [i, it] of recorded.entries()) free.delete((partners[i] ??= groups.get(signature(it))?.pop())!);
  }
  return partners;
}

/** Finds where the content differs. `isShown` says whether a drawn element can be seen. */
export function compareSketches(
  recordedRoot: Sketch,
  drawnRoot: Sketch,
  isShown: (drawn: Sketch) => boolean,
): Comparison {
  const pairs: Pair[] = [];
  const mismatches: Mismatch[] = [];
  const compare = (recorded: Sketch, drawn: Sketch, isUnseen: boolean): void => {
    if (isElementSketch(drawn)) pairs.push({ recorded, drawn });
    // A textarea's text is only its default.
    if (recorded.isUnknown || recorded.name === 'textarea') return;
    isUnseen ||= isHidden(recorded) && isHidden(drawn);
    const partners = align(recorded.children, drawn.children);
    const matched = new Set<Sketch | undefined>();
    const missing = recorded.children.filter((child, i) => {
      const partner = partners[i];
      if (!partner || !isSameText(child.text, partner.text)) return true;
      matched.add(partner);
      if (child.name !== TEXT) compare(child, partner, isUnseen);
      return false;
    });
    const extra = drawn.children.filter((child) => !matched.has(child));
    const inOrder = (list: readonly (Sketch | undefined)[]): Sketch[] =>
      list.filter((it): it is Sketch => matched.has(it));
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
