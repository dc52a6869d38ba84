import { UI_ATTRIBUTE } from '../page/overlay.ts';

/** The banner, the highlight and the in-page panel are no part of the app. */
export function isOwnUi(target: unknown): boolean {
  return (target as Element | null | undefined)?.hasAttribute?.(UI_ATTRIBUTE) ?? false;
}

/** Styles and scripts in <head> only accumulate, and taking one out would fetch it again. The title does rewind. */
export function isOutsideApp(node: Node): boolean {
  const element = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement;
  return !!element?.closest(`head,[${UI_ATTRIBUTE}]`) && element.localName !== 'title';
}
