import { selectionIn } from '../../journal/attention.ts';
import type { PageRecord } from '../../journal/page-record.ts';
import { scrollOf, type Scroller, scrollTo } from '../../journal/scrolling.ts';
import { lastSeen, sameData, type ValueOf } from '../../journal/tracks.ts';
import { isDrawerOpen } from '../../page/own-ui.ts';
import { Dressing } from './dressing.ts';
import { forceStates, statesAt } from './forced-states.ts';
import { Fragile } from './fragile.ts';
import { findGaps } from './gaps.ts';
import { Parking } from './parking.ts';
import { Past } from './past.ts';
import { Revival } from './revival.ts';
import { ShownAdopted } from './show-adopted.ts';
import { ShownAnimations } from './show-animations.ts';
import { drawFocusRing, drawNativeHover, guardPanelFocus, moveFocus, select } from './show-attention.ts';
import { ShownControls } from './show-controls.ts';
import { showCustomElements } from './show-elements.ts';
import { ShownMarkup } from './show-markup.ts';
import { ShownSheets } from './show-sheets.ts';
import { ShownStructure } from './show-structure.ts';
import { ShownTopLayer } from './show-top-layer.ts';

/** How the user has scrolled the step shown, and what they have selected in it. */
export interface Outlook {
  readonly scrolled: Map<Scroller, ValueOf<'scroll'>>;
  readonly selection: ValueOf<'selection'>;
}

export interface AbsenceListener {
  /** The browser will send this node events for what travel did to it. */
  onDisturb(node: Node): void;
  onNewLot(lot: ShadowRoot): void;
}

/**
 * One unbroken stay of the page in the past. It keeps what the page had in the present, and runs the `Shown…` parts in
 * the right order, to show a step or to return.
 */
export class Absence {
  readonly past: Past;
  readonly dressing = new Dressing();
  readonly parking: Parking;
  readonly markup: ShownMarkup;
  readonly animations: ShownAnimations;
  readonly #page: PageRecord;
  readonly #revival: Revival;
  readonly #structure: ShownStructure;
  readonly #controls: ShownControls;
  readonly #adopted: ShownAdopted;
  readonly #sheets: ShownSheets;
  readonly #topLayer: ShownTopLayer;

  constructor(page: PageRecord, listener: AbsenceListener) {
    const scopes = page.scopes.list();
    const fragile = new Fragile(scopes);
    const past = (this.past = new Past(page.journal));
    const onDisturb = (node: Node): void => listener.onDisturb(node);
    this.#page = page;
    this.#revival = new Revival(page.scopes, onDisturb);
    this.parking = new Parking((lot) => listener.onNewLot(lot));
    this.markup = new ShownMarkup(past, fragile, page.started!.images, onDisturb);
    this.animations = new ShownAnimations(scopes);
    this.#structure = new ShownStructure(past.tree, fragile, this.parking, this.#revival);
    this.#controls = new ShownControls(past, scopes);
    this.#adopted = new ShownAdopted(past, page.scopes);
    this.#sheets = new ShownSheets(past, fragile, this.#revival, this.dressing);
    this.#topLayer = new ShownTopLayer(past, onDisturb);
  }

  get outlook(): Outlook {
    const scrollers = this.#page.scrollers.list().filter((it) => it.isConnected);
    return {
      scrolled: new Map(scrollers.map((it) => [it, scrollOf(it)])),
      selection: selectionIn(document, this.#page.scopes),
    };
  }

  show(step: number, outlook?: Outlook): void {
    const { past, dressing } = this;
    const documents = this.#page.scopes.documents();
    const hasDrawer = isDrawerOpen();
    const giveFocusBack = guardPanelFocus(this.#page.scopes);
    // With the real focus in DevTools or in the in-page panel (the drawer), the step's focus is only drawn.
    const isFocusOurs = document.hasFocus() && !giveFocusBack;
    let scopes = this.#page.scopes.list();
    let imitatedModals: Element[] = [];
    this.#strip();
    const touched = past.moveTo(step);
    this.markup.notePresent(touched);
    this.#inOrder(
      () => this.#topLayer.closeSurplus(documents, hasDrawer),
      () => this.#structure.show(dressing),
      () => this.#adopted.show(dressing),
      () => (scopes = scopes.filter((scope) => scope.isConnected)),
      () => this.markup.show(touched, dressing),
      () => showCustomElements(past, this.#page.scopes, dressing),
      () => this.#controls.show(scopes, dressing),
      () => this.#sheets.show(scopes),
      () => (imitatedModals = this.#topLayer.openMissing(documents, hasDrawer ? dressing : undefined)),
      () => forceStates(statesAt(past, imitatedModals), scopes, dressing),
      () => this.#placeAttention(isFocusOurs, outlook),
      () => giveFocusBack?.(),
      () => drawFocusRing(past.valueOf(document, 'focus'), dressing),
      () => drawNativeHover(past.valueOf(document, 'hovered'), dressing),
      () => this.animations.show(past, scopes, dressing),
      () => this.animations.settle(scopes, false),
      () => this.#scroll(outlook),
      () => findGaps(past, scopes, this.#revival, dressing.gaps),
    );
  }

  end(): void {
    const { scopes } = this.#page;
    const giveFocusBack = guardPanelFocus(scopes);
    this.#strip();
    this.past.moveTo(Infinity);
    this.#inOrder(
      () => this.#topLayer.closeSurplus(scopes.documents(), false),
      () => this.#structure.restore(),
      () => this.#adopted.show(this.dressing),
      () => this.markup.restore(),
      () => this.#controls.restore(),
      () => this.#topLayer.openMissing(scopes.documents()),
      () => this.#placeAttention(!giveFocusBack),
      () => giveFocusBack?.(),
      () => this.animations.settle(scopes.list(), true),
      () => this.#scroll(),
    );
  }

  /** A part that fails is reported, and the others still run: the page must come back whole. */
  #inOrder(...parts: (() => unknown)[]): void {
    for (const part of parts) this.#page.guard(part)();
  }

  #strip(): void {
    this.#inOrder(...this.dressing.takeUndos(), () => this.#adopted.absorb());
  }

  #placeAttention(withFocus: boolean, outlook?: Outlook): void {
    const { scopes } = this.#page;
    const focus = this.past.valueOf(document, 'focus');
    const selectAll = (): void => {
      for (const owner of scopes.documents()) {
        select(
          owner,
          outlook && owner === document ? outlook.selection : this.past.valueOf(owner, 'selection'),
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

  #scroll(outlook?: Outlook): void {
    for (const scroller of this.#page.scrollers.list()) {
      if (!scroller.isConnected) continue;
      const position = outlook?.scrolled.has(scroller)
        ? outlook.scrolled.get(scroller)!
        : this.past.valueOf(scroller, 'scroll', lastSeen(scroller, 'scroll'));
      if (!sameData(position, scrollOf(scroller))) scrollTo(scroller, position);
    }
  }
}
