import type { Target } from '../tape/format.ts';
import { quote } from './code-text.ts';

/** A longer name has been cut, and would not match exactly. */
const MAX_NAME_LENGTH = 150;

function twin(nth: number | undefined): string {
  return nth === undefined || nth < 0 ? '' : nth === 0 ? '.first()' : `.nth(${nth})`;
}

/** Code that finds the element as a person would, where that is known to be unambiguous. */
export function locatorOf(target: Target): string {
  const ownLabel = target.hasLooseLabel ? undefined : target.label;
  const [name, restingName, label, testId, placeholder] = [
    target.name,
    target.restingName,
    ownLabel,
    target.testId,
    target.placeholder,
  ].map((text) => (text?.includes('[masked') || (text?.length ?? 0) > MAX_NAME_LENGTH ? undefined : text));
  const { role, nth, textNth, testIdNth, selector, secret, actedOn } = target;
  // Nobody has looked for other elements of its name.
  if (!actedOn) return `page.locator(${quote(selector)})`;
  const byRole = (text: string): string => `page.getByRole(${quote(role)}, { name: ${quote(text)}, exact: true })`;
  // Which of the two it has depends on where the pointer is.
  if (role && name && restingName) return `${byRole(restingName)}.or(${byRole(name)})`;
  if (role && name && !(secret !== undefined && label)) return byRole(name) + twin(nth);
  if (label) return `page.getByLabel(${quote(label)}, { exact: true })${twin(nth)}`;
  if (testId) return `page.getByTestId(${quote(testId)})${twin(testIdNth)}`;
  if (placeholder) return `page.getByPlaceholder(${quote(placeholder)}, { exact: true })`;
  if (name && textNth !== undefined) return `page.getByText(${quote(name)}, { exact: true })${twin(textNth)}`;
  return `page.locator(${quote(target.mark ?? selector)})`;
}
