import type { Ref, SavedChanges } from '../journal/entries.ts';
import type { Picture, SavedField, SavedNode, SavedValues } from './format.ts';

/**
 * A node or a style sheet of a picture as plain data ("on paper", not in the DOM), at the step that its `PaperPage` is
 * on.
 */
export class PaperNode {
  readonly index: number;
  readonly saved: SavedNode;
  readonly values: Map<string, unknown>;
  rules: string[] | undefined;
  parent: PaperNode | undefined;
  firstChild: PaperNode | undefined;
  lastChild: PaperNode | undefined;
  previous: PaperNode | undefined;
  next: PaperNode | undefined;
  /** Grows with each change to its values or rules. */
  version = 0;
  /** Grows with each change to its list of children. */
  arrangement = 0;

  constructor(index: number, saved: SavedNode) {
    this.index = index;
    this.saved = saved;
    this.values = new Map(saved.values && Object.entries(saved.values));
    this.rules = saved.rules?.slice();
  }

  get name(): string {
    return this.saved.name;
  }

  get<F extends SavedField>(field: F): SavedValues[F] | null {
    return (this.values.get(field) ?? null) as SavedValues[F] | null;
  }

  children(): PaperNode[] {
    const children: PaperNode[] = [];
    for (let child = this.firstChild; child; child = child.next) children.push(child);
    return children;
  }
}

/**
 * The journal entries of one step. Each holds the value that is not being shown, so swapping it with the node's both
 * undoes and redoes the change.
 */
interface Swaps {
  readonly step: number;
  readonly values: { readonly node: PaperNode; readonly field: string; other: unknown }[];
  readonly moves: { readonly node: PaperNode; parent: PaperNode | undefined; next: PaperNode | undefined }[];
  readonly splices: { readonly sheet: PaperNode; readonly index: number; other: readonly string[]; count: number }[];
}

/** The page of a picture at any of its steps, with no DOM. A jump costs what changed on the way. */
export class PaperPage {
  readonly picture: Picture;
  readonly nodes: readonly PaperNode[];
  readonly root: PaperNode;
  readonly #swaps: Swaps[];
  /** How many of the swaps are done. */
  #done: number;

  /** It starts as the page was saved. */
  constructor(picture: Picture) {
    this.picture = picture;
    this.nodes = picture.nodes.map((saved, index) => new PaperNode(index, saved));
    this.root = this.nodes[picture.root]!;
    for (const parent of this.nodes) for (const child of parent.saved.children ?? []) put(this.nodes[child]!, parent);
    this.#swaps = picture.changes.map((changes) => this.#swapsOf(changes));
    this.#done = this.#swaps.length;
  }

  at(ref: Ref | number | null | undefined): PaperNode | undefined {
    return this.nodes[(typeof ref === 'number' ? ref : ref?.ref) ?? -1];
  }

  moveTo(step: number): void {
    while ((this.#swaps[this.#done - 1]?.step ?? -Infinity) > step) swap(this.#swaps[--this.#done]!, true);
    while (this.#done < this.#swaps.length && this.#swaps[this.#done]!.step <= step)
      swap(this.#swaps[this.#done++]!, false);
  }

  #swapsOf({ step, values, moves, splices }: SavedChanges): Swaps {
    return {
      step,
      values: values.map(({ target, field, before }) => ({ node: this.at(target)!, field, other: before })),
      moves: moves.map(({ node, parent, next }) => ({
        node: this.at(node)!,
        parent: this.at(parent),
        next: this.at(next),
      })),
      splices: splices.map(({ sheet, index, removed, added }) => ({
        sheet: this.at(sheet)!,
        index,
        other: removed,
        count: added ?? Infinity,
      })),
    };
  }
}

function swap({ values, moves, splices }: Swaps, isBackward: boolean): void {
  const inTurn = <T>(entries: T[]): T[] => (isBackward ? entries.toReversed() : entries);
  for (const entry of inTurn(values)) {
    const { node, field, other } = entry;
    entry.other = node.values.get(field);
    if (other === null || other === undefined) node.values.delete(field);
    else node.values.set(field, other);
    node.version++;
  }
  for (const entry of inTurn(moves)) {
    const { node, parent, next } = entry;
    entry.parent = node.parent;
    entry.next = node.next;
    put(node, parent, next);
  }
  for (const entry of inTurn(splices)) {
    const { sheet, index, other, count } = entry;
    if (!sheet.rules) continue;
    const rest = sheet.rules.splice(index);
    entry.other = rest.splice(0, count);
    entry.count = other.length;
    for (const rule of other.concat(rest)) sheet.rules.push(rule);
    sheet.version++;
  }
}

/**
 * Moves a node, like `insertBefore`. No check for cycles is needed: a node has one parent at most, so a cycle that a
 * damaged file makes cannot be reached from the root.
 */
function put(node: PaperNode, parent: PaperNode | undefined, before?: PaperNode): void {
  const from = node.parent;
  if (from) {
    if (node.previous) node.previous.next = node.next;
    else from.firstChild = node.next;
    if (node.next) node.next.previous = node.previous;
    else from.lastChild = node.previous;
    from.arrangement++;
  }
  node.parent = node.previous = node.next = undefined;
  if (!parent) return;
  node.next = before?.parent === parent ? before : undefined;
  node.previous = node.next ? node.next.previous : parent.lastChild;
  node.parent = parent;
  if (node.previous) node.previous.next = node;
  else parent.firstChild = node;
  if (node.next) node.next.previous = node;
  else parent.lastChild = node;
  parent.arrangement++;
}
