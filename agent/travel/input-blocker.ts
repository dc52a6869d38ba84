import { isElement, isTag } from '../page/nodes.ts';
import { interceptAcrossFrames, originOf, stopEvent } from '../page/listeners.ts';
import { isOwnEvent } from '../page/overlay.ts';

const CANCELLED = `click dblclick auxclick contextmenu beforeinput submit reset paste cut drop dragstart keypress`;
/** Hidden from the app, but the browser still acts on them: the user can scroll, select and copy. */
const HIDDEN = `input change keydown keyup pointerdown pointerup pointermove pointerover pointerout pointerenter
  pointerleave mousedown mouseup mousemove mouseover mouseout mouseenter mouseleave touchstart touchmove touchend wheel
  scroll scrollend focus blur focusin focusout select selectstart selectionchange compositionstart compositionupdate
  compositionend dragenter dragover dragleave cancel slotchange animationstart animationiteration animationend
  animationcancel transitionrun transitionstart transitionend transitioncancel scrollsnapchange scrollsnapchanging
  contentvisibilityautostatechange DOMFocusIn DOMFocusOut copy pointercancel touchcancel`;
/** The app's own changes fire these events too, so they are hidden only on nodes that travel has changed. */
const ECHOES = `load error toggle beforetoggle close`;
/** These events are always `composed`: they leave a shadow tree, so the window's listener is enough. */
const LEAVES_SHADOW = /click|key|input|touch|wheel|composition|drag|drop|(down|up|move)$|paste|cut|copy|contextmenu/;

function opensDrawer(event: Event): boolean {
  return event instanceof KeyboardEvent && event.code === 'KeyS' && event.altKey && event.shiftKey;
}

function isOnControl(event: Event): boolean {
  const target = originOf(event);
  return isElement(target) && target.matches('input,select,textarea,option');
}

/** Keeps from the app the input that it gets in the past, and the events that travel itself sets off. */
export class InputBlocker {
  disturbed = new WeakSet<EventTarget>();
  readonly #listeners: [type: string, listener: (event: Event) => void, passive: boolean][] = [];

  /** Made before the app's first script, so that its listeners run before any of the app's. */
  constructor(isBlocked: () => boolean, onBlocked: (event: Event) => void) {
    const block = (types: string, passive: boolean, act: (event: Event) => void): void => {
      const listener = (event: Event): void => {
        if (isBlocked() && event.target !== window && !isOwnEvent(event) && !opensDrawer(event)) act(event);
      };
      for (const type of types.split(/\s+/)) this.#listeners.push([type, listener, passive]);
    };
    // Sliders and selects change on these, with no later event that could be cancelled.
    block('keydown mousedown', false, (event) => {
      const { ctrlKey, metaKey, key } = event as KeyboardEvent;
      if (isOnControl(event) && !ctrlKey && !metaKey && !/^(Tab|F\d+)$/.test(key)) event.preventDefault();
    });
    block(CANCELLED, false, (event) => {
      if (event.type !== 'contextmenu') event.preventDefault();
      stopEvent(event);
      onBlocked(event);
    });
    block(HIDDEN, true, (event) => {
      stopEvent(event);
      onBlocked(event);
    });
    block(ECHOES, true, (event) => {
      // A `style` that has been moved is parsed again, and fires `load`.
      if (this.disturbed.has(event.target!) || isTag(event.target, 'style')) stopEvent(event);
    });
    for (const [type, listener] of this.#listeners) interceptAcrossFrames(type, listener);
  }

  /**
   * Blocks `slotchange` in a shadow root that has just been made. Components often listen there, and must come after
   * us.
   */
  coverSlots(root: ShadowRoot): void {
    root.addEventListener('slotchange', this.#listeners.find(([type]) => type === 'slotchange')![1], true);
  }

  /**
   * The other listeners are added only while the page is in the past, since a page may have thousands of shadow roots.
   */
  coverShadow(root: ShadowRoot, signal: AbortSignal): void {
    for (const [type, listener, passive] of this.#listeners) {
      if (!LEAVES_SHADOW.test(type)) root.addEventListener(type, listener, { capture: true, passive, signal });
    }
  }
}
