import type { Field } from './form-fields.ts';

// Taking an element out of the document resets its scroll position, so positions are kept here and put back.

const TOP = '0,0';
const positions = new WeakMap<Element, string>();
const scrolled = new Set<WeakRef<Element>>();

function remember(element: Element, position: string): void {
  if (!positions.has(element)) scrolled.add(new WeakRef(element));
  positions.set(element, position);
}

export function applyScroll(element: Element, like = element): void {
  const [left, top] = (positions.get(like) ?? TOP).split(',').map(Number);
  element.scrollTo({ left: left ?? 0, top: top ?? 0, behavior: 'instant' });
}

export const SCROLL: Field<Element> = {
  read: (element) => positions.get(element) ?? TOP,
  write: (element, position) => remember(element, position as string),
};

/** Those that are in the page now. */
export function scrolledElements(): Element[] {
  for (const reference of scrolled) if (!reference.deref()) scrolled.delete(reference);
  return [...scrolled].flatMap((it) => it.deref() ?? []).filter((element) => element.isConnected);
}

/** Scrolls each element to the position last written or seen. */
export function applyScrollPositions(): void {
  for (const element of scrolledElements()) applyScroll(element);
}

/** The page's own position is left to the user, who may want to look around in the past. */
export function watchScrolling(isInPast: () => boolean, onChange: (element: Element, before: unknown) => void): void {
  const listener = ({ target }: Event): void => {
    if (!(target instanceof Element) || isInPast()) return;
    const before = SCROLL.read(target);
    remember(target, `${target.scrollLeft},${target.scrollTop}`);
    if (before !== SCROLL.read(target)) onChange(target, before);
  };
  addEventListener('scroll', listener, { capture: true, passive: true });
}
