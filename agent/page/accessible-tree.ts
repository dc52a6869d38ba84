import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import { type PageLine, type PageLines, TEXT_ROLE } from '../../core/rerun/page-lines.ts';
import { MASK } from '../../core/value/mask.ts';
import { labelOf } from './accessible-name.ts';
import { statesOf } from './accessible-states.ts';
import { isElement, isTag } from './nodes.ts';
import { isOwnUi } from './own-ui.ts';
import { roleOf } from './roles.ts';
import { isToolElement } from './tools.ts';

// Reads the live page of a rerun, and the drawn picture that it is compared with, in the same way.

/** Next.js's announcer repeats the title or the heading, whichever a new route has first. Both are read themselves. */
const UNSEEN = /^(head|script|style|link|noscript|template|title|desc|object|embed|datalist|next-route-announcer)$/;
const CHILDLESS = /^(input|textarea|canvas|video|audio|use|iframe)$/;
/** What these hold is their name. */
const CONTROL = /^(button|link|checkbox|radio|switch|tab|option|menuitem\w*|img|image|slider|progressbar)$/;
const FIELD = /^(input|textarea|select)$/;
const ITEM = /^(listitem|row|treeitem|\w*cell|\w+header)$/;
const IN_OVERLAY = /^(\w*dialog|menuitem\w*|option)$/;
const INLINE = /^(inline|contents|ruby)$/;
const HIDDEN_STATE = 'aria-hidden';

/** What differs between a live page and a picture of one. */
export interface TreeSource {
  readonly title: string;
  shadowOf(element: Element): ShadowRoot | null | undefined;
  /** The root element of a frame, if the picture follows that frame. */
  contentOf(frame: HTMLIFrameElement): Element | undefined;
  hrefOf(link: Element): string | undefined;
  isLeftOut(element: Element): boolean;
  isSecret(field: Element): boolean;
}

export interface AccessibleTree extends PageLines {
  /** The element of each line. */
  readonly elements: readonly Element[];
}

/** What an element takes over from those around it. */
interface Around {
  readonly control: PageLine | undefined;
  readonly item: number;
  readonly isAnimated: boolean;
  readonly isAriaHidden: boolean;
}

/** By its tag, id and classes, which is all that a picture keeps of an element that was left out. */
export function signatureOf(element: Element): string {
  return [element.localName, element.getAttribute('id'), element.getAttribute('class')].join(' ');
}

function hasLeftScreen(element: Element, style: CSSStyleDeclaration): boolean {
  // A styled checkbox or file button is a transparent field over a drawing.
  if (style.opacity === '0') return !FIELD.test(element.localName);
  const isAriaHidden = element.getAttribute('aria-hidden') === 'true';
  if (style.position !== 'fixed' && !isAriaHidden) return false;
  const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
  const { innerWidth, innerHeight, scrollX, scrollY } = element.ownerDocument.defaultView!;
  // One with no size may hold what is placed elsewhere.
  const isOutside = right <= 0 || bottom <= 0 || left >= innerWidth || top >= innerHeight;
  if (style.position === 'fixed' && width > 1 && height > 1 && isOutside) return true;
  // Neither seen nor read out, as what a chart measures its labels in.
  return isAriaHidden && style.position === 'absolute' && (right + scrollX < -1_000 || bottom + scrollY < -1_000);
}

function ownNameOf(element: Element): string {
  const attribute = (name: string): string => element.getAttribute(name) ?? '';
  if (!FIELD.test(element.localName)) return attribute('aria-label') || attribute('alt');
  const isButton = isTag(element, 'input') && /^(button|submit|reset)$/.test(element.type);
  return [labelOf(element) || attribute('alt'), isButton ? attribute('value') : attribute('placeholder')].join(' ');
}

function childrenOf(element: Element, source: TreeSource): Iterable<Node> {
  if (isTag(element, 'iframe')) return [source.contentOf(element) ?? []].flat();
  if (CHILDLESS.test(element.localName)) return [];
  if (isTag(element, 'details') && !element.open) return element.querySelectorAll(':scope > summary');
  const slotted = isTag(element, 'slot') ? element.assignedNodes() : [];
  return slotted.length > 0 ? slotted : (source.shadowOf(element) ?? element).childNodes;
}

export function readAccessibleTree(root: Element, source: TreeSource): AccessibleTree {
  const found: [PageLine, Element][] = [];
  /** Of each control, which is also named by what it holds. */
  const labels = new Map<PageLine, string>();
  let items = 0;
  /** The text that inline content is still being added to. */
  let run: PageLine | undefined;

  const add = (role: string, name: string, element: Element, around: Around, states: string[] = []): PageLine => {
    const href = role === 'link' ? source.hrefOf(element) : undefined;
    const line = { role, name, states, href, item: around.item, isAnimated: around.isAnimated };
    found.push([line, element]);
    run = undefined;
    return line;
  };
  const addText = (text: string, element: Element, around: Around): void => {
    const line = around.control ?? run;
    if (line) line.name += text;
    else if (text.trim()) run = add(TEXT_ROLE, text, element, around);
  };
  const breakText = ({ control }: Around): void => {
    if (control) control.name += ' ';
    else run = undefined;
  };

  /** Adds the element's own line, if it has one. Gives it if the element's text is a part of its name. */
  const describe = (element: Element, role: string, around: Around): PageLine | undefined => {
    const name = ownNameOf(element);
    const states = statesOf(element, source.isSecret(element) ? MASK : undefined);
    const isImage = role === 'img' || role === 'image';
    const isControl = FIELD.test(element.localName) || (CONTROL.test(role) && !isImage);
    if (isControl) {
      if (around.isAriaHidden) states.push(HIDDEN_STATE);
      const line = add(role, '', element, around, states);
      labels.set(line, name);
      return line;
    }
    if (around.control && states.length === 0) around.control.name += name && ` ${name} `;
    else if (name || states.length > 0 || role.endsWith('dialog')) add(role || 'group', name, element, around, states);
    return undefined;
  };

  const visit = (element: Element, outer: Around): void => {
    if (UNSEEN.test(element.localName) || element.hasAttribute(PRIVATE_ATTRIBUTE) || isOwnUi(element)) return;
    const style = element.ownerDocument.defaultView!.getComputedStyle(element);
    if (style.display === 'none' || isToolElement(element) || source.isLeftOut(element)) return;
    if (hasLeftScreen(element, style)) return;
    const role = element.localName === 'summary' ? 'button' : roleOf(element);
    const isVisible = style.visibility === 'visible';
    const isBlock = !INLINE.test(style.display) || element.localName === 'br';
    let around: Around = {
      control: outer.control,
      item: ITEM.test(role) ? ++items : outer.item,
      isAnimated: outer.isAnimated || style.animationName !== 'none',
      isAriaHidden: outer.isAriaHidden || element.matches('[aria-hidden=true], [inert]'),
    };
    if (isBlock) breakText(outer);
    if (isVisible) around = { ...around, control: describe(element, role, around) ?? outer.control };
    for (const child of style.contentVisibility === 'hidden' ? [] : childrenOf(element, source)) {
      if (isElement(child)) visit(child, around);
      else if (child.nodeType === Node.TEXT_NODE && isVisible) addText((child as Text).data, element, around);
    }
    if (isBlock) breakText(outer);
  };

  const top: Around = { control: undefined, item: 0, isAnimated: false, isAriaHidden: false };
  if (source.title.trim()) add('title', source.title, root, top);
  visit(root, top);
  // An overlay hides all the rest from screen readers, which says no more than that it is open.
  const hasOverlay = found.some(([{ role }, element]) => IN_OVERLAY.test(role) && !isTag(element, 'option'));
  for (const [line, element] of found) {
    const names = new Set([labels.get(line) ?? '', line.name].map((it) => it.replace(/\s+/g, ' ').trim()));
    line.name = [...names].join(' ').trim() || (element.getAttribute('title') ?? '');
    if (hasOverlay) line.states = line.states.filter((it) => it !== HIDDEN_STATE);
  }
  return { lines: found.map(([line]) => line), elements: found.map(([, element]) => element), items };
}
