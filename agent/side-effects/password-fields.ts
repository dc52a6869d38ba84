import { listenAcrossFrames } from '../page/listeners.ts';
import { isTag } from '../page/nodes.ts';
import { patchSetter } from './patch.ts';
import type { Watch } from './watch.ts';

const NativeMutationObserver = MutationObserver;

/** Knows which fields hold a password, also while "show password" has made them plain text, and notes their values. */
export class PasswordFields {
  readonly #known = new WeakSet<HTMLInputElement>();
  readonly #secrets: Watch['secrets'];

  constructor({ host, secrets }: Watch) {
    this.#secrets = secrets;
    const onTypeChange = (records: MutationRecord[]): void => {
      for (const { target, oldValue } of records) {
        if (oldValue === 'password' && isTag(target, 'input')) this.#known.add(target);
        this.note(target);
      }
    };
    const observer = new NativeMutationObserver(host.guard(onTypeChange));
    observer.observe(document, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
    const note = host.guard((field: unknown) => this.note(field));
    patchSetter(HTMLInputElement.prototype, 'value', note);
    // The observer does not reach into shadow trees or frames, but focus does.
    listenAcrossFrames('focusin', (event) => note(event.composedPath()[0]));
  }

  /** True if it is a password field. */
  note(field: unknown): boolean {
    if (!isTag(field, 'input')) return false;
    const isPassword =
      this.#known.has(field) ||
      field.type === 'password' ||
      field.autocomplete.endsWith('-password') ||
      // Some toggles swap the field for another.
      this.#secrets.isPassword(field.value);
    if (!isPassword) return false;
    this.#known.add(field);
    this.#secrets.addPassword(field.value);
    return true;
  }

  /** For values that came with the markup or from the browser's autofill, with no event. */
  noteAll(): void {
    for (const field of document.querySelectorAll('input')) this.note(field);
  }
}
