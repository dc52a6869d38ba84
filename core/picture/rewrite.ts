import type { Picture, SavedNode } from './format.ts';

/** Each function is also given the index of the node that the value or rule belongs to. */
export interface PictureRewriter {
  /** For a value at saving, and for each earlier one. Never given null; may answer with it. */
  value?(value: unknown, field: string, node: SavedNode, index: number): unknown;
  /** For a sheet's rules, present and removed, and for a document's fonts. */
  rule?(text: string, index: number): string;
}

/** A copy in which every value and rule of every step has been through the rewriter, oldest first. Nodes that stay the same are shared. */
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
    let values: Record<string, unknown> | undefined;
    let isChanged = false;
    for (const field in node.values) {
      const it = value(node.values[field], field, index);
      if (it !== null) (values ??= {})[field] = it;
      isChanged ||= it === null || it !== node.values[field];
    }
    if (!isChanged && !node.rules && !node.fonts && (values || !node.values)) return node;
    return {
      ...node,
      values,
      rules: node.rules && rules(node.rules, index),
      fonts: node.fonts && rules(node.fonts, index),
    };
  });
  return { ...picture, nodes, changes };
}

/** For each node, all that stood directly in it at any step: children, a shadow root, a frame's document, sheets. */
export function everInside({ nodes, changes }: Picture): number[][] {
  const inside = nodes.map(({ children, shadow, document }) => {
    const held = children?.slice() ?? [];
    if (shadow !== undefined) held.push(shadow);
    if (document !== undefined) held.push(document);
    return held;
  });
  const addContent = (outer: number, field: string, value: unknown): void => {
    if (value && (field === 'content' || field === 'sheet')) inside[outer]!.push((value as { ref: number }).ref);
  };
  nodes.forEach(({ values }, index) => {
    addContent(index, 'content', values?.content);
    addContent(index, 'sheet', values?.sheet);
  });
  for (const { moves, values } of changes) {
    for (const { node, parent } of moves) if (parent) inside[parent.ref]!.push(node.ref);
    for (const { target, field, before } of values) addContent(target.ref, field, before);
  }
  return inside;
}

/** The nodes that were ever below one of `outer`, at any depth. */
export function everBelow(picture: Picture, outer: Iterable<number>): Set<number> {
  const tops = [...outer];
  const inside = tops.length > 0 ? everInside(picture) : [];
  const below = new Set(tops.flatMap((index) => inside[index]!));
  for (const index of below) for (const inner of inside[index]!) below.add(inner);
  return below;
}
