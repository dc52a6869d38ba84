import { CONTROL_FIELDS } from '../../journal/controls.ts';
import { focusedElement, hasSelectionRange, selectionIn } from '../../journal/focus-and-pointer.ts';
import type { PageWatch } from '../../journal/page-watch.ts';
import { lastSeen } from '../../journal/tracks.ts';
import { guardPanelFocus, moveFocus, select } from './show-focus-and-hover.ts';

type TextField = HTMLInputElement | HTMLTextAreaElement;

const MAX_RUNS = 30;

/** Edits of one kind in a row, which the browser undoes together. */
interface Run {
  readonly field: WeakRef<TextField>;
  readonly kind: string;
  readonly before: string;
  after: string;
}

const textOf = (field: TextField): string => CONTROL_FIELDS.value.read(field) as string;

/**
 * The browser forgets what Ctrl+Z would undo in a field once a script sets its value, as travel does. So on the return
 * the user's last edits are made again, through the browser's own editing.
 */
export class UndoHistory {
  readonly #watch: PageWatch;
  #runs: Run[] = [];
  #hasCaretMoved = false;
  #rewritten = new WeakSet<Element>();

  constructor(watch: PageWatch) {
    this.#watch = watch;
    watch.listen<KeyboardEvent>('pointerdown keydown', (_, { type, key }) => {
      this.#hasCaretMoved ||= type === 'pointerdown' || /^(Arrow|Home|End|Page)/.test(key);
    });
    watch.listen<InputEvent>('beforeinput input', (target, { type, inputType, isTrusted }) => {
      const field = target as Element;
      if (!isTrusted || !inputType || !hasSelectionRange(field)) return;
      if (type === 'beforeinput') this.#beforeEdit(field, inputType);
      else this.#afterEdit(field, inputType);
    });
  }

  noteRewritten(field: Element): void {
    this.#rewritten.add(field);
  }

  /** Call it back in the present, while the app hears no events. Returns the fields in which undo is lost. */
  rebuild(): Set<TextField> {
    const runs = this.#runs.flatMap((run) => {
      const field = run.field.deref();
      return field?.isConnected && this.#rewritten.has(field) ? { ...run, field } : [];
    });
    this.#rewritten = new WeakSet();
    // Where the app has set the text since, there was nothing to undo.
    const lastRuns = new Map(runs.map((run) => [run.field, run]));
    const wanted = runs.filter(({ field }) => lastRuns.get(field)!.after === textOf(field));
    return wanted.length > 0 ? this.#keepingFocus(() => editAgain(wanted)) : new Set();
  }

  #beforeEdit(field: TextField, kind: string): void {
    const [last, before] = [this.#runs.at(-1), textOf(field)];
    const goesOn = last?.field.deref() === field && last.kind === kind && last.after === before;
    if (kind.startsWith('history') || (goesOn && !this.#hasCaretMoved)) return;
    this.#hasCaretMoved = false;
    this.#runs.push({ field: new WeakRef(field), kind, before, after: before });
    if (this.#runs.length > MAX_RUNS) this.#runs.shift();
  }

  #afterEdit(field: TextField, kind: string): void {
    const last = this.#runs.at(-1);
    if (last?.field.deref() !== field) return;
    last.after = textOf(field);
    if (kind === 'historyUndo' && last.after === last.before) this.#runs.pop();
  }

  #keepingFocus<R>(work: () => R): R {
    const { scopes } = this.#watch;
    const giveFocusBack = guardPanelFocus(scopes);
    const focus = lastSeen(document, 'focus');
    const selections = scopes.documents().map((owner) => [owner, selectionIn(owner, scopes)] as const);
    const result = work();
    // Otherwise the browser would fire `change` for these edits, once the app hears again.
    (focusedElement(scopes) as HTMLElement | null)?.blur();
    moveFocus(focus, scopes);
    for (const [owner, selection] of selections) select(owner, selection, scopes);
    giveFocusBack?.();
    return result;
  }
}

/** Returns the fields that the browser would not edit. Each ends with the text that it has now. */
function editAgain(runs: readonly { field: TextField; before: string; after: string }[]): Set<TextField> {
  const present = new Map<TextField, [text: string, start: number | null, end: number | null]>();
  for (const { field, before, after } of runs) {
    if (!present.has(field)) present.set(field, [textOf(field), field.selectionStart, field.selectionEnd]);
    if (textOf(field) !== before) CONTROL_FIELDS.value.write!(field, before);
    edit(field, before, after);
  }
  const failed = new Set<TextField>();
  for (const [field, [text, start, end]] of present) {
    if (textOf(field) !== text) {
      CONTROL_FIELDS.value.write!(field, text);
      if (field.checkVisibility() && !field.disabled) failed.add(field);
    }
    if (start !== null) field.setSelectionRange(start, end);
  }
  return failed;
}

function edit(field: TextField, from: string, to: string): void {
  field.focus({ preventScroll: true });
  if (from === to || (field.getRootNode() as Document | ShadowRoot).activeElement !== field) return;
  let [start, tail] = [0, 0];
  // Fields for numbers and email addresses can only be selected whole.
  if (field.selectionStart === null) field.select();
  else {
    const shorter = Math.min(from.length, to.length);
    while (start < shorter && from[start] === to[start]) start++;
    while (tail < shorter - start && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
    field.setSelectionRange(start, from.length - tail);
  }
  const inserted = to.slice(start, to.length - tail);
  field.ownerDocument.execCommand(inserted ? 'insertText' : 'delete', false, inserted);
}
