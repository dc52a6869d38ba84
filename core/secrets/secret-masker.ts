import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { MASK } from '../value/mask.ts';
import { MASKED, MAX_REMEMBERED } from './credentials.ts';
import type { Masks } from './masks.ts';
import type { Place, Rewriter, Role } from './rewrite.ts';
import type { SecretFinder, Sighting } from './secret-finder.ts';
import type { SpelledOut } from './spelled-out.ts';

/** Property names that are left alone even if they equal a secret, as when the password is `password`. */
const FIELD_NAME = /^(password|passwd|pass|secret|token|pin)$/i;
const NAMING = /^(name|type|id|for|htmlFor|source|field|label)$/;
const MAX_SPELLED = 4_096;

export interface Known {
  readonly finder: SecretFinder;
  readonly spelledOut: SpelledOut;
  /** Masked whole, wherever they stand. */
  readonly objects: ReadonlySet<Snapshot>;
  /** The first step at which a secret was typed. */
  readonly typingFrom: number;
  readonly masks: Masks;
  /** For each place, the one prefix of a secret that it has held, or true once typed text is known to flow into it. */
  readonly places: Map<string, string | true>;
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

/** The password `password` is masked where it is a value. Masking "Show password" would only tell what it is. */
function isFieldsName(text: string, { start, end }: Sighting, { name }: Place): boolean {
  if (!FIELD_NAME.test(text.slice(start, end))) return false;
  if (end - start === text.length) return NAMING.test(name);
  return !/[=:"'>] ?$/.test(text.slice(Math.max(0, start - 2), start)) || /^"?[:=]/.test(text.slice(end, end + 2));
}

/**
 * Masks known secrets wherever they stand. A password's short prefixes (`h`, `hu`, `hun`) could be anything, so they
 * are masked only in places that the typed text flows into. One run over the history finds those places, and a second
 * masks.
 */
export class SecretMasker implements Rewriter {
  readonly #known: Known;
  readonly #sightings = new Map<string, Sighting[]>();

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

  text(text: string, place: Place, role: Role): string {
    if (role !== 'identity' && this.#known.spelledOut.holds(text, place)) return MASK;
    let sightings = this.#find(text);
    if (sightings.length === 0 || (role === 'identity' && FIELD_NAME.test(text))) return text;
    // The app's own names stay, though a private label may read the same.
    if (place.isCode || (role === 'identity' && /^[a-z][a-zA-Z_]*$/.test(text)))
      sightings = sightings.filter(({ isPhrase, start, end }) => !isPhrase || /\P{L}/u.test(text.slice(start, end)));
    sightings = sightings.filter((it) => !isFieldsName(text, it, place));
    const isReached = place.holder !== 'code' && this.#isReached(text, sightings, place);
    let masked = '';
    let at = 0;
    for (const { start, end, isCertain } of sightings) {
      if (!isCertain && !isReached) continue;
      if (start >= at) masked += text.slice(at, start) + this.#known.masks.of(text.slice(start, end), role);
      at = Math.max(at, end);
    }
    return masked + text.slice(at);
  }

  /** Nothing in the text is masked, wherever it stands. */
  passes(text: string): boolean {
    return text.length > 1 && this.#find(text).length === 0;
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
    for (const { start, end, isCertain, isPhrase } of sightings) {
      const known = this.#known.places.get(place);
      if (known === true || isPhrase || (!isCertain && step < this.#known.typingFrom)) continue;
      const beginning = text.slice(start, end);
      this.#known.places.set(
        place,
        isCertain || (known !== undefined && beginning !== known && beginning.startsWith(known)) || beginning,
      );
    }
    return this.#known.places.get(place) === true;
  }
}
