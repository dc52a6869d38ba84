import type { EventRecord } from '../model.ts';
import { isSnapshot, itemsOf, propertyOf, type Snapshot, type Value } from '../value/snapshot.ts';
import type { Contents } from './contents.ts';
import { CredentialMasker, credentialsIn, type KeyPattern, MASK, MASKED } from './credentials.ts';
import { type Place, rewriteContents, type Rewriter } from './rewrite.ts';
import { SecretFinder, type Sighting } from './secret-finder.ts';

/** With the password `password`, a property of that name is still the app's own word. */
const FIELD_NAME = /^(password|passwd|pass|secret|token|pin)$/i;
const MAX_SPELLED = 4_096;
/** No one types more than this, and the forms of a longer text would cost more than the rest of the save. */
const MAX_SECRET = 16_384;

function isSecretInput(event: EventRecord): boolean {
  return event.kind === 'input' && propertyOf(event.detail, 'secret') === true;
}

/** The text that a number, a list of characters or a list of bytes spells. */
function spelledBy(value: Value): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (!isSnapshot(value) || value.size === 0 || value.size > MAX_SPELLED) return undefined;
  if (value.type === 'typed') return new TextDecoder().decode(Uint8Array.from(itemsOf(value), (item) => Number(item)));
  if (value.type !== 'array') return undefined;
  const items = itemsOf(value);
  return items.every((item): item is string => typeof item === 'string' && item.length <= 2)
    ? items.join('')
    : undefined;
}

/**
 * Masks known secrets wherever they stand. A password's short beginnings (`h`, `hu`, `hun`) could be anything, so they
 * are masked only in places that typing reaches. One run over the history finds those places, and a second masks.
 */
class SecretMasker implements Rewriter {
  readonly #finder: SecretFinder;
  readonly #objects: ReadonlySet<Snapshot>;
  readonly #typingFrom: number;
  readonly #sightings = new Map<string, Sighting[]>();
  /** For each place, the one beginning that it has held, or true once typing is known to reach it. */
  readonly #places = new Map<string, string | true>();
  readonly #identities = new Map<string, number>();

  constructor(finder: SecretFinder, objects: ReadonlySet<Snapshot>, typingFrom: number) {
    this.#finder = finder;
    this.#objects = objects;
    this.#typingFrom = typingFrom;
  }

  replace(value: Value, place: Place): { value: Value } | undefined {
    if (isSnapshot(value) && this.#objects.has(value)) return { value: MASKED };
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
    const sightings = this.#find(text);
    if (sightings.length === 0 || (role === 'identity' && FIELD_NAME.test(text))) return text;
    const isReached = place.holder !== 'code' && this.#isReached(text, sightings, place);
    let masked = '';
    let at = 0;
    for (const { start, end, isCertain } of sightings) {
      if (!isCertain && !isReached) continue;
      if (start >= at)
        masked += text.slice(at, start) + (role === 'identity' ? this.#numbered(text.slice(start, end)) : MASK);
      at = Math.max(at, end);
    }
    return masked + text.slice(at);
  }

  #find(text: string): Sighting[] {
    let sightings = this.#sightings.get(text);
    if (sightings) return sightings;
    sightings = this.#finder.find(text);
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
      if (known === true || (!isCertain && step < this.#typingFrom)) continue;
      const beginning = text.slice(start, end);
      this.#places.set(
        place,
        isCertain || (known !== undefined && beginning !== known && beginning.startsWith(known)) || beginning,
      );
    }
    return this.#places.get(place) === true;
  }

  #numbered(secret: string): string {
    if (!this.#identities.has(secret)) this.#identities.set(secret, this.#identities.size + 1);
    return `[masked ${this.#identities.get(secret)}]`;
  }
}

/** What the page has seen. */
export interface Secrets {
  /** Each text that a password field has held. */
  readonly passwords: readonly string[];
  /** The values of headers and URL parameters whose names say that they are credentials. */
  readonly credentials: readonly string[];
}

export function joinSecrets(a: Secrets, b: Secrets | undefined): Secrets {
  return {
    passwords: [...new Set([...a.passwords, ...(b?.passwords ?? [])])],
    credentials: [...new Set([...a.credentials, ...(b?.credentials ?? [])])],
  };
}

export interface Masked {
  readonly contents: Contents;
  /** Masks a text from outside the history, such as the page's address. */
  maskText(text: string): string;
}

/** A copy of the contents without `secrets`, credentials, or what stands under a name that `patterns` match. */
export function maskContents(
  contents: Contents,
  { secrets, patterns, url }: { secrets: Secrets; patterns: readonly KeyPattern[]; url: string },
): Masked {
  const byName = new CredentialMasker(patterns);
  byName.text(url);
  const named = rewriteContents(contents, byName);

  const { credentials, keyedTexts, keyedObjects } = byName;
  const typed = [...secrets.passwords, ...keyedTexts];
  const whole = [...secrets.credentials.flatMap(credentialsIn), ...credentials];
  if (typed.length + whole.length + keyedObjects.size === 0) {
    return { contents: named, maskText: (text) => byName.text(text) };
  }

  const shorten = (secret: string): string => secret.slice(0, MAX_SECRET);
  const typingFrom = contents.steps.find(({ events }) => events.some(isSecretInput))?.number ?? 0;
  const finder = new SecretFinder(typed.map(shorten), whole.map(shorten));
  const bySight = new SecretMasker(finder, keyedObjects, keyedTexts.size > 0 ? 0 : typingFrom);
  // Secrets go first: a password with `&` in it, put into a URL as it is, would be cut in two by its parameter's name.
  const both: Rewriter = {
    replace: (value, place) => byName.replace(value, place) ?? bySight.replace(value, place),
    text: (text, place, role) => byName.text(bySight.text(text, place, role)),
  };
  if (typed.length > 0) rewriteContents(contents, both);
  return {
    contents: rewriteContents(contents, both),
    maskText: (text) => both.text(text, { holder: 'code', name: '', outer: '', step: 0 }, 'value'),
  };
}
