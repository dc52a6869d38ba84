import { judgeNamed, kindOfName, wordsOf } from '../../core/secrets/secret-names.ts';
import { isCardNumber } from '../../core/secrets/card-numbers.ts';
import { isTag } from './nodes.ts';
import { isInPrivate } from './private-text.ts';
import { labelOf } from './accessible-name.ts';

export type TextField = HTMLInputElement | HTMLTextAreaElement;

const TEXT_TYPE = /^(text|textarea|password|tel|number|search|hidden)$/;
const SECRET_AUTOCOMPLETE = /(-password|one-time-code|cc-(number|csc|exp[a-z-]*))( webauthn)?$/i;
const NAMING_ATTRIBUTES = ['name', 'id', 'aria-label', 'placeholder'];
const [MIN_BOXES, MAX_BOXES] = [4, 8];
/** A code may be entered in one input, or box, per character. This is how far up their common ancestor may be. */
const MAX_BOX_DEPTH = 4;

/** A field stays secret, also once "show password" has made it plain text. */
const known = new WeakSet<Element>();
/**
 * The password fields at the user's last click or key press. Some "show password" toggles swap the field for another.
 */
let hidden: { field: WeakRef<Element>; parent: WeakRef<Node>; names: string }[] = [];

export function isTextField(node: unknown): node is TextField {
  return (isTag(node, 'input') || isTag(node, 'textarea')) && TEXT_TYPE.test(node.type);
}

export function markSecret(field: Element): void {
  known.add(field);
}

function namesOf(field: Element): string[] {
  return NAMING_ATTRIBUTES.map((name) => field.getAttribute(name) ?? '');
}

export function rememberPasswordFields(fields: readonly Element[]): void {
  if (fields.length === 0) return;
  hidden = fields.map((field) => ({
    field: new WeakRef(field),
    parent: new WeakRef(field.parentNode!),
    names: [...namesOf(field), labelOf(field)].join(''),
  }));
}

function replacesPasswordField(field: Element): boolean {
  return hidden.some(
    (it) =>
      !it.field.deref()?.isConnected &&
      it.names === [...namesOf(field), labelOf(field)].join('') &&
      (it.names !== '' || it.parent.deref() === field.parentNode),
  );
}

/** The row of inputs, one for each character of a code, that this field is one of. */
export function boxesAround(field: Element): HTMLInputElement[] | undefined {
  let holder = field.parentElement;
  for (let depth = 0; holder && depth < MAX_BOX_DEPTH; depth++, holder = holder.parentElement) {
    const inputs = holder.getElementsByTagName('input');
    if (inputs[MAX_BOXES + 1]) return undefined;
    const boxes = [...inputs].filter(({ type }) => type !== 'hidden');
    if (boxes.length < MIN_BOXES) continue;
    return boxes.length <= MAX_BOXES && boxes.every(({ value }) => value.length <= 1) ? boxes : undefined;
  }
  return undefined;
}

function isBoxOfCode(field: TextField): boolean {
  const isNumeric = field.inputMode === 'numeric' || field.type === 'tel' || field.type === 'number';
  const isBox = field.maxLength === 1 || field.getAttribute('size') === '1';
  if (!isBox && !isNumeric) return false;
  const boxes = boxesAround(field) ?? [];
  return (
    boxes.some((box) => isDeclaredSecret(box) && (isBox || box.autocomplete === 'one-time-code')) ||
    (isBox && isNumeric && boxes.length > 0)
  );
}

function isSecretName(name: string, field: TextField): boolean {
  const kind = name ? kindOfName(name) : undefined;
  // A wallet's "Token" is a currency.
  if (kind === 'token') return !/token$/i.test(name) || field.type === 'hidden' || /^\S{16,}$/.test(field.value);
  if (kind === 'key') return judgeNamed(field.value, name) !== undefined;
  // In India a PIN code is a postcode.
  if (kind === 'code') return !field.autocomplete.endsWith('postal-code');
  return kind ? kind !== 'session' : /otp/i.test(name) && /\bt?otp\b/.test(wordsOf(name));
}

/** Judges by the field's own attributes and value, which is cheap enough to ask on every write. */
export function isDeclaredSecret(field: TextField): boolean {
  return (
    known.has(field) ||
    field.type === 'password' ||
    SECRET_AUTOCOMPLETE.test(field.getAttribute('autocomplete') ?? '') ||
    isCardNumber(field.value) ||
    namesOf(field).some((name) => isSecretName(name, field))
  );
}

/**
 * Whether the node is a field whose text must stay out of files: a password, shown or not, a card, a code, an API key,
 * or any in a private element.
 */
export function isSecretField(node: unknown): boolean {
  if (!isTextField(node)) return false;
  const isSecret =
    isDeclaredSecret(node) ||
    isSecretName(labelOf(node), node) ||
    isBoxOfCode(node) ||
    replacesPasswordField(node) ||
    isInPrivate(node);
  if (isSecret) known.add(node);
  return isSecret;
}
