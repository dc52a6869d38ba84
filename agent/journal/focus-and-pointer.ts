import type { SelectedText } from '../../core/journal/entries.ts';
import { isDocument, isElement, isTag, lineageOf } from '../page/nodes.ts';
import { isOwnUi } from '../page/own-ui.ts';
import type { PageWatch } from './page-watch.ts';
import type { Scopes } from './scopes.ts';
import { lastSeen } from './tracks.ts';

/** The innermost element with the focus, through shadow roots and frames. It may be one of Strata's own. */
export function focusedElement(scopes: Scopes, from: Document = document): Element | null {
  let focused = from.activeElement;
  for (let inner = focused; inner; inner = innerScope(scopes, inner)?.activeElement ?? null) focused = inner;
  // With nothing focused, `activeElement` is the body. In an editor's frame the body really has the focus.
  const isStandIn = isTag(focused, 'body') && !focused.isContentEditable && !focused.hasAttribute('tabindex');
  return isStandIn ? (lineageOf(focused!.ownerDocument).find(isElement) ?? null) : focused;
}

function innerScope(scopes: Scopes, element: Element): DocumentOrShadowRoot | null {
  return scopes.shadowOf(element) ?? element.shadowRoot ?? (isTag(element, 'iframe') ? element.contentDocument : null);
}

export function isFocusInOwnUi(): boolean {
  return isOwnUi(document.activeElement);
}

export function selectionIn(owner: Document, scopes: Scopes): SelectedText<Node> | null {
  const focused = focusedElement(scopes, owner);
  const selection = owner.getSelection();
  const range = selection && rangeThroughShadows(selection, scopes);
  const isCollapsed = range?.collapsed ?? selection?.isCollapsed ?? true;
  // To `getSelection`, a selection in a field looks like a caret beside the field, or like a range around it.
  const field = isCollapsed ? focused : range && onlyElementIn(range);
  if (hasSelectionRange(field) && field.ownerDocument === owner) {
    const { selectionStart: start, selectionEnd: end, selectionDirection } = field;
    // Inputs of type `number` and `email` do not expose their selection.
    return start === null ? null : { field, start, end: end!, isBackward: selectionDirection === 'backward' };
  }
  if (!selection?.anchorNode) return null;
  const { anchorNode: anchor, anchorOffset, focusNode: focus, focusOffset } = selection;
  if (!range) return { anchor, anchorOffset, focus: focus!, focusOffset };
  const { startContainer, startOffset, endContainer, endOffset } = range;
  return selection.direction === 'backward'
    ? { anchor: endContainer, anchorOffset: endOffset, focus: startContainer, focusOffset: startOffset }
    : { anchor: startContainer, anchorOffset: startOffset, focus: endContainer, focusOffset: endOffset };
}

export function hasSelectionRange(
  element: Element | null | undefined,
): element is HTMLInputElement | HTMLTextAreaElement {
  return (
    isTag(element, 'textarea') ||
    (isTag(element, 'input') && (element.selectionStart !== null || element.matches(':read-write')))
  );
}

function onlyElementIn({ startContainer, startOffset, endContainer, endOffset }: StaticRange): Element | null {
  const node =
    startContainer === endContainer && endOffset === startOffset + 1 && startContainer.childNodes[startOffset];
  return isElement(node) ? node : null;
}

function rangeThroughShadows(selection: Partial<Selection>, scopes: Scopes): StaticRange | undefined {
  const shadowRoots = scopes.list().filter((scope): scope is ShadowRoot => !isDocument(scope));
  return shadowRoots.length > 0 ? selection.getComposedRanges?.({ shadowRoots })[0] : undefined;
}

/** Notes where the focus, the selection and the pointer are. */
export function watchFocusAndPointer(watch: PageWatch): void {
  const { scopes } = watch;
  let isUserActing = false;

  const readFocus = (): void => {
    if (isFocusInOwnUi()) return;
    const element = focusedElement(scopes);
    const known = lastSeen(document, 'focus');
    // Nothing matches `:focus-visible` while the user is in DevTools.
    if (element && element === known?.element && !document.hasFocus())
      return watch.setUserPosition(document, 'focus', known);
    watch.setUserPosition(document, 'focus', element && { element, isVisible: element.matches(':focus-visible') });
  };
  const readSelection = (owner: Document): void => {
    if (!isFocusInOwnUi()) watch.setUserPosition(owner, 'selection', selectionIn(owner, scopes));
  };

  watch.listen('focusin focusout', (_, { type }) => {
    readFocus();
    // The app's own move of the focus belongs to the step that it follows.
    if (type === 'focusin' && !isUserActing) watch.noteUserPosition();
  });
  watch.listen('selectionchange', (target) => readSelection((target as Node).ownerDocument ?? (target as Document)));
  watch.listen(
    'pointerover pointermove',
    (target) => isElement(target) && watch.setUserPosition(document, 'hovered', target),
  );
  watch.listen<PointerEvent>('pointerout', (_, { relatedTarget }) => {
    if (!relatedTarget || isOwnUi(relatedTarget)) watch.setUserPosition(document, 'hovered', null);
  });
  watch.listen('pointerdown pointerup pointercancel keydown keyup', (target, { type }) => {
    isUserActing = type.endsWith('down');
    if (type.startsWith('pointer'))
      watch.setUserPosition(document, 'pressed', isUserActing && isElement(target) ? target : null);
  });
  watch.listen<MouseEvent>('pointerdown pointerup click keydown input', (element, event) => {
    // A click that came from the keyboard or through a label has no coordinates.
    const hasPoint =
      event.view === window && (event.type.startsWith('pointer') || (event.type === 'click' && event.detail > 0));
    if (isElement(element) && event.isTrusted) {
      watch.setUserPosition(document, 'touched', { element, point: hasPoint ? [event.clientX, event.clientY] : null });
    }
  });
  watch.readAtRest(() => {
    readFocus();
    for (const owner of scopes.documents()) readSelection(owner);
  });
}
