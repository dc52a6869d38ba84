import type { Picture, SavedNode } from './format.ts';
import { everBelow, rewritePicture } from './rewrite.ts';

/** An element with this attribute is left out of every picture. */
export const PRIVATE_ATTRIBUTE = 'data-strata-private';

/** The attributes that a left-out element keeps, so that the layout around it does not shift. */
const LAYOUT_FIELDS = new Set(['@class', '@id', '@style', '@width', '@height', '@hidden', '@slot', '@open', '@type']);

/** Takes out all that these elements held at any step. Each is left as a box, of the size given if there is one. */
export function leaveOut(picture: Picture, sizes: ReadonlyMap<number, readonly [number, number] | undefined>): Picture {
  if (sizes.size === 0) return picture;
  const inner = everBelow(picture, sizes.keys());
  const isGone = (index: number): boolean => inner.has(index) || sizes.has(index);
  const emptied = rewritePicture(picture, {
    value: (value, field, _, index) =>
      !isGone(index) || (!inner.has(index) && LAYOUT_FIELDS.has(field)) ? value : null,
    rule: (text, index) => (isGone(index) ? '' : text),
  });
  const nodes = emptied.nodes.map((node, index): SavedNode => {
    if (!isGone(index)) return node;
    return { ...node, standIn: { why: 'left out', size: sizes.get(index) } };
  });
  // Their changes are dropped too, since even the names of attributes can give something away.
  const changes = emptied.changes.map((it) => ({
    ...it,
    values: it.values.filter(({ target, field }) => !isGone(target.ref) || LAYOUT_FIELDS.has(field)),
  }));
  return { ...emptied, nodes, changes };
}
