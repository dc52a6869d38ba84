import { isModifierKey } from '../../core/tape/cues.ts';
import type { CueOf } from '../../core/tape/format.ts';
import { isTag } from '../page/nodes.ts';
import { type Dispatch, isSentByApp, modifiersOf } from './input-watcher-state.ts';
import { isTypedField } from './text-field-types.ts';

const UNNAMED_KEY = /^(Dead|Process|Unidentified)$/;
const INSERTS_TEXT = /^insert(Composition)?Text$/;
const PASTED_TYPES = ['text/plain', 'text/html'];

function isAllSelected(element: Element): true | undefined {
  if (isTypedField(element)) {
    const { value, selectionStart, selectionEnd } = element;
    // An email or number field hides its selection, but the document's shows it.
    const length =
      selectionStart === null ? String(element.ownerDocument.getSelection()).length : selectionEnd! - selectionStart;
    return (value !== '' && length === value.length) || undefined;
  }
  const selection = (element as HTMLElement).isContentEditable && element.ownerDocument.getSelection();
  if (!selection || selection.isCollapsed) return undefined;
  return String(selection).replace(/\s/g, '') === element.textContent.replace(/\s/g, '') || undefined;
}

/** Keys, text that comes without them, and choices in native controls. */
export function watchKeys(dispatch: Dispatch): void {
  const { tape } = dispatch.watch;
  /** The element that is being typed into, and its latest cue. */
  let typed: { element: Element; target: number; cue?: Pick<CueOf<'key'>, 'value'> } | undefined;
  let composing: Pick<CueOf<'fill'>, 'text'> | undefined;
  let lastKey: Pick<CueOf<'key'>, 'value'> | undefined;
  let isPasting = false;
  /** The codes of the keys that went down on the tape. Any other key was not meant for the app. */
  const pressed = new Set<string>();

  const aim = (element: Element) => {
    if (typed?.element !== element) typed = { element, target: tape.addTarget(element, true) };
    return { target: typed.target, all: isAllSelected(element) };
  };
  const noteValue = (element: Element, cue: Pick<CueOf<'key'>, 'value'>): void => {
    if (typed?.cue) typed.cue.value = undefined;
    if (typed) typed.cue = cue;
    cue.value = (element as HTMLInputElement).value;
  };

  dispatch.listen('pointerdown focusin', () => (typed = undefined));

  dispatch.listen<KeyboardEvent>('keydown', (event, element) => {
    const { key, code } = event;
    dispatch.end();
    if (!event.isTrusted || !element || !key || event.isComposing || UNNAMED_KEY.test(key)) return;
    // Alt+Shift+S opens the drawer.
    if (code === 'KeyS' && event.altKey && event.shiftKey) return;
    if (event.repeat && isModifierKey(key)) return;
    dispatch.begin('key');
    pressed.add(code);
    const isCommand = key.length > 2 && !/^(Backspace|Delete)$/.test(key) && !isModifierKey(key);
    // A name may have changed with what the key before did.
    if (isCommand || !isTypedField(element))
      typed = (element as HTMLElement).isContentEditable && !isCommand ? typed : undefined;
    const cue = {
      type: 'key' as const,
      ...aim(element),
      key,
      code,
      keyCode: event.keyCode,
      repeat: event.repeat || undefined,
      modifiers: modifiersOf(event),
      value: undefined,
    };
    lastKey = tape.addInput(cue, isModifierKey(key) ? 'none' : 'check');
  });

  dispatch.listen<KeyboardEvent>('keyup', ({ isTrusted, key, code }) => {
    // Space clicks a button as it comes up.
    if (isTrusted && key === ' ') dispatch.begin('key');
    else dispatch.end();
    if (isTrusted && pressed.delete(code)) tape.addInput({ type: 'keyup', key, code }, 'none');
  });

  dispatch.listen<ClipboardEvent>('paste', ({ isTrusted, clipboardData }, element) => {
    if (!isTrusted || !element || !clipboardData) return;
    if (clipboardData.files.length > 0) tape.gaps.add('A file was pasted.');
    const data = PASTED_TYPES.map((type): [string, string] => [type, clipboardData.getData(type)]).filter(
      ([, it]) => it,
    );
    // The rerun presses its own keys to paste.
    const key =
      dispatch.current === 'key' && tape.cues.at(-1) === lastKey ? (tape.cues.pop() as CueOf<'key'>) : undefined;
    // In an editor the event goes to the piece of text with the caret, and the keys to the editor.
    const focused = (element.getRootNode() as Document | ShadowRoot).activeElement ?? element;
    lastKey = tape.addInput(
      { type: 'paste', ...aim(focused), data, check: key?.check, value: undefined },
      key ? 'none' : 'check',
    );
    tape.count(2 * data.join().length);
    isPasting = true;
  });

  // An editor's own text cannot be read back, so there the text is kept that was put in.
  dispatch.listen<InputEvent>('beforeinput', ({ isTrusted, inputType, data }, element) => {
    if (!isTrusted || !element || dispatch.current === 'key' || !INSERTS_TEXT.test(inputType)) return;
    const text = data ?? '';
    if (composing) composing.text = text;
    else lastKey = tape.addInput({ type: 'fill', ...aim(element), text, value: undefined }, 'check');
    if (inputType === 'insertCompositionText') composing ??= lastKey as CueOf<'fill'>;
  });
  dispatch.listen('compositionend', () => (composing = undefined));

  dispatch.listen<InputEvent>('input', ({ isTrusted, inputType }, element) => {
    const wasPasting = isPasting;
    isPasting = false;
    if (!element || (!isTrusted && isSentByApp())) return;
    const { type, value, files } = element as HTMLInputElement;
    const target = (): number => tape.addTarget(element, true);
    if (isTag(element, 'select')) {
      const values = Array.from(element.selectedOptions, (option) => option.value);
      tape.addInput({ type: 'choose', target: target(), values }, 'check');
    } else if (type === 'file') {
      tape.addInput({ type: 'files', target: target(), names: Array.from(files ?? [], ({ name }) => name) }, 'check');
    } else if (isTag(element, 'input') || isTag(element, 'textarea')) {
      if (type === 'checkbox' || type === 'radio' || (type === 'range' && isTrusted)) return;
      const hasCue = isTrusted && (dispatch.current === 'key' || wasPasting || INSERTS_TEXT.test(inputType));
      if (!hasCue && isTrusted && dispatch.current) return;
      const cue = hasCue
        ? lastKey
        : tape.addInput({ type: 'fill', ...aim(element), text: value, value, replaces: true }, 'check');
      if (cue && typed?.element === element) noteValue(element, cue);
    }
  });
}
