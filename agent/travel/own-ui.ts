import { UI_ATTRIBUTE } from '../page/overlay.ts';

/** The banner, the highlight and the in-page panel are no part of the app. */
export function isOwnUi(target: unknown): boolean {
  return (target as Element | null | undefined)?.hasAttribute?.(UI_ATTRIBUTE) ?? false;
}

/** Styles and scripts in <head> only accumulate, and taking one out would fetch it again. The title does rewind. */
export function isOutsideApp(node: Node): boolean {
  // Our own elements keep their contents in shadow roots, which are not observed.
  if (!document.head?.contains(node)) return isOwnUi(node);
  return node.nodeName !== 'TITLE' && node.parentNode?.nodeName !== 'TITLE';
}
