import { isTag } from './nodes.ts';

const ARIA_STATES = 'checked pressed selected expanded current invalid required readonly busy sort'.split(' ');
/** These mean the same as an attribute that is absent. */
const SAYS_NOTHING = /^(false|none|)$/;

function valueOf(element: Element): string | null {
  if (isTag(element, 'select')) return Array.from(element.selectedOptions, ({ label }) => label).join(', ');
  if (isTag(element, 'textarea')) return element.value;
  if (!isTag(element, 'input')) {
    const isGauge = element.localName === 'progress' || element.localName === 'meter';
    return element.getAttribute('aria-valuetext') ?? element.getAttribute(isGauge ? 'value' : 'aria-valuenow');
  }
  if (element.type === 'file') return Array.from(element.files ?? [], ({ name }) => name).join(', ');
  return /^(checkbox|radio|button|submit|reset|image)$/.test(element.type) ? null : element.value;
}

/** What a screen reader says of an element besides its role and name. `mask` stands in for a secret value. */
export function statesOf(element: Element, mask: string | undefined): string[] {
  const states = new Set<string>();
  if (element.matches(':disabled, [aria-disabled=true]')) states.add('disabled');
  if (isTag(element, 'input') && /^(checkbox|radio)$/.test(element.type)) {
    if (element.indeterminate) states.add('checked=mixed');
    else if (element.checked) states.add('checked');
  }
  if (element.matches('input, textarea, select'))
    for (const name of ['required', 'readonly']) if (element.hasAttribute(name)) states.add(name);
  for (const name of ARIA_STATES) {
    const value = element.getAttribute(`aria-${name}`) ?? '';
    if (!SAYS_NOTHING.test(value)) states.add(value === 'true' ? name : `${name}=${value}`);
  }
  const value = valueOf(element);
  return [...[...states].sort(), ...(value ? [`value="${mask ?? value}"`] : [])];
}
