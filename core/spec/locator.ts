import type { Target } from '../tape/format.ts';
import { quote } from './code-text.ts';

/** A longer name has been cut, and would not match exactly. */
const MAX_NAME_LENGTH = 150;

export type Located = Partial<
  Pick<Target, 'role' | 'name' | 'label' | 'testId' | 'placeholder' | 'nth' | 'textNth' | 'testIdNth' | 'mark'>
> & {
  readonly selector: string;
  readonly isSecret: boolean;
  /** False if nobody has looked for other elements of its name. */
  readonly isCounted: boolean;
};

function twin(nth: number | undefined): string {
  return nth === undefined || nth < 0 ? '' : nth === 0 ? '.first()' : `.nth(${nth})`;
}

/** Code that finds the element as a person would, where that is known to be unambiguous. */
export function locatorCode(target: Located): string {
  const [name, label, testId, placeholder] = [target.name, target.label, target.testId, target.placeholder].map(
    (text) => (text?.includes('[masked') || (text?.length ?? 0) > MAX_NAME_LENGTH ? undefined : text),
  );
  const { role, nth, textNth, testIdNth, selector, isSecret, isCounted } = target;
  if (!isCounted) return `page.locator(${quote(selector)})`;
  if (role && name && !(isSecret && label))
    return `page.getByRole(${quote(role)}, { name: ${quote(name)}, exact: true })${twin(nth)}`;
  if (label) return `page.getByLabel(${quote(label)}, { exact: true })${twin(nth)}`;
  if (testId) return `page.getByTestId(${quote(testId)})${twin(testIdNth)}`;
  if (placeholder) return `page.getByPlaceholder(${quote(placeholder)}, { exact: true })`;
  if (name && textNth !== undefined) return `page.getByText(${quote(name)}, { exact: true })${twin(textNth)}`;
  return `page.locator(${quote(target.mark ?? selector)})`;
}
