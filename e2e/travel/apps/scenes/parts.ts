import { useLayoutEffect, useRef } from 'react';

/** What the app's own code has done. Travel must add nothing to it. */
export const log = (window.log = []);
export const one = (selector, root = document) => root.querySelector(selector);
export const colourOf = (selector, root = document) =>
  one(selector, root) && getComputedStyle(one(selector, root)).color;
export const COLOURS = ['red', 'green', 'blue', 'orange', 'purple', 'teal'];

/** Runs `act` on the element for each `n`. */
export function useElement(n, act) {
  const ref = useRef(null);
  useLayoutEffect(() => (ref.current ? act(ref.current) : undefined), [n]);
  return ref;
}

export function logEvents(target, types, options = true) {
  for (const type of types.split(' ')) {
    target.addEventListener(type, (event) => log.push(`${type} ${event.target.localName}`), options);
  }
}

/** Firefox's `Selection.toString` goes on giving what was selected in a field that has lost the focus. */
export const selectedText = () => (getSelection().rangeCount > 0 ? getSelection().getRangeAt(0).toString() : '');
