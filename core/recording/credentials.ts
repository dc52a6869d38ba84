import { createSnapshot, isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';
import { replaceJsonValues } from './json-text.ts';
import type { Place, Rewriter } from './rewrite.ts';
import { isNamedSecret, mayNameSecret } from './secret-names.ts';
import { replaceShapedSecrets } from './secret-shapes.ts';

/** Masked text stays text, so that an app which replays it can still call its methods. */
export const MASK = '[masked]';
export const MASKED = createSnapshot('masked');

/** A string matches any name that contains it, in any letter case; `*` stands for any characters. */
export type KeyPattern = string | RegExp;

const HEADER = /^((proxy-)?authorization|(set-)?cookie|x-[\w-]*(api-?key|auth|token|secret|csrf|xsrf)[\w-]*)$/i;
const AMONG_HEADERS = /auth(?!or(?!iz))|token|secret|key$|cookie|session|[cx]srf|signature|passw|credential|jwt/i;
const PARAMETER =
  /token$|secret|passw(or)?d$|^(pass|pwd|auth|authorization|jwt|sig|sid|otp)$|api[_-]?key|access[_-]?key|signature|credential|session[_-]?id/i;
/** A short `code` or `key` is a coupon or a sort order; a long one is a credential. */
const PARAMETER_IF_LONG = /^(code|key|session|ticket)$/i;
const LONG = 16;
/** Shorter values are masked where they were found, but not looked for elsewhere. */
const MIN_CREDENTIAL = 8;
const MIN_KEYED = 4;
/**
 * A short plain word is masked under a credential's name, but is not looked for elsewhere, where it is likely ordinary
 * text.
 */
const PLAIN_WORD = /^\p{L}{1,10}$/u;
/** How many times over a text is decoded: JSON in a URL in JSON, and so on. */
const MAX_ENCODINGS = 6;

/** V8 hashes a longer string by its length alone, which would make a `Set` or a `Map` of them slow. */
export const MAX_REMEMBERED = 16_000;

const URL_USER = /(?<=\w:\/\/)([^\s/?#@:"'<>]{0,256})(?::([^\s/?#"'<>]{0,512}))?@/g;
const URL_PARAMETER = /(?<=^|[?&#;])([\w.%[\]-]{1,64})=([^\s&#;"'<>?]+)/g;
const BASE64_JSON = /(?<![\w+/])eyJ[\w+/-]{13,}={0,2}/g;
const HEADER_LINE = /^((?:proxy-)?authorization|(?:set-)?cookie): *(.+)$/gim;
const SCHEME = /\b(Bearer|Basic) (?=[\w.~+/-]{0,64}[\d=])([\w.~+/-]{8,}=*)/g;

function matcherOf(pattern: KeyPattern): (name: string) => boolean {
  if (typeof pattern !== 'string') return (name) => name.search(pattern) >= 0;
  const parts = pattern.trim().toLowerCase().split('*');
  return (name) => {
    let at = 0;
    return parts.every((part) => {
      const found = name.toLowerCase().indexOf(part, at);
      at = found + part.length;
      return found >= 0;
    });
  };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function fromBase64(text: string): string {
  try {
    return atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return '';
  }
}

/** The parts of a header's value that are secret by themselves: the token after `Bearer`, each cookie's value. */
export function credentialsIn(header: string): string[] {
  const cookies = /^[\w.-]+=[^=]/.test(header) ? header.split(/;\s*/) : undefined;
  const parts = cookies
    ?.filter((cookie) => !/^(path|domain|expires|max-age|samesite)=/i.test(cookie) && cookie.includes('='))
    .map((cookie) => cookie.slice(cookie.indexOf('=') + 1)) ?? [header.replace(/^(Bearer|Basic|Token) +/i, '')];
  return parts.filter((part) => part.length >= MIN_CREDENTIAL);
}

/**
 * Masks values that are credentials by their name or their format. It also collects them, so that copies under other
 * names can be masked too.
 */
export class CredentialMasker implements Rewriter {
  readonly credentials = new Set<string>();
  /** Texts and objects found under the user's patterns. */
  readonly keyedTexts = new Set<string>();
  readonly keyedObjects = new Set<Snapshot>();
  /** The names under which something was masked, or what it was if it had none. */
  readonly credentialNames = new Set<string>();
  readonly keyedNames = new Set<string>();
  readonly #identities = new Map<string, number>();
  /** Texts with nothing to mask. The same few names and class lists come by the hundred thousand. */
  readonly #clean = new Set<string>();
  /** For each name, whether anything under it could be masked for that name. Of nearly all, nothing could. */
  readonly #telling = new Map<string, boolean>();
  readonly #matchers: ((name: string) => boolean)[];

  constructor(patterns: readonly KeyPattern[]) {
    this.#matchers = patterns.filter((it) => typeof it !== 'string' || it.trim() !== '').map(matcherOf);
  }

  replace(value: Value, { name, outer, isGuess }: Place): { value: Value } | undefined {
    if (!this.#isTelling(name)) return undefined;
    const text = isSnapshot(value) && value.type === 'text' ? value.data : value;
    if (text === undefined || text === null || text === '' || typeof text === 'boolean') return undefined;
    if (this.#isKeyed(name) && !(isSnapshot(text) && (text.type === 'function' || text.type === 'cell'))) {
      this.keyedNames.add(name);
      this.#noteKeyed(text);
      return { value: typeof text === 'string' ? MASK : MASKED };
    }
    // A list of two field names, such as `['password', 'email']`, is not a name and its value.
    if (isSnapshot(text) || (isGuess && PLAIN_WORD.test(String(text)) && !HEADER.test(name))) return undefined;
    if (!this.#isCredential(String(text), name, outer, typeof text === 'string')) return undefined;
    this.#note(String(text), name);
    return { value: typeof text === 'string' ? MASK : MASKED };
  }

  text(text: string, _place?: Place, role?: 'value' | 'identity'): string {
    if (this.#clean.has(text)) return text;
    const masked = this.#inText(text, MAX_ENCODINGS);
    if (masked === text && text.length <= MAX_REMEMBERED) this.#clean.add(text);
    return role === 'identity' && masked !== text ? masked.replace(MASK, this.numbered(text)) : masked;
  }

  shapes(text: string, isIdentity = false): string {
    return replaceShapedSecrets(text, (secret, what) => {
      this.#note(secret, what);
      return isIdentity ? this.numbered(secret) : MASK;
    });
  }

  /** A numbered mask, for an object's key or an element key: two that differed must still differ after masking. */
  numbered(secret: string): string {
    if (!this.#identities.has(secret)) this.#identities.set(secret, this.#identities.size + 1);
    return `[masked ${this.#identities.get(secret)}]`;
  }

  #inText(text: string, encodings: number): string {
    if (encodings === 0) return text;
    const inner = (part: string): string => this.#inText(part, encodings - 1);
    if (text.includes('":')) {
      text = replaceJsonValues(text, (value, { name, outer, above, isNumberInList }) => {
        const keyed = this.#isKeyed(name) ? name : above.find((it) => this.#isKeyed(it.name))?.name;
        if (value !== '' && keyed !== undefined) return this.#note(value, keyed);
        if (isNumberInList) return value;
        return this.#isCredential(value, name, outer, true) ? this.#note(value, name) : inner(value);
      });
    }
    text = this.shapes(text);
    if (text.includes('@')) {
      const note = (secret: string): string => this.#note(secret, 'a password in a URL');
      text = text.replace(URL_USER, (_, user: string, password?: string) =>
        password ? `${user}:${note(password)}@` : `${user.length < LONG ? user : note(user)}@`,
      );
    }
    if (text.includes('=')) {
      text = text.replace(URL_PARAMETER, (whole, name: string, value: string) => {
        const isSecret =
          PARAMETER.test(name) ||
          (value.length >= LONG && PARAMETER_IF_LONG.test(name)) ||
          isNamedSecret(decoded(value.replaceAll('+', ' ')), decoded(name));
        if (isSecret || this.#isKeyed(name)) return `${name}=${this.#note(value, name)}`;
        // A URL or JSON inside a URL, as in `?next=%2Freset%3Ftoken%3D…`.
        const plain = /%3D|%22/i.test(value) ? decoded(value) : value;
        const masked = plain === value ? plain : inner(plain);
        return masked === plain ? whole : `${name}=${encodeURIComponent(masked)}`;
      });
    }
    if (text.includes(':')) {
      text = text.replace(HEADER_LINE, (_, name: string, value: string) => `${name}: ${this.#note(value, name)}`);
    }
    return text
      .replace(BASE64_JSON, (run) => (inner(fromBase64(run)) === fromBase64(run) ? run : MASK))
      .replace(SCHEME, (_, scheme: string, token: string) => `${scheme} ${this.#note(token, `a ${scheme} token`)}`);
  }

  #isCredential(text: string, name: string, outer: string, mayBeHeader: boolean): boolean {
    const isHeader = HEADER.test(name) || (/headers$/i.test(outer) && AMONG_HEADERS.test(name));
    return (mayBeHeader && isHeader && text !== '') || isNamedSecret(text, name, outer);
  }

  #isTelling(name: string): boolean {
    let isTelling = this.#telling.get(name);
    if (isTelling !== undefined) return isTelling;
    isTelling = this.#isKeyed(name) || HEADER.test(name) || AMONG_HEADERS.test(name) || mayNameSecret(name);
    if (name.length <= MAX_REMEMBERED) this.#telling.set(name, isTelling);
    return isTelling;
  }

  #isKeyed(name: string): boolean {
    return name !== '' && this.#matchers.some((matches) => matches(name));
  }

  #note(secret: string, name: string): string {
    const isKeyed = this.#isKeyed(name);
    if (!secret.includes('[masked')) (isKeyed ? this.keyedNames : this.credentialNames).add(name);
    for (const part of credentialsIn(secret)) {
      const isWord = !isKeyed && part === secret && PLAIN_WORD.test(part) && !HEADER.test(name);
      if (!isWord && !part.includes('[masked')) this.credentials.add(decoded(part)).add(part);
    }
    return MASK;
  }

  #noteKeyed(value: Value): void {
    if (!isSnapshot(value)) {
      if (String(value).length >= MIN_KEYED && value !== MASK) this.keyedTexts.add(String(value));
      return;
    }
    const queue = [value];
    for (const snapshot of queue) {
      if (this.keyedObjects.has(snapshot) || !(snapshot.items || snapshot.type === 'text')) continue;
      this.keyedObjects.add(snapshot);
      for (const item of snapshot.items ?? []) {
        if (isSnapshot(item)) queue.push(item);
        else if (typeof item === 'string' && item.length >= MIN_CREDENTIAL && item !== MASK) this.credentials.add(item);
      }
    }
  }
}
