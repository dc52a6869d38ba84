import { MASK } from '../../core/value/mask.ts';
import { fieldNameOf, rounded } from '../../core/tape/cues.ts';
import type { Target } from '../../core/tape/format.ts';
import { drawnParent, isElement, isTag, lineageOf, parentOrHost, toViewport } from '../page/nodes.ts';
import { holdsPrivateText } from '../page/private-text.ts';
import { isFoundByLabel, textOf } from '../page/accessible-name.ts';
import { CONTROL, describeTarget } from '../page/input-target.ts';
import { boxesAround, isSecretField } from '../page/secret-fields.ts';
import { isDateField, isTypedField } from './text-field-types.ts';

const MAX_CONTEXT_DEPTH = 6;
const MAX_CONTEXT_LENGTH = 80;
const MAX_TEXTS_SEARCHED = 3_000;
const WRITTEN_CLASS = /^(?!css-|sc-)[A-Za-z][a-z]+([A-Z][a-z]+|[-_]{1,2}[A-Za-z][a-z]+)*$/;
const PASSING_CLASS = /hover|focus|active|selected|drag|open|visible/i;
const ANCHOR = /^data-(testid|field)$/;
const MAX_CLASSES_LENGTH = 200;

/** In this page's viewport, also for an element in one of its frames. */
export function boxOf(element: Element): DOMRect {
  return toViewport(element.getBoundingClientRect(), element);
}

/** The control that a pointer on this element means, across shadow trees, or else the nearest element with a box. */
export function pointedAt(element: Element): Element {
  const around = lineageOf(element, drawnParent).filter(
    (it): it is Element => isElement(it) && it.ownerDocument === element.ownerDocument,
  );
  return around.find((it) => it.matches(CONTROL)) ?? around.find((it) => !isTag(it, 'slot')) ?? element;
}

/** A class that a person wrote, and that one element has, says more than a path from the root. */
function markOf(element: Element): string | undefined {
  if (element.getRootNode() !== document) return undefined;
  const own = (it: Element): string[] =>
    [...it.classList]
      .filter((name) => WRITTEN_CLASS.test(name) && !PASSING_CLASS.test(name))
      .slice(0, 2)
      .map((name) => `.${name}`);
  const tails = [...own(element), element.localName];
  const anchors = lineageOf(element.parentElement)
    .filter(isElement)
    .slice(0, MAX_CONTEXT_DEPTH)
    .flatMap((it) =>
      it
        .getAttributeNames()
        .filter((name) => ANCHOR.test(name) && /^[\w -]{1,30}$/.test(it.getAttribute(name)!))
        .map((name) => `[${name}="${it.getAttribute(name)}"] `),
    );
  const candidates = ['', ...anchors.slice(0, 2)].flatMap((anchor) => tails.map((tail) => anchor + tail));
  return candidates.find((it) => it !== element.localName && document.querySelectorAll(it).length === 1);
}

export function classesOf(element: Element): string {
  return element.getAttribute('class')?.slice(0, MAX_CLASSES_LENGTH) ?? '';
}

/** The text of the nearest thing around it that says more than the element does. */
export function contextOf(element: Element): string | undefined {
  const own = textOf([element], MAX_CONTEXT_LENGTH);
  let around = parentOrHost(element);
  for (let depth = 0; around && depth < MAX_CONTEXT_DEPTH; depth++, around = parentOrHost(around)) {
    const text = isElement(around) ? textOf([around], MAX_CONTEXT_LENGTH) : own;
    if (text !== own) return holdsPrivateText(around as Element) ? MASK : text;
  }
  return undefined;
}

export function secretNameOf(element: Element): string | undefined {
  if (!isSecretField(element)) return undefined;
  const [first = element] = boxesAround(element) ?? [];
  const target = describeTarget(first, false);
  const name = fieldNameOf(target);
  // A private field's label is masked, and a rerun must still tell it from others.
  return name === MASK ? first.getAttribute('name') || target.selector : name;
}

function textTakenBy(element: Element): Target['takesText'] {
  if (isTypedField(element)) return 'field';
  return (element as HTMLElement).isContentEditable ? 'editor' : undefined;
}

/** Counts as Playwright's `getByText` does: the innermost elements with that text, hidden ones too. */
function placeAmongTexts(element: Element, text: string): number | undefined {
  const holdsIt = (it: Element): boolean =>
    it.textContent.replace(/\s+/g, ' ').trim() === text && ![...it.children].some(holdsIt);
  // A press on a label's text is a press on the label, however the text is wrapped.
  const holder = [element, ...(isTag(element, 'label') ? element.querySelectorAll('*') : [])].find(holdsIt);
  if (element.getRootNode() !== document || !holder) return undefined;
  const twins = new Set<Element>();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let left = MAX_TEXTS_SEARCHED; walker.nextNode(); left--) {
    if (left === 0) return undefined;
    const { data, parentElement } = walker.currentNode as Text;
    const start = data.trim();
    if (start && text.startsWith(start.slice(0, 8)) && holdsIt(parentElement!)) twins.add(parentElement!);
  }
  return !twins.has(holder) ? undefined : twins.size === 1 ? -1 : [...twins].indexOf(holder);
}

function placeAmongTestIds(element: Element, testId: string): number | undefined {
  const twins = [...document.querySelectorAll(`[data-testid="${CSS.escape(testId)}"]`)];
  return twins.length > 1 && twins.includes(element) ? twins.indexOf(element) : undefined;
}

export function describeForTape(element: Element, isActedOn: boolean): Target {
  const { x, y, width, height } = boxOf(element);
  const target = describeTarget(element, isActedOn);
  const isPrivate = target.name === MASK;
  return {
    ...target,
    textNth: isActedOn && !target.role && target.name ? placeAmongTexts(element, target.name) : undefined,
    hasLooseLabel: (isActedOn && !!target.label && !isFoundByLabel(element, target.label)) || undefined,
    testIdNth: isActedOn && target.testId ? placeAmongTestIds(element, target.testId) : undefined,
    mark: isActedOn && (isPrivate || !target.role || !target.name) && !target.testId ? markOf(element) : undefined,
    actedOn: isActedOn || undefined,
    tag: element.localName,
    classes: classesOf(element),
    context: contextOf(element),
    box: [rounded(x), rounded(y), rounded(width), rounded(height)],
    border: element.clientLeft || element.clientTop ? [element.clientLeft, element.clientTop] : undefined,
    takesText: textTakenBy(element),
    hasParts: isDateField(element) || undefined,
    secret: secretNameOf(element),
  };
}
