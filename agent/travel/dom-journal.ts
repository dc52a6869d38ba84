import { attributeField, type Slot, type SlotChange, slotOf, TEXT } from './dom-slots.ts';
import { type Field, type FormListener, watchForms } from './form-fields.ts';
import { isOutsideApp, isOwnUi } from './own-ui.ts';
import { applyScrollPositions, SCROLL, watchScrolling } from './scroll-positions.ts';

const OBSERVED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  characterDataOldValue: true,
};
// Taken before our own tracking of side effects wraps it.
const NativeObserver = MutationObserver;
const CHANGE_BYTES = 120;
/** A removed element, with the framework's data on it. */
const ELEMENT_BYTES = 600;
/** A page that changes its DOM with no event at all still needs steps, or nothing could ever be folded. */
const MAX_SEGMENT_BYTES = 16 * 1024 * 1024;

/** Where a node stood; `parent` is null if it stood nowhere. */
interface Place {
  readonly node: Node;
  readonly parent: Node | null;
  readonly next: Node | null;
}

/** The DOM changes that lead to one step. */
interface Segment {
  readonly serial: number;
  step: number;
  readonly values: SlotChange[];
  /** Where nodes stood before each move, oldest first. */
  readonly moves: Place[];
  /** While undone: where they stood before each undoing, which leads back exactly whatever the journal missed. */
  redo: Place[];
  bytes: number;
}

export interface JournalListener extends FormListener {
  onOverflow(): void;
}

/**
 * Notes every change to the page's DOM, and undoes them on the very same nodes. No app code runs, so the past is
 * exact for any library, and the framework finds its DOM as it left it on the return.
 */
export class DomJournal {
  bytes = 0;
  /** The earliest step that can be shown. */
  first = 0;
  /** True while nodes are being moved: what the page does in response is not its own history. */
  isMoving = false;
  readonly #listener: JournalListener;
  readonly #displaced = new Set<Slot>();
  #observer: MutationObserver | undefined;
  #segments: Segment[] = [];
  #serial = 0;
  #current = this.#addSegment(1);
  /** How many segments, from the newest, are undone. */
  #undone = 0;
  #shown: number | undefined;
  #takenOut = new WeakSet<Node>();

  constructor(listener: JournalListener) {
    this.#listener = listener;
  }

  get isInPast(): boolean {
    return this.#shown !== undefined;
  }

  /** Starts with the first app, so that other pages pay nothing. A shadow root needs a call of its own. */
  observe(root: Node): void {
    if (!this.#observer) {
      const { guard } = this.#listener;
      this.#observer = new NativeObserver(
        guard((records) => {
          this.#note(records);
          this.#checkSize();
        }),
      );
      watchForms({
        ...this.#listener,
        onChange: (control, field, before, after, byUser) => {
          if (this.isMoving || isOutsideApp(control)) return;
          this.#noteValue(control, field, before);
          this.#listener.onChange(control, field, before, after, byUser);
        },
      });
      watchScrolling(
        () => this.isInPast,
        (element, before) => isOutsideApp(element) || this.#noteValue(element, SCROLL, before),
      );
    }
    this.#observer.observe(root, OBSERVED);
  }

  /** Asking right after a commit saves the browser's call, which costs more than noting a small change. */
  catchUp(): void {
    this.#drain();
    this.#checkSize();
  }

  /** Changes from here on lead to `step`; with `includeRecent`, so do those made earlier in this microtask. */
  startStep(step: number, includeRecent: boolean): void {
    if (this.#current.step === step) return;
    if (!includeRecent) this.#drain();
    if (this.#current.bytes === 0) return void (this.#current.step = step);
    this.#current = this.#addSegment(step);
    if (this.isInPast) this.#undone++;
  }

  hasChangesAfter(step: number): boolean {
    this.#drain();
    const { moves, values } = this.#current;
    return this.#current.step > step && (moves.length > 0 || values.some(({ slot }) => slot.field !== SCROLL));
  }

  /** Makes the page as it is now the page of `step`, the last one. */
  mergeInto(step: number): void {
    this.#drain();
    for (const segment of this.#segments) segment.step = Math.min(segment.step, step);
    this.first = Math.min(this.first, step);
  }

  foldTo(step: number): void {
    this.first = Math.max(this.first, step);
    if (this.#shown !== undefined && this.#shown < step) this.show(step);
    while (this.#segments.length > 1 && this.#segments[0]!.step <= step) this.bytes -= this.#segments.shift()!.bytes;
  }

  /** No step so far can be shown from the journal any more. Only in the present. */
  forgetAll(): void {
    this.#drain();
    this.first = this.#current.step;
    this.#segments = [];
    this.bytes = 0;
    this.#current = this.#addSegment(this.first);
  }

  /** Whether page code that changes this node's children would find them out of place. */
  affects(node: Node): boolean {
    return node.isConnected ? !isOutsideApp(node) && !isOwnShadow(node) : this.#takenOut.has(node.getRootNode());
  }

  /** Shows `step`, or the present. Returns whether elements were moved or restyled. */
  show(step: number | undefined): boolean {
    this.#drain();
    this.isMoving = true;
    try {
      const wanted = new Map<Slot, SlotChange | undefined>();
      const moves = this.#plan(step ?? Infinity, wanted);
      // Moving options and setting attributes can change a form field, so its present is read first.
      for (const slot of wanted.keys()) if (slot.field.late && !slot.displaced) this.#display(slot, undefined, true);
      for (const move of moves) move();
      const moved = moves.length > 0;
      const restyled = this.#write(wanted);
      if (moved || restyled) applyScrollPositions();
      return moved || restyled;
    } finally {
      this.#shown = step;
      if (step === undefined) this.#forgetDisplacement();
      this.#observer?.takeRecords();
      this.isMoving = false;
    }
  }

  #addSegment(step: number): Segment {
    const segment = { serial: ++this.#serial, step, values: [], moves: [], redo: [], bytes: 0 };
    this.#segments.push(segment);
    return segment;
  }

  #drain(): void {
    if (this.#observer && !this.isMoving) this.#note(this.#observer.takeRecords());
  }

  #checkSize(): void {
    if (this.#current.bytes > MAX_SEGMENT_BYTES && !this.isInPast) this.#listener.onOverflow();
  }

  #note(records: MutationRecord[]): void {
    for (let i = 0; i < records.length; i++) {
      const record = records[i]!;
      const { target, type } = record;
      if (isOutsideApp(target)) continue;
      if (type === 'characterData') this.#noteValue(target, TEXT, record.oldValue);
      else if (type === 'childList') this.#noteMoves(record);
      else this.#noteValue(target, attributeField(record.attributeNamespace, record.attributeName!), record.oldValue);
    }
    if (this.isInPast && records.length > 0) this.#observer?.takeRecords();
  }

  #noteValue(node: Node, field: Field, before: unknown): void {
    const slot = slotOf(node, field);
    const segment = this.#current;
    if (slot.latest?.segment !== segment.serial) {
      const change = {
        slot,
        before: slot.displaced ? slot.displaced.present : before,
        segment: segment.serial,
        next: undefined,
      };
      if (slot.latest) slot.latest.next = change;
      segment.values.push((slot.latest = change));
      this.#count(CHANGE_BYTES + (typeof before === 'string' ? before.length : 0));
    }
    // The page wrote while the past is shown: that is the present's value, and the past stays as it was.
    if (this.isInPast) this.#display(slot, slot.displaced ? slot.displaced.shown : before);
  }

  #noteMoves({ target, addedNodes, removedNodes, nextSibling }: MutationRecord): void {
    // In the past, moves are noted only after a return to the present. One that slipped through is left standing.
    if (this.isInPast) return;
    const { moves } = this.#current;
    // Undone in reverse: additions go first, then each removed node returns in front of the one after it.
    for (let i = 0; i < removedNodes.length; i++) {
      const node = removedNodes[i]!;
      if (isOwnUi(node)) continue;
      moves.push({ node, parent: target, next: removedNodes[i + 1] ?? nextSibling });
      const inside = node.isConnected ? -1 : node.firstChild ? (node as Element).getElementsByTagName('*').length : 0;
      this.#count(CHANGE_BYTES + (inside + 1) * ELEMENT_BYTES);
    }
    for (let i = 0; i < addedNodes.length; i++) {
      if (isOwnUi(addedNodes[i])) continue;
      moves.push({ node: addedNodes[i]!, parent: null, next: null });
      this.#count(CHANGE_BYTES);
    }
  }

  #count(bytes: number): void {
    this.#current.bytes += bytes;
    this.bytes += bytes;
  }

  /** Gives the moves to make, and gathers for each slot the change whose `before` it should show: none for the present. */
  #plan(step: number, wanted: Map<Slot, SlotChange | undefined>): (() => void)[] {
    const segments = this.#segments;
    const moves: (() => void)[] = [];
    for (; (segments[segments.length - this.#undone - 1]?.step ?? -1) > step; this.#undone++) {
      const segment = segments[segments.length - this.#undone - 1]!;
      for (const change of segment.values) wanted.set(change.slot, change);
      if (segment.moves.length > 0) moves.push(() => (segment.redo = this.#putAll(segment.moves)));
    }
    for (; this.#undone > 0 && segments[segments.length - this.#undone]!.step <= step; this.#undone--) {
      const segment = segments[segments.length - this.#undone]!;
      for (const change of segment.values) wanted.set(change.slot, change.next);
      if (segment.redo.length > 0) moves.push(() => this.#putAll(segment.redo.splice(0)));
    }
    return moves;
  }

  #putAll(places: Place[]): Place[] {
    return places.toReversed().map((place) => this.#put(place));
  }

  /** Returns where the node was. */
  #put({ node, parent, next }: Place): Place {
    const was = { node, parent: node.parentNode, next: node.nextSibling };
    if (!parent) {
      was.parent?.removeChild(node);
      this.#takenOut.add(node);
    } else if (!node.contains(parent)) {
      parent.insertBefore(node, next?.parentNode === parent ? next : null);
    }
    return was;
  }

  #write(wanted: Map<Slot, SlotChange | undefined>): boolean {
    let restyled = false;
    for (const late of [undefined, true]) {
      for (const [slot, change] of wanted) {
        if (slot.field.late !== late) continue;
        this.#display(slot, change?.before, !change);
        restyled ||= slot.field !== TEXT;
      }
    }
    return restyled;
  }

  #display(slot: Slot, value: unknown, isPresent = false): void {
    const { node, field } = slot;
    const current = field.read(node);
    // A value other than the one we put there is the page's own doing, and so the present.
    if (!slot.displaced || (!field.late && current !== slot.displaced.shown) || (field.late && !this.isMoving)) {
      slot.displaced = { present: current, shown: current };
    }
    this.#displaced.add(slot);
    const shown = isPresent ? slot.displaced.present : value;
    try {
      if (shown !== current) field.write(node, shown);
    } catch {
      // Trusted Types refuses a few attributes as plain text. They stay as they are.
    }
    slot.displaced.shown = field.read(node);
  }

  #forgetDisplacement(): void {
    for (const slot of this.#displaced) slot.displaced = undefined;
    this.#displaced.clear();
    this.#takenOut = new WeakSet();
  }
}

function isOwnShadow(node: Node): boolean {
  const root = node.getRootNode();
  return root instanceof ShadowRoot && isOutsideApp(root.host);
}
