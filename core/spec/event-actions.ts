import { detailText } from '../causes/acts.ts';
import type { EventRecord } from '../history/model.ts';
import { isSnapshot, itemsOf, propertyOf } from '../value/snapshot.ts';
import type { Action } from './action.ts';
import { quote } from './code-text.ts';
import { locatorCode } from './locator.ts';

// For a recording with no tape. Its timeline has clicks, keys and fields, but no drags, hovers or scrolls.

interface Act {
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

function methodOf(event: EventRecord, hasChange: boolean): Act['method'] | undefined {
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
function merge(actions: Act[], action: Act): void {
  const { method, event } = action;
  const isOnTarget = (it: Act | undefined): it is Act =>
    it !== undefined && detailText(it.event, 'selector') === detailText(event, 'selector');
  const last = actions.at(-1);
  if (event.tag === 'click' && PRESSES.has(last?.event.tag) && !isOnTarget(last) && !detailText(event, 'role')) return;
  const absorbs = (it: Act): boolean => {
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
function actsIn(events: readonly EventRecord[]): Act[] {
  const changed = new Set(events.filter(({ tag }) => tag === 'change').map(({ cause }) => cause));
  const passedOn = new Map(events.filter(({ tag, cause }) => tag === 'click' && cause).map((it) => [it.cause, it]));
  const actions: Act[] = [];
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
  const [role, name, label, testId, placeholder, selector = ''] = [
    'role',
    'name',
    'label',
    'testId',
    'placeholder',
    'selector',
  ].map((it) => detailText(event, it));
  const nth = propertyOf(event.detail, 'nth');
  return locatorCode({
    role,
    name,
    label,
    testId,
    placeholder,
    selector,
    nth: typeof nth === 'number' ? nth : undefined,
    isSecret: isSecret(event),
    isCounted: true,
  });
}

function argumentOf({ method, event }: Act): string {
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

function statementOf(action: Act): string {
  const { method, event, labelText } = action;
  if (event.kind === 'navigation') return `await page.${method}();`;
  const locator = labelText
    ? `page.locator('label').getByText(${quote(labelText)}, { exact: true })`
    : locatorOf(event);
  return `await ${locator}.${method}(${argumentOf(action)});`;
}

/** A few words for a test's title. */
function summaryOf({ method, event }: Act): string {
  if (method === 'press') return `press ${detailText(event, 'key')}`;
  const verb = { selectOption: 'select', setInputFiles: 'upload', goBack: 'go back', goForward: 'go forward' };
  const name = (detailText(event, 'name') || detailText(event, 'label'))?.slice(0, 40);
  return (method in verb ? verb[method as keyof typeof verb] : method) + (name ? ` "${name}"` : '');
}

export function actionsInEvents(events: readonly EventRecord[]): Action[] {
  return actsIn(events).map((it) => ({ lines: [statementOf(it)], summary: summaryOf(it), step: it.event.step }));
}
