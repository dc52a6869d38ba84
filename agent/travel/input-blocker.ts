import { isOwnEvent } from '../page/overlay.ts';

const CANCELLED = `click dblclick auxclick contextmenu beforeinput submit reset paste cut drop dragstart keypress`;
/** Hidden from the app, but the browser still acts on them: the user can scroll, select and copy. */
const HIDDEN = `input change keydown keyup pointerdown pointerup pointermove pointerover pointerout pointerenter
  pointerleave mousedown mouseup mousemove mouseover mouseout mouseenter mouseleave touchstart touchmove touchend wheel
  scroll scrollend focus blur focusin focusout selectionchange compositionstart compositionupdate compositionend
  dragenter dragover dragleave toggle beforetoggle cancel close`;
const ANIMATED = `animationstart animationend animationcancel transitionrun transitionstart transitionend transitioncancel`;

/** Elements whose animations travel set off and cut short. The app is not to hear of those. */
const animatedByTravel = new WeakSet<EventTarget>();

export function finishNewAnimations(): void {
  for (const animation of document.getAnimations()) {
    const { effect } = animation;
    const isFromCss = animation instanceof CSSTransition || animation instanceof CSSAnimation;
    if (!isFromCss || !animation.pending || effect?.getComputedTiming().endTime === Infinity) continue;
    const { target } = effect as KeyframeEffect;
    if (target) animatedByTravel.add(target);
    animation.finish();
  }
}

function opensDrawer(event: Event): boolean {
  return event instanceof KeyboardEvent && event.code === 'KeyS' && event.altKey && event.shiftKey;
}

function isOnControl(event: Event): boolean {
  const target = event.composedPath()[0];
  return target instanceof Element && target.matches('input,select,textarea,option');
}

/** Installed before the app's first script, so that these listeners run before any of the app's. */
export function blockInputWhile(isBlocked: () => boolean): void {
  const block = (types: string, options: AddEventListenerOptions, act: (event: Event) => void): void => {
    const listener = (event: Event): void => {
      if (isBlocked() && event.target !== window && !isOwnEvent(event) && !opensDrawer(event)) act(event);
    };
    for (const type of types.split(/\s+/)) addEventListener(type, listener, { capture: true, ...options });
  };
  // Sliders and selects change on these, with no later event that could be cancelled.
  block('keydown mousedown', {}, (event) => {
    const { ctrlKey, metaKey, key } = event as KeyboardEvent;
    if (isOnControl(event) && !ctrlKey && !metaKey && !/^(Tab|F\d+)$/.test(key)) event.preventDefault();
  });
  block(CANCELLED, {}, (event) => {
    if (event.type !== 'contextmenu') event.preventDefault();
    event.stopImmediatePropagation();
  });
  block(HIDDEN, { passive: true }, (event) => event.stopImmediatePropagation());
  block(ANIMATED, { passive: true }, (event) => {
    if (event.target && animatedByTravel.has(event.target)) event.stopImmediatePropagation();
  });
}
