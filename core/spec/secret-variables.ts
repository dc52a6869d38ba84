import type { CueOf } from '../tape/format.ts';

/** Names the environment variables that a test reads masked input from, one for each text that was typed. */
export class SecretVariables {
  readonly #names = new Map<string, string>();

  /** `Card number` is `TEST_CARD_NUMBER`, and another number in that field `TEST_CARD_NUMBER_2`. */
  nameFor({ name, variant = 0 }: CueOf<'secret'>): string {
    const key = `${variant} ${name}`;
    if (!this.#names.has(key)) {
      const words = name.toUpperCase().match(/[A-Z\d]+/g) ?? ['SECRET'];
      const stem = `TEST_${words.slice(0, 4).join('_')}`;
      const taken = new Set(this.#names.values());
      let free = stem;
      for (let number = 2; taken.has(free); number++) free = `${stem}_${number}`;
      this.#names.set(key, free);
    }
    return this.#names.get(key)!;
  }
}
