// Taken before agent/side-effects/ replaces it.
const NativeObserver = MutationObserver;
const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };

/** Tells whether anything in the document's `<head>` has changed, at a cost that does not grow with its size. */
export class HeadWatch {
  #head: Element | null = null;
  #hasChanged = true;
  readonly #observer = new NativeObserver(() => this.markChanged());

  markChanged(): void {
    this.#hasChanged = true;
  }

  /** Since the last call. */
  takeChanged(): boolean {
    const { head } = document;
    const hasChanged = this.#observer.takeRecords().length > 0 || this.#hasChanged || head !== this.#head;
    if (head && head !== this.#head) this.#observer.observe(head, EVERYTHING);
    this.#head = head;
    this.#hasChanged = false;
    return hasChanged;
  }
}
