import { isElement, isTag } from '../page/nodes.ts';

// The common cases of ARIA's rules, within a fixed amount of work and with no style or layout. A full implementation
// asks for the computed style of every descendant.

const MAX_NAME_LENGTH = 200;
const MAX_NAME_NODES = 200;

const ROLES = new Map(
  Object.entries({
    button: 'button',
    textarea: 'textbox',
    option: 'option',
    form: 'form',
    dialog: 'dialog',
    img: 'img',
    li: 'listitem',
    td: 'cell',
    th: 'columnheader',
    tr: 'row',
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
const NAMED_BY_CONTENT =
  /^(button|link|heading|option|tab|checkbox|radio|switch|menuitem\w*|treeitem|row|\w*cell|\w+header|tooltip|)$/;
const BLOCK = /^(div|p|li|br|h\d|t[dhr]|section|header|footer)$/;

/** Empty if the element has none. */
export function roleOf(element: Element): string {
  const given = element.getAttribute('role')?.trim().split(' ')[0];
  if (given) return given === 'presentation' || given === 'none' ? '' : given;
  if (isTag(element, 'input')) {
    return element.hasAttribute('list') ? 'combobox' : (INPUT_ROLES.get(element.type) ?? 'textbox');
  }
  if (isTag(element, 'select')) return element.multiple || element.size > 1 ? 'listbox' : 'combobox';
  const { localName } = element;
  if (localName === 'a') return element.hasAttribute('href') ? 'link' : '';
  return /^h\d$/.test(localName) ? 'heading' : (ROLES.get(localName) ?? '');
}

export function labelOf(element: Element): string {
  const root = element.getRootNode() as Partial<Document>;
  const ids = element.getAttribute('aria-labelledby')?.split(' ') ?? [];
  return (
    textOf(ids.flatMap((id) => root.getElementById?.(id) ?? [])) ||
    element.getAttribute('aria-label')?.trim() ||
    textOf(labelsOf(element))
  );
}

export function nameOf(element: Element, role: string): string {
  const isField = element.matches('input,textarea,select,[contenteditable],html,body');
  const attribute = (name: string): string | undefined => element.getAttribute(name)?.trim();
  return (
    labelOf(element) ||
    attribute('alt') ||
    (isField ? role === 'button' && attribute('value') : NAMED_BY_CONTENT.test(role) && textOf([element])) ||
    attribute('title') ||
    attribute('placeholder') ||
    ''
  );
}

/** `labels` searches the whole document, which only an element with an id needs. */
function labelsOf(element: Element): Element[] {
  if (!element.matches('input,select,textarea,button')) return [];
  const around = element.closest('label');
  return element.id ? [...((element as HTMLInputElement).labels ?? [])] : around?.control === element ? [around] : [];
}

function textOf(roots: Element[]): string {
  let text = '';
  let nodesLeft = MAX_NAME_NODES;
  const visit = (node: Node, isRoot = false): void => {
    if (node.nodeType === Node.TEXT_NODE) text += (node as Text).data.slice(0, 2 * MAX_NAME_LENGTH);
    if (!isElement(node)) return;
    if (!isRoot && node.matches('[hidden],[aria-hidden=true],script,style,select,textarea,input')) return;
    const given = node.getAttribute('aria-label') ?? node.getAttribute('alt');
    const gap = isRoot || given || BLOCK.test(node.localName) ? ' ' : '';
    text += gap + (given ?? '');
    for (let child = given ? null : node.firstChild; child && nodesLeft-- > 0; child = child.nextSibling) visit(child);
    text += gap;
  };
  for (const root of roots) visit(root, true);
  return text.replace(/\s+/g, ' ').trim().slice(0, MAX_NAME_LENGTH);
}
