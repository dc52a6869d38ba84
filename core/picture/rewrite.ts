import type { Picture, SavedNode } from './format.ts';

/** Each function is also told whose part it is given. */
export interface PictureRewriter {
  /** For a value at saving, and for each earlier one. Never given null; may answer with it. */
  value?(value: unknown, field: string, node: SavedNode, index: number): unknown;
  /** For a sheet's rules, present and removed, and for a document's fonts. */
  rule?(text: string, index: number): string;
}

/** A copy in which every value and rule of every step has been through the rewriter, oldest first. */
export function rewritePicture(picture: Picture, rewriter: PictureRewriter): Picture {
  const value = (it: unknown, field: string, index: number): unknown =>
    it === null || !rewriter.value ? it : rewriter.value(it, field, picture.nodes[index]!, index);
  const rules = (texts: readonly string[], index: number): readonly string[] =>
    rewriter.rule ? texts.map((text) => rewriter.rule!(text, index)) : texts;
  const changes = picture.changes.map(({ step, values, moves, splices }) => ({
    step,
    values: values.map((it) => ({ ...it, before: value(it.before, it.field, it.target.ref) })),
    moves,
    splices: splices.map((it) => ({ ...it, removed: rules(it.removed, it.sheet.ref) })),
  }));
  const nodes = picture.nodes.map((node, index): SavedNode => {
    const values = Object.entries(node.values ?? {})
      .map(([field, it]) => [field, value(it, field, index)] as const)
      .filter(([, it]) => it !== null);
    return {
      ...node,
      values: values.length > 0 ? Object.fromEntries(values) : undefined,
      rules: node.rules && rules(node.rules, index),
      fonts: node.fonts && rules(node.fonts, index),
    };
  });
  return { ...picture, nodes, changes };
}

/** For each node, all that stood directly in it at any step: children, a shadow root, a frame's document, sheets. */
export function everInside({ nodes, changes }: Picture): number[][] {
  const inside = nodes.map(({ children = [], shadow, document }) => children.concat(shadow ?? [], document ?? []));
  const addContent = (outer: number, field: string, value: unknown): void => {
    if (value && (field === 'content' || field === 'sheet')) inside[outer]!.push((value as { ref: number }).ref);
  };
  for (const [index, { values }] of nodes.entries()) {
    for (const field of ['content', 'sheet']) addContent(index, field, values?.[field]);
  }
  for (const { moves, values } of changes) {
    for (const { node, parent } of moves) if (parent) inside[parent.ref]!.push(node.ref);
    for (const { target, field, before } of values) addContent(target.ref, field, before);
  }
  return inside;
}

/** The nodes that were ever below one of `outer`, at any depth. */
export function everBelow(picture: Picture, outer: Iterable<number>): Set<number> {
  const inside = everInside(picture);
  const below = new Set([...outer].flatMap((index) => inside[index]!));
  for (const index of below) for (const inner of inside[index]!) below.add(inner);
  return below;
}
