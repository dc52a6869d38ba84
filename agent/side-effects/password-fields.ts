import { listenAcrossFrames, originOf } from '../page/listeners.ts';
import { isElement } from '../page/nodes.ts';
import { patchSetter } from '../page/patch.ts';
import {
  boxesAround,
  isDeclaredSecret,
  isSecretField,
  isTextField,
  markSecret,
  rememberPasswordFields,
} from '../page/secret-fields.ts';
import type { Watch } from './watch.ts';

const NativeMutationObserver = MutationObserver;

/** Notes each text that a secret field holds, so that saving can mask it wherever the app has put it. */
export class PasswordFields {
  readonly #secrets: Watch['secrets'];

  constructor({ host, secrets }: Watch) {
    this.#secrets = secrets;
    const onTypeChange = (records: MutationRecord[]): void => {
      for (const { target, oldValue } of records) {
        if (oldValue === 'password' && isTextField(target)) markSecret(target);
        this.note(target);
      }
    };
    const observer = new NativeMutationObserver(host.guard(onTypeChange));
    observer.observe(document, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
    const onWrite = (field: unknown): void => {
      if (isTextField(field) && (isDeclaredSecret(field) || secrets.isPassword(field.value))) this.note(field);
    };
    patchSetter(HTMLInputElement.prototype, 'value', host.guard(onWrite));
    // The MutationObserver does not reach into shadow trees or frames, so fields there are noted as the user gets to
    // them.
    const onApproach = host.guard((event: Event) => {
      const target = originOf(event);
      this.note(target);
      if (!isElement(target)) return;
      const fields = [...(target.getRootNode() as ParentNode).querySelectorAll('input[type=password]')];
      for (const field of fields) this.note(field);
      rememberPasswordFields(fields);
    });
    for (const type of ['focusin', 'pointerdown', 'click']) listenAcrossFrames(type, onApproach);
  }

  /** True if it is a secret field. */
  note(field: unknown): boolean {
    if (!isTextField(field)) return false;
    const { value } = field;
    if (this.#secrets.isPassword(value) && !/^\d+$/.test(value)) markSecret(field);
    if (!isSecretField(field)) return false;
    const boxes = value.length === 1 ? boxesAround(field) : undefined;
    if (field.type === 'hidden') this.#secrets.addCredential(value);
    else this.#secrets.addPassword(boxes?.map((box) => box.value).join('') ?? value);
    return true;
  }

  /** For values that came with the markup or from the browser's autofill, with no event. */
  noteAll(): void {
    for (const field of document.querySelectorAll<HTMLInputElement>('input,textarea'))
      if (field.value) this.note(field);
  }
}
