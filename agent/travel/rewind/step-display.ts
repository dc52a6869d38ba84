import { selectionIn } from '../../journal/focus-and-pointer.ts';
import type { PageRecord } from '../../journal/page-record.ts';
import { scrollOf, type Scroller, scrollTo } from '../../journal/scrolling.ts';
import { lastSeen, sameData, type ValueOf } from '../../journal/tracks.ts';
import { isDrawerOpen } from '../../page/own-ui.ts';
import { TemporaryChanges } from './temporary-changes.ts';
import { forceStates, statesAt } from './show-pseudo-classes.ts';
import { ProtectedNodes } from './protected-nodes.ts';
import { findInexact } from './inexact-elements.ts';
import { HiddenNodes } from './hidden-nodes.ts';
import { Past } from './past-values.ts';
import { RemovedElements } from './removed-elements.ts';
import { ShownAdoptedSheets } from './show-adopted-sheets.ts';
import { ShownAnimations } from './show-animations.ts';
import { drawFocusRing, drawNativeHover, guardPanelFocus, moveFocus, select } from './show-focus-and-hover.ts';
import { showCanvases } from './show-canvases.ts';
import { ShownControls } from './show-controls.ts';
import { showCustomElements } from './show-custom-elements.ts';
import { ShownMarkup } from './show-markup.ts';
import { ShownSheets } from './show-sheets.ts';
import { ShownStructure } from './show-structure.ts';
import { ShownTopLayer } from './show-top-layer.ts';

/** How the user has scrolled the step shown, and what they have selected in it. */
export interface ScrollAndSelection {
  readonly scrolled: Map<Scroller, ValueOf<'scroll'>>;
  readonly selection: ValueOf<'selection'>;
}

export interface DisplayListener {
  /** The browser will send this node events for what travel did to it. */
  onDisturb(node: Node): void;
  /** Travel is about to set the field's text. */
  onRewrite(field: Element): void;
  onNewHolder(holder: ShadowRoot): void;
}

/**
 * Shows steps in the page, from leaving the present until the return. It keeps what the page had in the present, and runs the `Shown…` parts in
 * the right order, to show a step or to return.
 */
export class StepDisplay {
  readonly past: Past;
  readonly temporary = new TemporaryChanges();
  readonly hiddenNodes: HiddenNodes;
  readonly markup: ShownMarkup;
  readonly animations: ShownAnimations;
  readonly #page: PageRecord;
  readonly #removedElements: RemovedElements;
  readonly #structure: ShownStructure;
  readonly #controls: ShownControls;
  readonly #adopted: ShownAdoptedSheets;
  readonly #sheets: ShownSheets;
  readonly #topLayer: ShownTopLayer;

  constructor(page: PageRecord, listener: DisplayListener) {
    const scopes = page.scopes.list();
    const protectedNodes = new ProtectedNodes(scopes);
    const past = (this.past = new Past(page.journal));
    const onDisturb = (node: Node): void => listener.onDisturb(node);
    this.#page = page;
    this.#removedElements = new RemovedElements(page.scopes, onDisturb);
    this.hiddenNodes = new HiddenNodes((holder) => listener.onNewHolder(holder));
    this.markup = new ShownMarkup(past, protectedNodes, page.started!.images, onDisturb);
    this.animations = new ShownAnimations(scopes);
    this.#structure = new ShownStructure(past.tree, protectedNodes, this.hiddenNodes, this.#removedElements);
    this.#controls = new ShownControls(past, scopes, (field) => listener.onRewrite(field));
    this.#adopted = new ShownAdoptedSheets(past, page.scopes);
    this.#sheets = new ShownSheets(past, protectedNodes, this.#removedElements, this.temporary);
    this.#topLayer = new ShownTopLayer(past, onDisturb);
  }

  get scrollAndSelection(): ScrollAndSelection {
    const scrollers = this.#page.scrollers.list().filter((it) => it.isConnected);
    return {
      scrolled: new Map(scrollers.map((it) => [it, scrollOf(it)])),
      selection: selectionIn(document, this.#page.scopes),
    };
  }

  show(step: number, scrollAndSelection?: ScrollAndSelection): void {
    const { past, temporary } = this;
    const documents = this.#page.scopes.documents();
    const hasDrawer = isDrawerOpen();
    const giveFocusBack = guardPanelFocus(this.#page.scopes);
    // With the real focus in DevTools or in the in-page panel (the drawer), the step's focus is only drawn.
    const isFocusOurs = document.hasFocus() && !giveFocusBack;
    let scopes = this.#page.scopes.list();
    let imitatedModals: Element[] = [];
    this.#undoTemporary();
    const touched = past.moveTo(step);
    this.markup.notePresent(touched);
    this.#inOrder(
      () => this.#topLayer.closeSurplus(documents, hasDrawer),
      () => this.#structure.show(temporary),
      () => this.#adopted.show(temporary),
      () => (scopes = scopes.filter((scope) => scope.isConnected)),
      () => this.markup.show(touched, temporary),
      () => showCustomElements(past, this.#page.scopes, temporary),
      () => this.#controls.show(scopes, temporary),
      () => this.#sheets.show(scopes),
      () => (imitatedModals = this.#topLayer.openMissing(documents, hasDrawer ? temporary : undefined)),
      () => forceStates(statesAt(past, imitatedModals), scopes, temporary),
      () => showCanvases(past, scopes, temporary),
      () => this.#placeFocusAndSelection(isFocusOurs, scrollAndSelection),
      () => giveFocusBack?.(),
      () => drawFocusRing(past.valueOf(document, 'focus'), temporary),
      () => drawNativeHover(past.valueOf(document, 'hovered'), temporary),
      () => this.animations.show(past, scopes, temporary),
      () => this.animations.settle(scopes, false),
      () => this.#scroll(scrollAndSelection),
      () => findInexact(past, scopes, this.#removedElements, temporary.inexact),
    );
  }

  end(): void {
    const { scopes } = this.#page;
    const giveFocusBack = guardPanelFocus(scopes);
    this.#undoTemporary();
    this.past.moveTo(Infinity);
    this.#inOrder(
      () => this.#topLayer.closeSurplus(scopes.documents(), false),
      () => this.#structure.restore(),
      () => this.#adopted.show(this.temporary),
      () => this.markup.restore(),
      () => this.#controls.restore(),
      () => this.#topLayer.openMissing(scopes.documents()),
      () => this.#placeFocusAndSelection(!giveFocusBack),
      () => giveFocusBack?.(),
      () => this.animations.settle(scopes.list(), true),
      () => this.#scroll(),
    );
  }

  /** A part that fails is reported, and the others still run: the page must come back whole. */
  #inOrder(...parts: (() => unknown)[]): void {
    for (const part of parts) this.#page.guard(part)();
  }

  #undoTemporary(): void {
    this.#inOrder(...this.temporary.takeUndos(), () => this.#adopted.absorb());
  }

  #placeFocusAndSelection(withFocus: boolean, scrollAndSelection?: ScrollAndSelection): void {
    const { scopes } = this.#page;
    const focus = this.past.valueOf(document, 'focus');
    const selectAll = (): void => {
      for (const owner of scopes.documents()) {
        select(
          owner,
          scrollAndSelection && owner === document
            ? scrollAndSelection.selection
            : this.past.valueOf(owner, 'selection'),
          scopes,
        );
      }
    };
    // Each can move the other: a selection in an editor takes the focus, and focusing a field selects in it.
    selectAll();
    if (!withFocus) return;
    moveFocus(focus, scopes);
    selectAll();
  }

  #scroll(scrollAndSelection?: ScrollAndSelection): void {
    for (const scroller of this.#page.scrollers.list()) {
      if (!scroller.isConnected) continue;
      const position = scrollAndSelection?.scrolled.has(scroller)
        ? scrollAndSelection.scrolled.get(scroller)!
        : this.past.valueOf(scroller, 'scroll', lastSeen(scroller, 'scroll'));
      if (!sameData(position, scrollOf(scroller))) scrollTo(scroller, position);
    }
  }
}
