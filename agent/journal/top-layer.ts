import type { Layer } from '../../core/journal/entries.ts';
import { isElement, isTag } from '../page/nodes.ts';
import { isOwnUi } from '../page/own-ui.ts';
import { focusedElement } from './focus-and-pointer.ts';
import type { PageWatch } from './page-watch.ts';

export const IN_TOP_LAYER = 'dialog:modal,:popover-open';

/** Notes each document's modal dialogs and popovers, in the order in which they opened. */
export function watchTopLayer(watch: PageWatch): void {
  /** The dialogs and popovers that are open or about to be, each with its opener. */
  const candidates = new Map<Element, Element | null>();
  const documents = new Set<Document>();
  /** A listener of `beforetoggle` may open a step before the element has opened. */
  let opening: Element | undefined;

  const expect = (element: Element, opener: Element | null): void => {
    if (isOwnUi(element)) return;
    candidates.delete(element);
    candidates.set(element, opener);
    documents.add(element.ownerDocument);
  };
  const read = (): void => {
    if (documents.size === 0) return;
    const all: Layer<Element>[] = [];
    for (const [element, opener] of candidates) {
      if (element.matches(IN_TOP_LAYER)) all.push({ element, isModal: element.matches(':modal'), opener });
      else if (element !== opening) candidates.delete(element);
    }
    for (const owner of documents) {
      const layers = all.filter(({ element }) => element.ownerDocument === owner);
      watch.journal.set(owner, 'layers', layers.length > 0 ? layers : null);
      if (candidates.size === 0) documents.delete(owner);
    }
  };

  watch.scopes.each((scope) => scope.querySelectorAll(IN_TOP_LAYER).forEach((element) => expect(element, null)));
  // Closing is looked for at each step, because a layer that leaves the document closes with no event.
  watch.readAtEachStep(read);
  watch.listen<ToggleEvent & { source?: Element | null }>('beforetoggle', (element, { newState, source }) => {
    if (newState !== 'open' || !isElement(element)) return;
    const isDialog = isTag(element, 'dialog') && !element.popover;
    expect(element, isDialog ? focusedElement(watch.scopes) : (source ?? null));
    opening = element;
  });
  watch.listen('toggle', (element) => element === opening && (opening = undefined));
  watch.scopes.eachRealm(({ HTMLDialogElement, HTMLElement }) => {
    watch.trap(HTMLDialogElement.prototype, 'showModal', {
      before: (dialog) => dialog.open || expect(dialog, focusedElement(watch.scopes)),
    });
    watch.trap(HTMLDialogElement.prototype, 'show, close, requestClose', {});
    watch.trap(HTMLElement.prototype, 'showPopover, hidePopover, togglePopover', {});
  });
}
