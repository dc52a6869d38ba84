import { isElement } from './nodes.ts';

/** Marks Strata's own elements. The agent records neither their DOM nor their input. */
export const UI_ATTRIBUTE = 'data-strata-ui';
const UI_SELECTOR = `[${UI_ATTRIBUTE}]`;

// Rules for `:host` that are `!important` win over every rule of the page's.
const HOST_STYLE =
  ':host{all:initial!important;display:block!important;position:fixed!important;inset:0!important;' +
  'z-index:2147483647!important;pointer-events:none!important}' +
  ':host::backdrop,:host::before,:host::after{display:none!important}';

export interface Overlay {
  readonly root: ShadowRoot;
  remove(): void;
}

/**
 * A layer over the whole viewport that lets the pointer through; a child that wants it sets `pointer-events: auto`.
 * Style children through `element.style` or `root.adoptedStyleSheets`: a strict CSP refuses `<style>` and attributes.
 */
export function createOverlay(): Overlay {
  const element = document.createElement('div');
  element.setAttribute(UI_ATTRIBUTE, '');
  element.popover = 'manual';
  const root = element.attachShadow({ mode: 'closed' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(HOST_STYLE);
  root.adoptedStyleSheets = [sheet];
  // Outside <body>, so that the app's `:last-child` rules and its own child lists stay as they were.
  document.documentElement.append(element);
  element.showPopover();
  return { root, remove: () => element.remove() };
}

export function isOwnEvent({ target }: Event): boolean {
  return isElement(target) && target.closest(UI_SELECTOR) !== null;
}
