import { fitsMasked } from '../../core/value/mask.ts';
import type { Target } from '../../core/tape/format.ts';
import type { Scopes } from '../journal/scopes.ts';
import { isOwnUi } from '../page/own-ui.ts';
import { nameOf, roughNameOf } from '../page/accessible-name.ts';
import { roleOf } from '../page/roles.ts';
import { selectorOf } from '../page/input-target.ts';
import { boxOf, classesOf, contextOf } from '../tape/targets.ts';

const NAMED_ID = /^#[\w-]+$/;
/** The score of an element with the same name, role, surroundings, tag and place. */
export const CERTAIN = 26.5;

const squeezed = (text: string): string => text.replaceAll(' ', '');

function sharedWords(a: string, b: string): number {
  const [ones, others] = [new Set(a.split(' ')), new Set(b.split(' '))];
  return [...ones].filter((it) => others.has(it)).length / Math.max(ones.size, others.size);
}

/** How much the element is like the recorded one. 0 if nothing but chance speaks for it. */
export function matchScore(target: Target, element: Element): number {
  const role = roleOf(element);
  const isSameTag = element.localName === target.tag;
  const isLabelled =
    (target.testId !== undefined && element.getAttribute('data-testid') === target.testId) ||
    (NAMED_ID.test(target.selector) && `#${element.getAttribute('id')}` === target.selector);
  // A link may have become a button, and a `div` a paragraph.
  if (!isLabelled && !isSameTag && (target.role ? !role : !target.name)) return 0;
  // A part of the name, such as a menu item's shortcut, may show only under the pointer. The rough name has it always.
  const isNamed =
    fitsMasked(target.name, nameOf(element, role)) ||
    (role !== '' && role === target.role && squeezed(target.name) === squeezed(roughNameOf(element, role)));
  const isSameClass = classesOf(element) === target.classes && target.classes !== '';
  const isSamePlace = isSameTag && role === target.role && selectorOf(element) === target.selector;
  const isOwnName = isNamed && target.name !== '';
  // A button of another name is another button, but a field or an area goes by its place.
  const isRenamed =
    !isNamed && /^(button|link|menuitem\w*|option|tab)$/.test(role) && element.textContent.trim() !== '';
  if (
    !isLabelled &&
    !isOwnName &&
    (isRenamed || role !== target.role || !(isSamePlace || isSameClass || (isNamed && role)))
  )
    return 0;
  const [x, y, width, height] = target.box;
  const box = boxOf(element);
  const context = contextOf(element) ?? '';
  const offBy = Math.hypot(box.x - x, box.y - y) + Math.hypot(box.width - width, box.height - height);
  return (
    16 * Number(isLabelled) +
    12 * Number(isNamed) +
    6 * Number(role === target.role) +
    (fitsMasked(target.context ?? '', context) ? 6 : 4 * sharedWords(target.context ?? '', context)) +
    Number(isSameTag) +
    Number(isSameClass) +
    Number(isSamePlace) +
    1 / (1 + offBy / 50)
  );
}

/** Finds the element as a person would: by its role and name, then by what stands around it, and last by its place. */
export function findTarget(target: Target, scopes: Scopes): Element | undefined {
  if (target.tag === 'html' || target.tag === 'body') return document.querySelector(target.tag) ?? undefined;
  let best: Element | undefined;
  let most = 0;
  for (const scope of new Set([document, ...scopes.list()])) {
    for (const element of scope.querySelectorAll('*')) {
      // A file field is often hidden behind a button.
      const isThere =
        element.checkVisibility({ visibilityProperty: true }) ||
        (target.tag === 'input' && element.matches('input[type=file]'));
      const score = isThere && !isOwnUi(element) ? matchScore(target, element) : 0;
      if (score > most) [best, most] = [element, score];
    }
  }
  return best;
}
