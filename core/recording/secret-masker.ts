import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { MASK, MASKED, MAX_REMEMBERED } from './credentials.ts';
import type { Place, Rewriter } from './rewrite.ts';
import type { SecretFinder, Sighting } from './secret-finder.ts';
import type { SpelledOut } from './spelled-out.ts';

/** Property names that are left alone even if they equal a secret, as when the password is `password`. */
const FIELD_NAME = /^(password|passwd|pass|secret|token|pin)$/i;
const MAX_SPELLED = 4_096;

export interface Known {
  readonly finder: SecretFinder;
  readonly spelledOut: SpelledOut;
  /** Masked whole, wherever they stand. */
  readonly objects: ReadonlySet<Snapshot>;
  /** The first step at which a secret was typed. */
  readonly typingFrom: number;
  /** The mask for a secret in an object's key or an element key, which must stay distinct from other masks. */
  readonly numbered: (secret: string) => string;
}

/** The text that a number, a list of characters or a list of bytes spells. */
function spelledBy(value: Value): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (!isSnapshot(value) || value.size === 0 || value.size > MAX_SPELLED) return undefined;
  if (value.type === 'typed') return new TextDecoder().decode(Uint8Array.from(itemsOf(value), (item) => Number(item)));
  if (value.type !== 'array') return undefined;
  const items = itemsOf(value);
  const isCharacter = (item: Value): item is string | number | null | undefined =>
    typeof item === 'string' ? item.length <= 2 : typeof item === 'number' ? item >= 0 && item < 10 : !item;
  return items.every(isCharacter) ? items.join('') : undefined;
}

/**
 * Masks known secrets wherever they stand. A password's short prefixes (`h`, `hu`, `hun`) could be anything, so they
 * are masked only in places that the typed text flows into. One run over the history finds those places, and a second
 * masks.
 */
export class SecretMasker implements Rewriter {
  readonly #known: Known;
  readonly #sightings = new Map<string, Sighting[]>();
  /** For each place, the one prefix of a secret that it has held, or true once typed text is known to flow into it. */
  readonly #places = new Map<string, string | true>();

  constructor(known: Known) {
    this.#known = known;
  }

  replace(value: Value, place: Place): { value: Value } | undefined {
    if (isSnapshot(value) && this.#known.objects.has(value)) return { value: MASKED };
    const text = spelledBy(value);
    if (text === undefined) return undefined;
    // Counters pass through 1, 12 and 123 by themselves, so a number is no evidence unless it is a whole, long secret.
    const isNumber = !isSnapshot(value);
    const counts = ({ start, end, isCertain }: Sighting): boolean =>
      end - start === text.length ? !isNumber || (isCertain && text.length > 3) : isCertain && !isNumber;
    const sightings = this.#find(text);
    if (sightings.length === 0) return undefined;
    const isReached = this.#isReached(text, sightings.filter(counts), place);
    const isMasked = sightings.some(
      (it) => (it.isCertain && counts(it)) || (isReached && it.end - it.start === text.length),
    );
    return isMasked ? { value: MASKED } : undefined;
  }

  text(text: string, place: Place, role: 'value' | 'identity'): string {
    if (role === 'value' && this.#known.spelledOut.holds(text, place)) return MASK;
    const sightings = this.#find(text);
    if (sightings.length === 0 || (role === 'identity' && FIELD_NAME.test(text))) return text;
    const isReached = place.holder !== 'code' && this.#isReached(text, sightings, place);
    let masked = '';
    let at = 0;
    for (const { start, end, isCertain } of sightings) {
      if (!isCertain && !isReached) continue;
      if (start >= at)
        masked += text.slice(at, start) + (role === 'identity' ? this.#known.numbered(text.slice(start, end)) : MASK);
      at = Math.max(at, end);
    }
    return masked + text.slice(at);
  }

  #find(text: string): Sighting[] {
    let sightings = this.#sightings.get(text);
    if (sightings) return sightings;
    sightings = this.#known.finder.find(text);
    if (text.length <= MAX_REMEMBERED) this.#sightings.set(text, sightings);
    return sightings;
  }

  /**
   * Whether typed text flows into this place: it has held a secret, or a growing prefix of one since the typing began.
   */
  #isReached(text: string, sightings: readonly Sighting[], { holder, name, step }: Place): boolean {
    // A table keyed by what was typed has a new name for each keystroke, but is one place.
    const isTypedName = this.#find(name).some(({ start, end }) => end - start === name.length);
    const place = `${holder}\n${isTypedName ? '*' : name}`;
    for (const { start, end, isCertain } of sightings) {
      const known = this.#places.get(place);
      if (known === true || (!isCertain && step < this.#known.typingFrom)) continue;
      const beginning = text.slice(start, end);
      this.#places.set(
        place,
        isCertain || (known !== undefined && beginning !== known && beginning.startsWith(known)) || beginning,
      );
    }
    return this.#places.get(place) === true;
  }
}
