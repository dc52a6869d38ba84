import type { Layer } from '../../../core/journal/entries.ts';
import type { Scope } from '../../journal/scopes.ts';
import { lastSeen } from '../../journal/tracks.ts';
import { IN_TOP_LAYER } from '../../journal/top-layer.ts';
import { UI_ATTRIBUTE } from '../../page/overlay.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

const LOOKALIKE = 'data-strata-modal';
/**
 * The styles that the browser gives a modal dialog and not a popover. In a `@layer`, they lose to the page's own rules.
 */
const MODAL_STYLE =
  `@layer{[${LOOKALIKE}]{padding:1em;max-width:calc(100% - 2em - 6px);max-height:calc(100% - 2em - 6px)}` +
  `[${LOOKALIKE}]::backdrop{background:#0000001a}}`;

/** Opens and closes dialogs and popovers until the top layer is that of a step. */
export class ShownTopLayer {
  readonly #past: Past;
  readonly #open = new Map<Document, Layer<Element>[]>();
  readonly #onToggle: (element: Element) => void;

  constructor(past: Past, onToggle: (element: Element) => void) {
    this.#past = past;
    this.#onToggle = onToggle;
  }

  /** Before nodes move: a modal dialog that is out of sight still makes the page inert. */
  closeSurplus(documents: Document[], avoidModals: boolean): void {
    for (const owner of documents) {
      const open = this.#open.get(owner) ?? lastSeen(owner, 'layers') ?? [];
      const wanted = this.#past.valueOf(owner, 'layers') ?? [];
      const differs = open.findIndex(
        ({ element, isModal }, i) =>
          element !== wanted[i]?.element || isModal !== wanted[i].isModal || (isModal && avoidModals),
      );
      const kept = differs < 0 ? open.length : differs;
      for (const { element } of open.slice(kept).reverse()) {
        this.#onToggle(element);
        if (element.matches(':modal')) (element as HTMLDialogElement).close();
        else if (element.matches(':popover-open')) (element as HTMLElement).hidePopover();
      }
      this.#open.set(owner, open.slice(0, kept));
    }
  }

  /**
   * Call it once nodes and attributes are in place. A modal dialog would make the in-page panel inert too, so with
   * `lookalikes` it is shown as a popover instead; those dialogs are returned.
   */
  openMissing(documents: Document[], lookalikes?: TemporaryChanges): Element[] {
    const imitated: Element[] = [];
    let hasOpened = false;
    for (const owner of documents) {
      const wanted = (this.#past.valueOf(owner, 'layers') ?? []).filter(({ element }) => element.isConnected);
      for (const { element, isModal, opener } of wanted) {
        if (element.matches(IN_TOP_LAYER)) continue;
        this.#onToggle(element);
        hasOpened = true;
        if (!isModal) showPopover(element as HTMLElement, opener);
        else if (!lookalikes) showModal(element as HTMLDialogElement, opener);
        else imitated.push(imitate(element as HTMLElement, lookalikes));
      }
      this.#open.set(owner, wanted);
    }
    if (hasOpened) raiseOwnLayers();
    return imitated;
  }
}

function showPopover(element: HTMLElement, source: Element | null): void {
  const show = element.showPopover.bind(element) as (options?: object) => void;
  if (element.popover) show(source ? { source } : undefined);
}

function showModal(dialog: HTMLDialogElement, opener: Element | null): void {
  dialog.removeAttribute('open');
  // When the app closes the dialog, the browser gives the focus to whatever had it at `showModal`.
  (opener as HTMLElement | null)?.focus({ preventScroll: true });
  dialog.showModal();
}

function imitate(dialog: HTMLElement, temporary: TemporaryChanges): Element {
  // Closing the real modal dialog removed its `open` attribute.
  dialog.setAttribute('open', '');
  temporary.setAttribute(dialog, 'popover', 'manual');
  temporary.setAttribute(dialog, LOOKALIKE);
  temporary.addRule(dialog.getRootNode() as Scope, MODAL_STYLE);
  dialog.showPopover();
  return dialog;
}

function raiseOwnLayers(): void {
  for (const layer of document.querySelectorAll<HTMLElement>(`[${UI_ATTRIBUTE}]:popover-open`)) {
    layer.hidePopover();
    layer.showPopover();
  }
}
