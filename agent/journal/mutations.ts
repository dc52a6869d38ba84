import { bytesOfTree } from '../page/held-bytes.ts';
import { isDocument, isElement } from '../page/nodes.ts';
import { isOwnUi, standsAside } from '../page/own-ui.ts';
import type { PageWatch } from './page-watch.ts';
import { attributeField, lastSeen, type Track, trackOf } from './tracks.ts';

const OBSERVED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  characterDataOldValue: true,
};
// Taken before our own tracking of side effects wraps it.
const NativeObserver = MutationObserver;
/** Each observed node costs the browser a little at every change, so only the latest removed ones stay observed. */
const MAX_REMOVED = 1_000;

export interface MutationListener {
  /** After a batch has been noted. */
  onBatch(): void;
  /** A document's root element has been replaced, or taken out. */
  onNewRoot(document: Document): void;
  /** An attribute or the children of an element have changed. */
  onElement(element: Element, record: MutationRecord): void;
}

const contentOf = (frame: Element): Element | null => lastSeen(frame, 'content');

/** For a record of an attribute or a text. */
export function trackOfRecord({ target, attributeName, attributeNamespace }: MutationRecord): Track {
  return trackOf(target, attributeName === null ? 'text' : attributeField(attributeName, attributeNamespace));
}

/** Notes changes of structure, attributes and text, in every scope. */
export class Mutations {
  readonly #watch: PageWatch;
  readonly #listener: MutationListener;
  readonly #observer: MutationObserver;
  /** A widget's `destroy` empties its element after the framework has removed it, and the past must show it whole. */
  #removed: WeakRef<Node>[] = [];

  constructor(watch: PageWatch, listener: MutationListener) {
    this.#watch = watch;
    this.#listener = listener;
    this.#observer = new NativeObserver(watch.guard((records) => this.#receive(records)));
    watch.takeRecords = () => this.#receive(this.#observer.takeRecords());
    watch.scopes.each((scope) => this.observe(scope));
  }

  observe(root: Node): void {
    this.#observer.observe(root, OBSERVED);
  }

  discardRecords(): void {
    this.#observer.takeRecords();
  }

  #receive(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const watch = this.#watch;
    if (watch.past) return watch.past.onMutations(records);
    const removed: Node[] = [];
    let hasNoted = false;
    for (let i = 0; i < records.length; i++) {
      const record = records[i]!;
      const { target, type } = record;
      if (type === 'characterData') watch.journal.note(trackOf(target, 'text'), record.oldValue);
      else if (type === 'attributes') {
        if (isOwnUi(target)) continue;
        watch.journal.note(trackOfRecord(record), record.oldValue);
      } else if (isDocument(target)) {
        if ([...record.addedNodes, ...record.removedNodes].some(isElement)) this.#listener.onNewRoot(target);
      } else if (!this.#noteMoves(record, removed)) continue;
      hasNoted = true;
      if (type !== 'characterData') this.#listener.onElement(target as Element, record);
    }
    if (removed.length > 0) this.#keepObserving(removed);
    if (hasNoted) this.#listener.onBatch();
  }

  /** Returns whether any of the nodes belonged to the page, and not to a tool's overlay. */
  #noteMoves({ target, addedNodes, removedNodes, nextSibling }: MutationRecord, removed: Node[]): boolean {
    const { journal } = this.#watch;
    const bytesBefore = journal.bytes;
    // Undone in reverse: additions go first, then each removed node returns in front of the one after it.
    for (let i = 0; i < removedNodes.length; i++) {
      const node = removedNodes[i]!;
      if (standsAside(node)) continue;
      const held = node.isConnected ? 0 : bytesOfTree(node, contentOf);
      journal.noteMove({ node, parent: target, next: removedNodes[i + 1] ?? nextSibling }, held);
      if (held > 0) removed.push(node);
    }
    for (let i = 0; i < addedNodes.length; i++) {
      if (!standsAside(addedNodes[i])) journal.noteMove({ node: addedNodes[i]!, parent: null, next: null });
    }
    return journal.bytes > bytesBefore;
  }

  #keepObserving(removed: Node[]): void {
    for (const node of removed.slice(-MAX_REMOVED)) {
      this.observe(node);
      this.#removed.push(new WeakRef(node));
    }
    if (this.#removed.length < 2 * MAX_REMOVED) return;
    // A MutationObserver has no `unobserve`: it can only disconnect from all its nodes at once.
    this.#observer.disconnect();
    this.#removed = this.#removed.slice(-MAX_REMOVED);
    for (const node of [...this.#watch.scopes.list(), ...this.#removed.flatMap((it) => it.deref() ?? [])]) {
      this.observe(node);
    }
  }
}
