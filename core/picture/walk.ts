import { isElementName, SHADOW_ROOT } from './format.ts';
import type { PaperNode, PaperPage } from './paper-page.ts';
import type { State } from './shown-css.ts';

/** Browsers stop nesting at 512 when they parse, and can crash on a tree that is much deeper. */
const MAX_DEPTH = 512;
const MAX_FRAMES = 200;
/** Elements whose children are not drawn. */
const CLOSED = /^(style|link|script|noscript|template|title|base|iframe|frame|frameset|object|embed|use|video|audio)$/i;

/** The nodes that are on the page at a step, each after the one that holds it. */
export interface Shown {
  /** Each with its parent, its host, or the frame whose root it is. */
  readonly holders: ReadonlyMap<PaperNode, PaperNode | undefined>;
  readonly isCut: boolean;
}

export function drawsChildren({ name, saved }: PaperNode): boolean {
  return name === SHADOW_ROOT || (isElementName(name) && !saved.standIn && !CLOSED.test(name));
}

export function shownNodes(paper: PaperPage): Shown {
  const holders = new Map<PaperNode, PaperNode | undefined>();
  let [isCut, frames] = [false, 0];
  const visit = (node: PaperNode, holder: PaperNode | undefined, depth: number): void => {
    if (holders.has(node)) return;
    if (depth > MAX_DEPTH || (node.name.toLowerCase() === 'iframe' && ++frames > MAX_FRAMES))
      return void (isCut = true);
    holders.set(node, holder);
    if (node.saved.standIn) return;
    const shadow = isElementName(node.name) ? paper.at(node.saved.shadow) : undefined;
    if (shadow?.name === SHADOW_ROOT) visit(shadow, node, depth + 1);
    const content = node.name === 'iframe' && !node.saved.namespace ? paper.at(node.get('content')) : undefined;
    if (content && isElementName(content.name)) visit(content, node, depth + 1);
    for (let child = drawsChildren(node) ? node.firstChild : undefined; child; child = child.next) {
      if (child.name !== SHADOW_ROOT) visit(child, node, depth + 1);
    }
  };
  if (isElementName(paper.root.name)) visit(paper.root, undefined, 0);
  return { holders, isCut };
}

/** The node and all that holds it, from the inside out. Empty if it is not on the page. */
export function lineageIn({ holders }: Shown, node: PaperNode | undefined): PaperNode[] {
  const lineage: PaperNode[] = [];
  for (let at = node; at && holders.has(at); at = holders.get(at)) lineage.push(at);
  return lineage;
}

/** The elements that matched `:hover`, `:focus` and their kin. */
export function statesIn(paper: PaperPage, shown: Shown): Map<PaperNode, State[]> {
  const page = paper.at(paper.root.saved.document);
  const states = new Map<PaperNode, State[]>();
  const add = (state: State, nodes: PaperNode[]): void => {
    for (const node of new Set(nodes)) states.set(node, [...(states.get(node) ?? []), state]);
  };
  const find = (within: PaperNode, test: (node: PaperNode) => boolean): PaperNode | undefined => {
    for (const child of within.children()) {
      const found = !shown.holders.has(child) ? undefined : test(child) ? child : find(child, test);
      if (found) return found;
    }
    return undefined;
  };
  // The node and its ancestors in the flat tree, where a slotted node's parent is its `slot`.
  const around = (node: PaperNode | undefined): PaperNode[] => {
    const lineage: PaperNode[] = [];
    for (let at = node; at && shown.holders.has(at) && lineage.length < 2 * MAX_DEPTH;) {
      lineage.push(at);
      const name: string = at.get('@slot') ?? '';
      const shadow = paper.at(at.parent?.saved.shadow);
      at =
        (shadow && find(shadow, (it) => it.name === 'slot' && (it.get('@name') ?? '') === name)) ??
        shown.holders.get(at);
    }
    return lineage;
  };
  const controlOf = (label: PaperNode): PaperNode | undefined => {
    const id = label.get('@for');
    if (id === null) return find(label, (it) => /^(input|select|textarea|button)$/.test(it.name));
    const scope = lineageIn(shown, label).find((it) => !it.parent);
    return scope && find(scope, (it) => it.get('@id') === id);
  };
  // A label's control also matches `:hover` and `:active` when the label does.
  const underPointer = (nodes: PaperNode[]): PaperNode[] =>
    nodes.flatMap((it) => (it.name === 'label' ? [it, controlOf(it) ?? it] : it));

  add('hover', underPointer(around(paper.at(page?.get('hovered')))));
  add('active', underPointer(around(paper.at(page?.get('pressed')))));
  const focus = page?.get('focus');
  const focused = lineageIn(shown, paper.at(focus?.element));
  add(
    'focus',
    focused.filter((_, i) => i === 0 || focused[i - 1]!.name === SHADOW_ROOT),
  );
  add('focus-visible', focus?.isVisible ? focused.slice(0, 1) : []);
  add('focus-within', around(focused[0]));
  return states;
}
