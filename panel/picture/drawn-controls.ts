import { withChoices } from '../../core/journal/options.ts';
import type { PaperNode } from '../../core/picture/paper-page.ts';

const UNTYPED = /^(button|submit|reset|image|hidden|checkbox|radio|file)$/;

/**
 * Sets a form control's value and state. Call it once its attributes and children are in place: they give the default,
 * for which the journal has null.
 */
export function fillControl(element: Element, node: PaperNode): void {
  const control = element as HTMLInputElement;
  control.setCustomValidity(node.get('customValidity') ?? '');
  if (element.localName === 'select') return choose(element as HTMLSelectElement, node);
  if (!UNTYPED.test(control.type)) control.value = node.get('value') ?? control.defaultValue;
  if (element.localName === 'textarea') return;
  control.checked = node.get('checked') ?? control.defaultChecked;
  control.indeterminate = node.get('indeterminate') ?? false;
  if (control.type !== 'file') return;
  const { items, files } = new DataTransfer();
  for (const name of node.get('fileNames') ?? []) items.add(new File([], name));
  control.files = files;
}

function choose(select: HTMLSelectElement, node: PaperNode): void {
  const chosen = node.get('chosen');
  const wanted = new Set(chosen?.map(String));
  if (chosen) select.selectedIndex = -1;
  for (const { option, choice } of withChoices(select.options)) {
    const isChosen = chosen ? wanted.has(String(choice)) : option.defaultSelected;
    if (option.selected !== isChosen) option.selected = isChosen;
  }
}
