const FOCUSABLE = 'button:not(:disabled, [tabindex="-1"]), select, [tabindex="0"]';

/** An element, and each around it, with the sibling before it. */
type Trail = { element: Element; before: Element | null }[];

function trailOf(target: Element): Trail {
  const trail: Trail = [];
  for (let at: Element | null = target; at; at = at.parentElement)
    trail.push({ element: at, before: at.previousElementSibling });
  return trail;
}

/** The control nearest to where the first element of the trail stood. */
function heirOf(trail: Trail): HTMLElement | undefined {
  for (const [i, { element }] of trail.entries()) {
    if (i === 0 || !element.isConnected) continue;
    const { before } = trail[i - 1]!;
    const controls = [...element.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((it) => it.checkVisibility());
    const isEarlier = (it: Element): boolean =>
      !!before?.isConnected &&
      (before.contains(it) || !!(before.compareDocumentPosition(it) & Node.DOCUMENT_POSITION_PRECEDING));
    const heir =
      controls.findLast(isEarlier) ??
      controls[0] ??
      (element.matches(FOCUSABLE) ? (element as HTMLElement) : undefined);
    if (heir) return heir;
  }
  return undefined;
}

/**
 * A link or a button often removes itself, and the browser then drops the focus to the body. This hands it to the
 * nearest control instead. Returns the function that stops it.
 */
export function keepFocusIn(root: HTMLElement): () => void {
  let trail: Trail = [];
  const isGone = (): boolean =>
    trail.length > 0 && (!trail[0]!.element.isConnected || trail[0]!.element.matches(':disabled'));
  const observer = new MutationObserver(() => {
    if (!isGone()) return;
    const left = trail;
    trail = [];
    const isDropped = document.activeElement === document.body || document.activeElement === left[0]!.element;
    if (isDropped && document.hasFocus()) heirOf(left)?.focus({ preventScroll: true });
  });
  observer.observe(root, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  const stop = new AbortController();
  root.addEventListener('focusin', ({ target }) => (trail = trailOf(target as Element)), { signal: stop.signal });
  // Chromium also says this of an element that it is about to remove, which shows only afterwards.
  const forget = (): void => {
    const left = trail;
    queueMicrotask(() => trail === left && !isGone() && (trail = []));
  };
  root.addEventListener('focusout', forget, { signal: stop.signal });
  return () => {
    observer.disconnect();
    stop.abort();
  };
}
