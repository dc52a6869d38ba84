import { MASK } from '../value/mask.ts';
import { percentDecoded } from './formats/parameters.ts';
import type { Role } from './rewrite.ts';
import { needsStandIn } from './stand-ins.ts';

const NUMBERED = /\[masked (\d{1,9})\]/g;

/** Gives each secret its mask. Where secrets must be told apart, the same one gets the same mask and no other does. */
export class Masks {
  /** The secret behind each mask that a rerun gives to the app. */
  readonly given = new Map<string, string>();
  readonly #masks = new Map<string, string>();
  #last = 0;
  #isPlainTaken = false;

  of(secret: string, role: Role): string {
    if (role === 'value') return MASK;
    const bare = percentDecoded(secret).replace(/^(Bearer|Basic|Token) +/i, '');
    let mask = this.#masks.get(bare);
    if (!mask) {
      const isPlain = role === 'given' && !this.#isPlainTaken && !needsStandIn(bare);
      this.#isPlainTaken ||= isPlain;
      this.#masks.set(bare, (mask = isPlain ? MASK : `[masked ${++this.#last}]`));
    }
    if (role === 'given') this.given.set(mask, bare);
    return mask;
  }

  /** A file that is saved again has masks already, whose numbers are taken. */
  avoid(text: string): void {
    for (const [, number] of text.matchAll(NUMBERED)) this.#last = Math.max(this.#last, Number(number));
  }
}
