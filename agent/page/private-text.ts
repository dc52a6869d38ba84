import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import { containerOf, isElement } from './nodes.ts';

const PRIVATE = `[${PRIVATE_ATTRIBUTE}]`;

export function isInPrivate(node: Node): boolean {
  for (let at: Node | null = node; at; at = containerOf(isElement(at) ? at.getRootNode() : at))
    if (isElement(at) && at.closest(PRIVATE)) return true;
  return false;
}

/** Some of the element's text is marked as private, or all of it. */
export function holdsPrivateText(element: Element): boolean {
  return isInPrivate(element) || element.querySelector(PRIVATE) !== null;
}

/** Its name may be made of private text: its own, or a label's. */
export function hasPrivateName(element: Element): boolean {
  const root = element.getRootNode() as Partial<Document>;
  const ids = element.getAttribute('aria-labelledby')?.split(' ') ?? [];
  // `labels` searches the whole document, which only an element with an id needs.
  const labels = element.id ? [...((element as HTMLInputElement).labels ?? [])] : [element.closest('label')];
  return [element, ...labels, ...ids.map((id) => root.getElementById?.(id))].some((it) => !!it && holdsPrivateText(it));
}
