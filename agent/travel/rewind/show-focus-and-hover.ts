import type { SelectedText } from '../../../core/journal/entries.ts';
import { nativeHoverBrightness } from '../../../core/journal/native-hover.ts';
import { focusedElement, hasSelectionRange, selectionIn } from '../../journal/focus-and-pointer.ts';
import type { Scope, Scopes } from '../../journal/scopes.ts';
import { lastSeen, sameData, type ValueOf } from '../../journal/tracks.ts';
import { isDocument } from '../../page/nodes.ts';
import { isOwnUi } from '../../page/own-ui.ts';
import { type TemporaryChanges, pathTo } from './temporary-changes.ts';
import { eachStyleRule } from './show-pseudo-classes.ts';

/** If the in-page panel (the drawer) has the focus, returns a function that gives it back. */
export function guardPanelFocus(scopes: Scopes): (() => void) | undefined {
  const host = document.activeElement;
  // Tells the two apart: the banner's shadow root is closed, and the drawer's is open.
  if (!isOwnUi(host) || !host!.shadowRoot) return undefined;
  const inner = focusedElement(scopes) as HTMLElement;
  return () => document.activeElement === host || inner.focus({ preventScroll: true });
}

export function moveFocus(focus: ValueOf<'focus'>, scopes: Scopes): void {
  const current = focusedElement(scopes) as HTMLElement | null;
  const wanted = focus?.element.isConnected ? (focus.element as HTMLElement) : null;
  const looksRight = !wanted || !document.hasFocus() || wanted.matches(':focus-visible') === focus!.isVisible;
  if (current === wanted && looksRight) return;
  current?.blur();
  if (!wanted) (document.activeElement as HTMLElement | null)?.blur();
  wanted?.focus({ preventScroll: true, focusVisible: focus!.isVisible } as FocusOptions);
}

export function select(owner: Document, wanted: SelectedText<Node> | null, scopes: Scopes): void {
  if (sameData(wanted, selectionIn(owner, scopes))) return;
  const selection = owner.getSelection();
  try {
    if (wanted && 'field' in wanted) {
      const field = wanted.field as HTMLInputElement;
      selection?.removeAllRanges();
      field.setSelectionRange(wanted.start, wanted.end, wanted.isBackward ? 'backward' : 'forward');
    } else if (wanted?.anchor.isConnected && wanted.focus.isConnected) {
      selection?.setBaseAndExtent(wanted.anchor, wanted.anchorOffset, wanted.focus, wanted.focusOffset);
    } else if (!hasSelectionRange(focusedElement(scopes, owner)) || !selection?.isCollapsed)
      selection?.removeAllRanges();
  } catch {
    // The browser announces a selection late, so its offsets may be those of a text that came a step after.
    selection?.removeAllRanges();
  }
}

/**
 * Imitates the browser's own hover style of buttons. Call it after the page's `:hover` rules have been rewritten, since
 * the rules added here are about the real pointer.
 */
export function drawNativeHover(hovered: Element | null, temporary: TemporaryChanges): void {
  const then = hovered?.closest('button,input');
  // An element that covered the present's button at the step shown before may still count as hovered.
  const now = [
    lastSeen(document, 'hovered')?.closest('button,input'),
    document.querySelector('button:hover,input:hover'),
  ];
  for (const button of new Set([then, ...now])) {
    const brightness = button?.getRootNode() === document && nativeHoverBrightness(getComputedStyle(button));
    if (!brightness) continue;
    const [state, strength] = button === then ? [':not(:hover)', brightness] : [':hover', 1 / brightness];
    temporary.addRule(document, `@layer{${pathTo(button)}${state}{filter:brightness(${strength})}}`);
  }
}

/** The browser draws its own ring only for the real focus, and only where no rule of the page's says otherwise. */
export function drawFocusRing(focus: ValueOf<'focus'>, temporary: TemporaryChanges): void {
  const element = focus?.isVisible && focus.element.isConnected ? focus.element : undefined;
  if (!element || element.matches(':focus-visible')) return;
  const scope = element.getRootNode() as Scope;
  let isStyled = Boolean((element as HTMLElement).style?.outlineStyle);
  eachStyleRule(scope, ({ style, selectorText }) => {
    const setsOutline = style.outlineStyle || style.outline;
    isStyled ||=
      Boolean(setsOutline) && CSS.supports(`selector(:is(${selectorText}))`) && element.matches(`:is(${selectorText})`);
  });
  if (isStyled) return;
  if (!isDocument(scope)) temporary.setAttribute(element, 'data-strata-ring');
  const ring = 'outline:auto 1px Highlight;outline:auto 1px -webkit-focus-ring-color';
  temporary.addRule(scope, `@layer{${isDocument(scope) ? pathTo(element) : '[data-strata-ring]'}{${ring}}}`);
}
