import { detailText } from '../causes/acts.ts';
import type { EventRecord } from '../model.ts';
import { isSnapshot, itemsOf, propertyOf } from '../value/snapshot.ts';
import { quote } from './code-text.ts';

/** One thing that the user did, as Playwright would do it. */
export interface Action {
  readonly method: 'click' | 'dblclick' | 'fill' | 'selectOption' | 'setInputFiles' | 'press' | 'goBack' | 'goForward';
  readonly event: EventRecord;
  /** For a click on the label of a checkbox or radio button, its text. */
  readonly labelText?: string | undefined;
}

const TEXT_ROLES = new Set(['textbox', 'searchbox', 'combobox', 'spinbutton']);
/** What these do to a field is in the text that is filled in. */
const EDITING_KEY = /^(Shift\+)?(.|Space|Backspace|Delete|Dead|Process|Unidentified)$|^(Control|Meta)\+[acvxyz]$/u;
const MODIFIER_KEY = /(^|\+)(Control|Alt|AltGraph|Meta|Shift|CapsLock)$/;
const PRESSES = new Set<string | undefined>(['pointerdown', 'mousedown']);

function isSecret(event: EventRecord): boolean {
  return propertyOf(event.detail, 'secret') === true;
}

function methodOf(event: EventRecord, hasChange: boolean): Action['method'] | undefined {
  const { tag } = event;
  const role = detailText(event, 'role') ?? '';
  if (detailText(event, 'selector') === undefined) return undefined;
  if (tag === 'click' || tag === 'dblclick') return tag;
  // Menus open on the press, and the click that would follow may never reach their button.
  if (PRESSES.has(tag)) return 'click';
  if (tag === 'keydown') {
    const key = detailText(event, 'key');
    const isEditing = (TEXT_ROLES.has(role) || isSecret(event)) && EDITING_KEY.test(key ?? '');
    return key === undefined || isEditing || MODIFIER_KEY.test(key) ? undefined : 'press';
  }
  if (tag !== 'input' || propertyOf(event.detail, 'checked') !== undefined) return undefined;
  if (detailText(event, 'value')?.startsWith('C:\\fakepath\\')) return 'setInputFiles';
  return hasChange && (role === 'combobox' || role === 'listbox') ? 'selectOption' : 'fill';
}

function labelTextOf(click: EventRecord, passedOn: EventRecord | undefined): string | undefined {
  if (click.tag !== 'click' || detailText(click, 'role') || !passedOn) return undefined;
  const isOnlyBox =
    propertyOf(passedOn.detail, 'checked') !== undefined && propertyOf(passedOn.detail, 'nth') === undefined;
  return isOnlyBox ? detailText(passedOn, 'label') : undefined;
}

/** Adds the action, or lets it stand in for earlier ones that were part of the same act. */
function merge(actions: Action[], action: Action): void {
  const { method, event } = action;
  const isOnTarget = (it: Action | undefined): it is Action =>
    it !== undefined && detailText(it.event, 'selector') === detailText(event, 'selector');
  const last = actions.at(-1);
  if (event.tag === 'click' && PRESSES.has(last?.event.tag) && !isOnTarget(last) && !detailText(event, 'role')) return;
  const absorbs = (it: Action): boolean => {
    if (method === 'click') return PRESSES.has(it.event.tag) || detailText(it.event, 'key') === 'Space';
    if (method === 'fill') return it.method === 'fill';
    return method !== 'press' && it.method === 'click';
  };
  for (let left = method === 'dblclick' ? 2 : 1; left > 0; left--) {
    const earlier = actions.at(-1);
    if (isOnTarget(earlier) && absorbs(earlier)) actions.pop();
  }
  actions.push(action);
}

/** What the user did. Inputs that the browser or the app derived from another are left out. */
export function actionsIn(events: readonly EventRecord[]): Action[] {
  const changed = new Set(events.filter(({ tag }) => tag === 'change').map(({ cause }) => cause));
  const passedOn = new Map(events.filter(({ tag, cause }) => tag === 'click' && cause).map((it) => [it.cause, it]));
  const actions: Action[] = [];
  /** The addresses that the Back button leads to. */
  const behind: (string | undefined)[] = [];
  for (const event of events) {
    const { kind, tag, cause } = event;
    if (kind === 'navigation' && tag !== 'replace') {
      const isBack = tag === 'traverse' && behind.at(-1) === detailText(event, 'to');
      if (isBack) behind.pop();
      else behind.push(detailText(event, 'from'));
      if (tag === 'traverse' && !cause) actions.push({ method: isBack ? 'goBack' : 'goForward', event });
    }
    const method = kind === 'input' && !cause ? methodOf(event, changed.has(event.id)) : undefined;
    if (method) merge(actions, { method, event, labelText: labelTextOf(event, passedOn.get(event.id)) });
  }
  return actions;
}

function locatorOf(event: EventRecord): string {
  const [role, name, label, testId, placeholder] = ['role', 'name', 'label', 'testId', 'placeholder'].map((field) => {
    const text = detailText(event, field);
    return text?.includes('[masked') ? undefined : text;
  });
  const nth = propertyOf(event.detail, 'nth');
  const twin = typeof nth !== 'number' ? '' : nth === 0 ? '.first()' : `.nth(${nth})`;
  if (role && name && !(isSecret(event) && label)) {
    return `page.getByRole(${quote(role)}, { name: ${quote(name)}, exact: true })${twin}`;
  }
  if (label) return `page.getByLabel(${quote(label)}, { exact: true })`;
  if (testId) return `page.getByTestId(${quote(testId)})`;
  if (placeholder) return `page.getByPlaceholder(${quote(placeholder)}, { exact: true })`;
  return `page.locator(${quote(detailText(event, 'selector') ?? '')})`;
}

function argumentOf({ method, event }: Action): string {
  if (method === 'press') return quote(detailText(event, 'key') ?? '');
  if (method === 'click' || method === 'dblclick') return '';
  if (isSecret(event)) return 'process.env.TEST_PASSWORD!';
  const value = propertyOf(event.detail, 'value');
  if (isSnapshot(value) && value.type === 'array') {
    return `[${itemsOf(value)
      .flatMap((item) => (typeof item === 'string' ? [quote(item)] : []))
      .join(', ')}]`;
  }
  const text = detailText(event, 'value') ?? '';
  return quote(method === 'setInputFiles' ? text.slice(text.lastIndexOf('\\') + 1) : text);
}

export function statementOf(action: Action): string {
  const { method, event, labelText } = action;
  if (event.kind === 'navigation') return `await page.${method}();`;
  const locator = labelText
    ? `page.locator('label').getByText(${quote(labelText)}, { exact: true })`
    : locatorOf(event);
  return `await ${locator}.${method}(${argumentOf(action)});`;
}

/** A few words for a test's title. */
export function summaryOf({ method, event }: Action): string {
  if (method === 'press') return `press ${detailText(event, 'key')}`;
  const verb = { selectOption: 'select', setInputFiles: 'upload', goBack: 'go back', goForward: 'go forward' };
  const name = (detailText(event, 'name') || detailText(event, 'label'))?.slice(0, 40);
  return (method in verb ? verb[method as keyof typeof verb] : method) + (name ? ` "${name}"` : '');
}
