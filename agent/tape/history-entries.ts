const { navigation } = window as { navigation?: { currentEntry: { index: number } | null } };

/** Follows the tab's history, to tell Back from Forward. Without the Navigation API that goes by the addresses. */
export class HistoryEntries {
  readonly #addresses = [location.href];
  #at = 0;
  #index = navigation?.currentEntry?.index;

  note(replaces: boolean): void {
    if (!replaces) this.#addresses.length = ++this.#at;
    this.#addresses[this.#at] = location.href;
    this.#index = navigation?.currentEntry?.index;
  }

  /** How many entries the tab has just moved: below zero for Back, and zero for a new one. */
  traverse(): number {
    const [before, after] = [this.#index, (this.#index = navigation?.currentEntry?.index)];
    const distances = this.#addresses.flatMap((it, i) => (it === location.href && i !== this.#at ? i - this.#at : []));
    const [nearest = 0] = distances.sort((a, b) => Math.abs(a) - Math.abs(b));
    const by = before === undefined || after === undefined ? nearest : after - before;
    if (by === 0) this.note(false);
    this.#at += by;
    return by;
  }
}
