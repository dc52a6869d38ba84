import { isTag } from './nodes.ts';

const ROLES = new Map(
  Object.entries({
    button: 'button',
    textarea: 'textbox',
    option: 'option',
    form: 'form',
    dialog: 'dialog',
    img: 'img',
  }),
);
const INPUT_ROLES = new Map(
  Object.entries({
    button: 'button',
    submit: 'button',
    reset: 'button',
    image: 'button',
    file: 'button',
    checkbox: 'checkbox',
    radio: 'radio',
    range: 'slider',
    number: 'spinbutton',
    search: 'searchbox',
  }),
);
const NO_ROLE = /^(presentation|none)$/;

function givenRoleOf(element: Element | null): string {
  return element?.getAttribute('role')?.trim().split(' ')[0] ?? '';
}

/** A list or a table that serves only for layout takes the roles of its parts away too. */
function isLayoutPart(part: Element): boolean {
  for (
    let around = part.parentElement;
    around?.matches('ol,ul,table,thead,tbody,tfoot,tr');
    around = around.parentElement
  ) {
    if (NO_ROLE.test(givenRoleOf(around))) return true;
    if (around.matches('ol,ul,table')) break;
  }
  return false;
}

/** Without a `scope`, a header that stands beside data is its row's. */
function headerRoleOf(header: Element): string {
  const scope = header.getAttribute('scope') ?? '';
  const holdsData = (cell: Element | null): boolean =>
    isTag(cell, 'td') && (cell.children.length > 0 || cell.textContent.trim() !== '');
  const isOfRow = /^(row|col)/.test(scope)
    ? scope.startsWith('row')
    : holdsData(header.nextElementSibling) || holdsData(header.previousElementSibling);
  return isOfRow ? 'rowheader' : 'columnheader';
}

function partRoleOf(part: Element): string {
  if (isLayoutPart(part)) return '';
  if (isTag(part, 'th')) return headerRoleOf(part);
  if (isTag(part, 'td')) return givenRoleOf(part.closest('table')).endsWith('grid') ? 'gridcell' : 'cell';
  return isTag(part, 'tr') ? 'row' : 'listitem';
}

/** The role that Playwright finds the element by, for the kinds of element that people act on. Otherwise empty. */
export function roleOf(element: Element): string {
  const given = givenRoleOf(element);
  if (given) return NO_ROLE.test(given) ? '' : given;
  if (isTag(element, 'input')) {
    const suggests = element.list && /^(text|search|email|tel|url)$/.test(element.type);
    return suggests ? 'combobox' : (INPUT_ROLES.get(element.type) ?? 'textbox');
  }
  if (isTag(element, 'select')) return element.multiple || element.size > 1 ? 'listbox' : 'combobox';
  const { localName } = element;
  if (localName === 'a') return element.hasAttribute('href') ? 'link' : '';
  if (/^(li|t[dhr])$/.test(localName)) return partRoleOf(element);
  return /^h\d$/.test(localName) ? 'heading' : (ROLES.get(localName) ?? '');
}
