import { after, inMicrotask } from '../../page/clock.ts';
import { trackOfRecord } from '../../journal/mutations.ts';
import type { PageRecord } from '../../journal/page-record.ts';
import type { PastListener } from '../../journal/page-watch.ts';
import type { Scope } from '../../journal/scopes.ts';
import type { Scroller } from '../../journal/scrolling.ts';
import { trackOf } from '../../journal/tracks.ts';
import { hostOf, isDocument, isNode, isTag, lineageOf, parentOrHost } from '../../page/nodes.ts';
import { bystanders, isOwnUi, standsAside } from '../../page/own-ui.ts';
import { unseenByObservers } from '../../side-effects/observers.ts';
import { StepDisplay, type ScrollAndSelection } from './step-display.ts';
import { silenceCustomElements } from './silence-custom-elements.ts';
import type { InexactElements } from './temporary-changes.ts';
import { changedWindowSettings } from './inexact-elements.ts';
import { InputBlocker } from '../input-blocker.ts';
import { keepPendingChangeEvent } from './pending-change-event.ts';
import { checkImagePolicy } from './show-canvases.ts';
import { UndoHistory } from './typing-undo.ts';
import { trapWrites } from './write-traps.ts';

/** Page code that answers each rewind with another change would otherwise keep the microtask queue busy for ever. */
const MAX_VISITS_PER_TASK = 50;

export interface RewindHooks {
  /** From leaving the present until the return is over. */
  readonly inPast: boolean;
  hold(retry: () => void): boolean;
  onBlockedClick(event: MouseEvent): void;
}

/**
 * Keeps the page on a past step. Not every update can be held (a root's render, a script's own DOM work), so such
 * code gets the present back for as long as it runs; the page is rewound again before the next paint.
 */
export class RewoundPage implements PastListener {
  readonly #page: PageRecord;
  readonly #traveller: RewindHooks;
  readonly #blocker: InputBlocker;
  #onLeave: (() => void) | undefined;
  #undoHistory: UndoHistory | undefined;
  #display: StepDisplay | undefined;
  #step: number | undefined;
  #untraps: (() => void)[] = [];
  #covered = { roots: new WeakSet<Scope>(), until: new AbortController() };
  #visits = 0;

  constructor(page: PageRecord, traveller: RewindHooks) {
    this.#page = page;
    this.#traveller = traveller;
    const onBlocked = page.guard((event: Event) => {
      // So that its scroll position is put back on the return to the present.
      if (event.type === 'scroll') page.scrollers.add(event.target as Scroller);
      if (event.type === 'click') traveller.onBlockedClick(event as MouseEvent);
    });
    this.#blocker = new InputBlocker(() => traveller.inPast, onBlocked);
    silenceCustomElements(window, () => page.isMoving);
    page.scopes.each((scope) => isDocument(scope) || this.#blocker.coverSlots(scope));
    page.scopes.eachRealm((realm) => {
      if (realm !== window) return silenceCustomElements(realm, () => page.isMoving);
      this.#onLeave = keepPendingChangeEvent(page);
      this.#undoHistory = new UndoHistory(page);
    });
  }

  /** The elements that are not as they were at the step shown. */
  get inexact(): InexactElements {
    return this.#display?.temporary.inexact ?? new Map();
  }

  get changedWindowSettings(): string[] {
    return this.#display ? changedWindowSettings(this.#display.past) : [];
  }

  /** Call it before leaving the present: a canvas may go on being drawn on, and needs its image then. */
  async prepareCanvases(): Promise<void> {
    const { canvases } = this.#page;
    canvases.keepAll();
    if (canvases.images.hasAny) await Promise.all([canvases.images.untilCompressed(), checkImagePolicy()]);
  }

  show(step: number | undefined): void {
    this.#step = step;
    this.#move(step);
  }

  /**
   * Removes the input blockers from shadow roots. Call it once the browser has sent all the events that the return set
   * off.
   */
  stopCovering(): void {
    this.#covered.until.abort();
    this.#covered = { roots: new WeakSet(), until: new AbortController() };
    this.#blocker.disturbed = new WeakSet();
  }

  /** Call it back in the present, while input is still blocked. Returns the fields in which undo is lost. */
  rebuildUndo(): Iterable<Element> {
    let lost: Iterable<Element> = [];
    this.#page.catchUp();
    this.#quietly(this.#page.guard(() => (lost = this.#undoHistory?.rebuild() ?? [])));
    return lost;
  }

  /** Call it before the journal forgets the steps up to `first`. */
  keepUpWith(first: number): void {
    if (this.#display && this.#step! < first) this.show(first);
  }

  visitPresent(): void {
    if (!this.#display || this.#page.isMoving) return;
    const { scrollAndSelection } = this.#display;
    const step = this.#step;
    this.#move(undefined);
    const rewind = this.#page.guard(() => {
      if (this.#step === undefined || this.#display) return;
      this.#step = Math.max(this.#step, this.#page.journal.first);
      this.#move(this.#step, this.#step === step ? scrollAndSelection : undefined);
    });
    if (this.#visits++ === 0) after(0, () => (this.#visits = 0));
    if (this.#visits > MAX_VISITS_PER_TASK) after(0, rewind);
    else inMicrotask(rewind);
  }

  beforeWrite(target: object): void {
    if (!isNode(target) || this.#affects(target)) this.visitPresent();
  }

  onMutations(records: MutationRecord[]): void {
    const { journal } = this.#page;
    const { markup, hiddenNodes } = this.#display!;
    const pages = records.filter(({ target }) => !standsAside(target) && !hiddenNodes.isHolder(target));
    for (const { target, addedNodes } of pages) {
      const isOverlay = (node: Node): boolean =>
        isTag(target, 'html') || (isTag(node, 'style') && hostOf(target) !== null);
      for (const node of addedNodes) if (isOverlay(node)) bystanders.add(node);
    }
    const moves = pages.filter((it) => [...it.addedNodes, ...it.removedNodes].some((node) => !standsAside(node)));
    this.#quietly(() => {
      const done = new Set();
      for (const record of pages.filter(({ type }) => type !== 'childList')) {
        const track = trackOfRecord(record);
        if (!done.has(track)) journal.note(track, markup.absorb(track, record.oldValue));
        done.add(track);
      }
      // Moves made in a way that has no trap, as through a `Range`, are taken back here and made in the present.
      for (const it of moves.toReversed()) replaceNodes(it, it.addedNodes, it.removedNodes);
    });
    if (moves.length === 0) return;
    this.visitPresent();
    this.#page.isMoving = true;
    try {
      for (const it of moves) replaceNodes(it, it.removedNodes, it.addedNodes);
    } finally {
      this.#page.isMoving = false;
    }
  }

  /** Whether page code that changes this node would find it in another state than the present's. */
  #affects(node: Node): boolean {
    const hiddenNodes = this.#display?.hiddenNodes;
    if (!hiddenNodes || !node.isConnected)
      return hiddenNodes !== undefined && this.#display!.past.tree.unsettled.has(node);
    const lineage = lineageOf(node, parentOrHost);
    return lineage.some((it) => hiddenNodes.isHolder(it)) || !lineage.some(isOwnUi);
  }

  #quietly(change: () => void): void {
    const page = this.#page;
    page.isMoving = true;
    try {
      unseenByObservers(change);
    } finally {
      page.started?.mutations.discardRecords();
      page.isMoving = false;
    }
  }

  #move(step: number | undefined, scrollAndSelection?: ScrollAndSelection): void {
    const page = this.#page;
    if (!page.started || (step === undefined && !this.#display)) return;
    page.readAll();
    this.#quietly(() => {
      for (const scope of page.scopes.list()) if (!isDocument(scope)) this.#cover(scope);
      if (step !== undefined) return (this.#display ?? this.#leave()).show(step, scrollAndSelection);
      this.#display?.end();
      for (const untrap of this.#untraps.splice(0)) untrap();
      this.#display = page.past = undefined;
    });
  }

  #leave(): StepDisplay {
    const page = this.#page;
    const display = new StepDisplay(page, {
      onDisturb: (node) => this.#blocker.disturbed.add(node),
      onRewrite: (field) => this.#undoHistory?.noteRewritten(field),
      onNewHolder: (holder) => {
        page.started!.mutations.observe(holder);
        this.#cover(holder);
      },
    });
    this.#onLeave?.();
    for (const [target, init] of display.animations.owedEvents) {
      this.#traveller.hold(() => target.dispatchEvent(new TransitionEvent('transitionend', init)));
    }
    const beforeStructure = page.guard((node: Node, args: unknown[]) => {
      if (page.isMoving || args.some(isOwnUi)) return node;
      const hidden = display.hiddenNodes.isHolder(node)
        ? args.filter(isNode).findLast((it) => it.parentNode === node)
        : undefined;
      if ([node, ...args.filter(isNode)].some((it) => this.#affects(it))) this.visitPresent();
      return hidden?.parentNode ?? node;
    });
    const beforeAttribute = page.guard((element?: Element, name?: unknown) => {
      if (!page.isMoving && (!element || display.past.changed(`@${String(name)}`).has(element))) this.visitPresent();
    });
    const beforeStyle = page.guard((element: Element) => {
      if (this.#display !== display || page.isMoving) return;
      page.catchUp();
      const track = trackOf(element, '@style');
      this.#quietly(() => display.markup.showPresent(track));
      inMicrotask(
        page.guard(
          () => this.#display === display && (page.catchUp(), this.#quietly(() => display.markup.show([track]))),
        ),
      );
    });
    const isRestyled = (element: Element): boolean => !page.isMoving && display.past.changed('@style').has(element);
    this.#untraps = page.scopes
      .documents()
      .map((it) => trapWrites(it.defaultView!, { beforeStructure, beforeAttribute, beforeStyle, isRestyled }));
    page.past = this;
    return (this.#display = display);
  }

  #cover(root: ShadowRoot): void {
    const { roots, until } = this.#covered;
    if (!roots.has(root)) this.#blocker.coverShadow(root, until.signal);
    roots.add(root);
  }
}

function replaceNodes({ target, nextSibling }: MutationRecord, out: NodeList, into: NodeList): void {
  for (const node of out) node.parentNode?.removeChild(node);
  for (const node of into) target.insertBefore(node, nextSibling?.parentNode === target ? nextSibling : null);
}
