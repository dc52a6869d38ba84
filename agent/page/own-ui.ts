import { UI_ATTRIBUTE } from './overlay.ts';

/** The banner, the highlight and the in-page panel are no part of the app. */
export function isOwnUi(target: unknown): boolean {
  return (target as Element | null | undefined)?.hasAttribute?.(UI_ATTRIBUTE) ?? false;
}

/** Our own elements keep their contents in shadow roots. */
export function isInOwnUi(node: Node): boolean {
  return isOwnUi(node) || isOwnUi((node.getRootNode() as Partial<ShadowRoot>).host);
}

export function isDrawerOpen(): boolean {
  const hosts = document.querySelectorAll(`:root > [${UI_ATTRIBUTE}]`);
  return [...hosts].some((host) => host.shadowRoot?.querySelector('iframe'));
}

/** Nodes that a tool has laid over a past step from an isolated world, such as the mask of a Playwright screenshot. */
export const bystanders = new WeakSet<Node>();

/** Neither noted in the journal nor moved by travel. */
export function standsAside(node: Node | null | undefined): boolean {
  return isOwnUi(node) || bystanders.has(node!);
}
