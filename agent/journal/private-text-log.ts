import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import { isElement, isTag, lineageOf } from '../page/nodes.ts';
import type { Segment } from './journal.ts';
import type { PageWatch } from './page-watch.ts';
import { queryAll } from './scopes.ts';

const PRIVATE = `[${PRIVATE_ATTRIBUTE}]`;
const ATTRIBUTES = ['title', 'alt', 'aria-label'];
const FIELDS = new Set(['text', 'value', ...ATTRIBUTES.map((name) => `@${name}`)]);
const WITHOUT_TEXT = /^(script|style|template)$/;
const NOT_TYPED = /^(checkbox|radio|button|submit|reset|range)$/;
/** In characters. Past it, what was seen longest ago goes first. */
const MAX_LENGTH = 2_000_000;

/**
 * Each text that has stood in a private element, so that saving can mask it in state and responses too. It is read
 * from the journal when someone asks, or before the journal forgets it.
 */
export class PrivateTextLog {
  readonly #page: PageWatch;
  readonly #texts = new Set<string>();
  #length = 0;
  /** Nodes that have been inside a private element, and may have left it since. */
  readonly #inside = new WeakSet<Node>();
  /** The serial number of the first segment that may hold something new. */
  #unread = 0;

  constructor(page: PageWatch) {
    this.#page = page;
    page.journal.onDrop = page.guard((segments: readonly Segment[]) => this.#read(segments));
  }

  list(): string[] {
    const { journal, scopes } = this.#page;
    this.#page.takeRecords();
    for (const element of queryAll(scopes.list(), PRIVATE)) this.#addTree(element);
    this.#read(journal.segments);
    this.#unread = journal.current.serial;
    return [...this.#texts];
  }

  /** Newest first: a node has to be known as private before what it held earlier is met. */
  #read(segments: readonly Segment[]): void {
    const unread = segments.filter(({ serial }) => serial >= this.#unread).reverse();
    for (const { moves, values } of unread) {
      const outside = new Set<Node>();
      const isPrivate = (node: Node): boolean => {
        if (outside.has(node)) return false;
        if (lineageOf(node).some((it) => this.#inside.has(it) || (isElement(it) && it.hasAttribute(PRIVATE_ATTRIBUTE))))
          return true;
        outside.add(node);
        return false;
      };
      for (const { track } of values) if (track.field === `@${PRIVATE_ATTRIBUTE}`) this.#addTree(track.target as Node);
      for (const { node, parent } of moves.toReversed()) {
        if (!parent) continue;
        if (isPrivate(parent)) this.#addTree(node);
        else if (isElement(node) && !node.isConnected)
          for (const element of node.matches(PRIVATE) ? [node] : node.querySelectorAll(PRIVATE)) this.#addTree(element);
      }
      for (const { track, before } of values) {
        const target = track.target as Node;
        if (FIELDS.has(track.field) && isPrivate(target) && !WITHOUT_TEXT.test(target.parentElement?.localName ?? ''))
          this.#add(before);
      }
    }
  }

  #addTree(root: Node): void {
    const nodes = [root];
    for (const node of nodes) {
      this.#inside.add(node);
      if (node.nodeType === Node.TEXT_NODE) this.#add(node.nodeValue);
      if (isElement(node)) {
        if (WITHOUT_TEXT.test(node.localName)) continue;
        for (const name of ATTRIBUTES) this.#add(node.getAttribute(name));
        if ((isTag(node, 'input') || isTag(node, 'textarea')) && !NOT_TYPED.test(node.type)) this.#add(node.value);
        const inner = this.#page.scopes.shadowOf(node) ?? (isTag(node, 'iframe') && node.contentDocument?.body);
        if (inner) nodes.push(inner);
      }
      for (let child = node.firstChild; child; child = child.nextSibling) nodes.push(child);
    }
  }

  #add(text: unknown): void {
    if (typeof text !== 'string' || text.trim() === '') return;
    if (!this.#texts.delete(text)) this.#length += text.length;
    this.#texts.add(text);
    for (const oldest of this.#texts) {
      if (this.#length <= MAX_LENGTH) break;
      this.#texts.delete(oldest);
      this.#length -= oldest.length;
    }
  }
}
