import { type Scroller, scrollOf, scrollTo as scroll } from '../journal/scrolling.ts';
import { isElement } from '../page/nodes.ts';

/** The returned function gives the element or, if a replay has mounted its view again, the one in its place. */
function follow(element: Element): () => Element | undefined {
  const parent = element.parentElement;
  const index = parent ? [...parent.children].indexOf(element) : -1;
  const findParent = parent && follow(parent);
  return () => {
    const found = element.isConnected ? element : findParent?.()?.children[index];
    return found?.localName === element.localName ? found : undefined;
  };
}

/** Changing a text or a field's value moves the caret. */
function saveCaret(focused: Element | null): (focused: Element | undefined) => void {
  const { selectionStart, selectionEnd, isContentEditable } = (focused ?? {}) as HTMLInputElement;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = getSelection() ?? {};
  return (field) => {
    try {
      if (selectionStart != null) (field as HTMLInputElement).setSelectionRange(selectionStart, selectionEnd);
      else if (isContentEditable) getSelection()?.setBaseAndExtent(anchorNode!, anchorOffset, focusNode!, focusOffset);
    } catch {
      // The saved offsets may not fit the text after "continue from here".
    }
  };
}

/**
 * Saves where the user is: what a node loses when it leaves the document, and no attribute shows. That is the focus
 * and the caret, the top layer and scroll positions. The returned function puts them back, and itself returns one to
 * call after the held effects.
 */
export function saveUserPosition(scrollers: Scroller[]): () => () => void {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  const findFocused = focused && follow(focused);
  const restoreCaret = saveCaret(focused);
  const scrolled = scrollers
    .filter(isElement)
    .filter((it) => it.isConnected)
    .map((it) => [it, follow(it), scrollOf(it)] as const);
  const { scrollX: left, scrollY: top } = window;
  const modals = [...document.querySelectorAll<HTMLDialogElement>('dialog:modal')];
  const popovers = [...document.querySelectorAll<HTMLElement>(':popover-open')];
  return () => {
    for (const modal of modals) {
      if (!modal.isConnected || !modal.open || modal.matches(':modal')) continue;
      modal.removeAttribute('open');
      modal.showModal();
    }
    for (const popover of popovers) if (popover.isConnected && !popover.matches(':popover-open')) popover.showPopover();
    const field = findFocused?.();
    if (field instanceof HTMLElement && !field.matches(':focus')) field.focus({ preventScroll: true });
    restoreCaret(field);
    if (scrollX !== left || scrollY !== top) scrollTo({ left, top, behavior: 'instant' });
    for (const [element, , position] of scrolled) if (element.isConnected) scroll(element, position);
    // A virtual list scrolls to its start when it mounts.
    return () => {
      for (const [element, find, position] of scrolled) {
        const successor = find();
        if (successor && successor !== element) scroll(successor, position);
      }
    };
  };
}
