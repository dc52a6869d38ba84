/**
 * Notes what a node loses when it leaves the document, and no attribute shows: the focus, its place in the top layer,
 * the page's scroll position. The returned function puts them back.
 */
export function savePosture(): () => void {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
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
    if (focused instanceof HTMLElement && !focused.matches(':focus')) focused.focus({ preventScroll: true });
    if (scrollX !== left || scrollY !== top) scrollTo({ left, top, behavior: 'instant' });
  };
}
