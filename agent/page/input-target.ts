import { MASK } from '../../core/value/mask.ts';
import { hostOf } from './nodes.ts';
import { hasPrivateName } from './private-text.ts';
import { labelOf, nameOf, roughNameOf } from './accessible-name.ts';
import { roleOf } from './roles.ts';
import { shorten } from './shorten.ts';

const MAX_NAME_LENGTH = 40;
/** The search for others of the same role and name stops after this many elements, however large the page is. */
const MAX_SEARCHED = 3_000;
export const CONTROL =
  'button,a[href],input,select,textarea,summary,label,[contenteditable],[role=button],[role=link],[role=tab],' +
  '[role=option],[role=checkbox],[role=radio],[role=switch],[role=treeitem],[role=combobox],[role^=menuitem]';

/** Enough about an element for a test to find it again. */
export interface InputTarget {
  role: string;
  name: string;
  selector: string;
  label?: string;
  placeholder?: string;
  testId?: string;
  /** Its place among the visible elements with this role and name. Absent if it is known to be the only one. */
  nth?: number;
}

/** The control that the user meant: the button, not the icon in it. */
export function controlAt(element: Element): Element {
  return element.closest(CONTROL) ?? element;
}

function unlessPrivate(element: Element, name: string): string {
  return name && hasPrivateName(element) ? MASK : name;
}

/** What an event's name calls its element: `"Add"`. A nameless part of a web component goes by the component. */
export function subjectOf(element: Element, name: string): string {
  if (name) return `"${shorten(name, MAX_NAME_LENGTH)}"`;
  const host = hostOf(element.getRootNode());
  return host ? subjectOf(host, unlessPrivate(host, nameOf(host, roleOf(host)))) : element.localName;
}

/** Like `subjectOf`, for what is dragged, which is often a nameless box around a text or a slider's field. */
export function handleOf(element: Element): string {
  const field = element.querySelector('input');
  return subjectOf(
    element,
    unlessPrivate(element, nameOf(element, '')) || (field ? unlessPrivate(field, labelOf(field)) : ''),
  );
}

/** Like `subjectOf`, for what scrolls, whose text is too long to name it. */
export function areaOf(element: Element): string {
  const label = labelOf(element);
  if (label) return subjectOf(element, unlessPrivate(element, label));
  return element.closest('[role=grid],[role=listbox],[role=tree],[role=dialog]')?.role ?? element.localName;
}

export function describeTarget(element: Element, searchForTwins: boolean): InputTarget {
  const role = roleOf(element);
  const name = nameOf(element, role);
  const optional = {
    label: labelOf(element) || null,
    placeholder: element.getAttribute('placeholder'),
    testId: element.getAttribute('data-testid'),
    nth: role && searchForTwins ? placeAmongTwins(element, role, name) : null,
  };
  const present = Object.entries(optional).filter(([, value]) => value !== null);
  const target: InputTarget = { role, name, selector: selectorOf(element), ...Object.fromEntries(present) };
  if (name && hasPrivateName(element))
    for (const field of ['name', 'label', 'placeholder'] as const) if (target[field]) target[field] = MASK;
  return target;
}

function placeAmongTwins(element: Element, role: string, name: string): number | null {
  const walker = document.createTreeWalker(element.ownerDocument, NodeFilter.SHOW_ELEMENT);
  const roughName = roughNameOf(element, role);
  const isTwin = (other: Element): boolean =>
    roleOf(other) === role &&
    roughNameOf(other, role) === roughName &&
    isExposed(other) &&
    nameOf(other, role) === name;
  let before = 0;
  let isPassed = false;
  for (let left = MAX_SEARCHED; left > 0; left--) {
    const other = walker.nextNode() as Element | null;
    if (!other) return null;
    if (other === element) {
      if (before > 0) return before;
      isPassed = true;
    } else if (isTwin(other)) {
      if (isPassed) return 0;
      before++;
    }
  }
  return isPassed ? 0 : null;
}

function isExposed(element: Element): boolean {
  return !element.closest('[aria-hidden=true]') && element.checkVisibility({ visibilityProperty: true });
}

export function selectorOf(element: Element): string {
  const parts: string[] = [];
  for (
    let at: Element | null = element;
    at;
    at = at.parentElement ?? (at.parentNode as ShadowRoot | null)?.host ?? null
  ) {
    // `getAttribute`, since a form's `id` property may be one of its fields. Generated ids differ from run to run.
    const id = at.getAttribute('id') ?? '';
    // Each instance of a web component has the same ids inside.
    if (/^[a-z][a-z-]*$/i.test(id) && !hostOf(at.getRootNode())) return [`#${id}`, ...parts].join(' > ');
    if (at === element.ownerDocument.body) return ['body', ...parts].join(' > ');
    let index = 1;
    for (let before = at.previousElementSibling; before; before = before.previousElementSibling) index++;
    const isOnly = index === 1 && !at.nextElementSibling;
    parts.unshift(CSS.escape(at.localName) + (isOnly ? '' : `:nth-child(${index})`));
  }
  return parts.join(' > ');
}
