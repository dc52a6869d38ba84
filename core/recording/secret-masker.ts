import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { MASK, MASKED } from './credentials.ts';
import type { Place, Rewriter } from './rewrite.ts';
import type { SecretFinder, Sighting } from './secret-finder.ts';
import type { SpelledOut } from './spelled-out.ts';

/** With the password `password`, a property of that name is still the app's own word. */
const FIELD_NAME = /^(password|passwd|pass|secret|token|pin)$/i;
const MAX_SPELLED = 4_096;

export interface Known {
  readonly finder: SecretFinder;
  readonly spelledOut: SpelledOut;
  /** Masked whole, wherever they stand. */
  readonly objects: ReadonlySet<Snapshot>;
  /** The first step at which a secret was typed. */
  readonly typingFrom: number;
  /** The mask for a secret in a key. */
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
 * Masks known secrets wherever they stand. A password's short beginnings (`h`, `hu`, `hun`) could be anything, so they
 * are masked only in places that typing reaches. One run over the history finds those places, and a second masks.
 */
export class SecretMasker implements Rewriter {
  readonly #known: Known;
  readonly #sightings = new Map<string, Sighting[]>();
  /** For each place, the one beginning that it has held, or true once typing is known to reach it. */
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
    // V8 hashes a long string by its length alone, so many such keys would make the map slow.
    if (text.length < 1_000) this.#sightings.set(text, sightings);
    return sightings;
  }

  /** Typing reaches a place that has held a secret, or two of its beginnings since the typing began. */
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
