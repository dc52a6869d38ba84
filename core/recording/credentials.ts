import { createSnapshot, isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';
import type { Place, Rewriter } from './rewrite.ts';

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

const URL_USER = /(?<=\w:\/\/)([^\s/?#@:"'<>]{0,256})(?::([^\s/?#"'<>]{0,512}))?@/g;
const URL_PARAMETER = /(?<=^|[?&#;])([\w.%[\]-]{1,64})=([^\s&#;"'<>?]+)/g;
const JSON_PROPERTY = /"([^"\\]{1,64})"(\s{0,8}:\s{0,8})("[^"\\]*(?:\\.[^"\\]*){0,1000}"|-?\d[\d.]*)/g;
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

/** The parts of a header's value that are secret by themselves: the token after `Bearer`, each cookie's value. */
export function credentialsIn(header: string): string[] {
  const cookies = /^[\w.-]+=[^=]/.test(header) ? header.split(/;\s*/) : undefined;
  const parts = cookies
    ?.filter((cookie) => !/^(path|domain|expires|max-age|samesite)=/i.test(cookie) && cookie.includes('='))
    .map((cookie) => cookie.slice(cookie.indexOf('=') + 1)) ?? [header.replace(/^(Bearer|Basic|Token) +/i, '')];
  return parts.filter((part) => part.length >= MIN_CREDENTIAL);
}

/** Masks what its name gives away, and notes it, so that copies under other names can be masked too. */
export class CredentialMasker implements Rewriter {
  readonly credentials = new Set<string>();
  /** Texts and objects found under the user's patterns. */
  readonly keyedTexts = new Set<string>();
  readonly keyedObjects = new Set<Snapshot>();
  readonly #matchers: ((name: string) => boolean)[];

  constructor(patterns: readonly KeyPattern[]) {
    this.#matchers = patterns.filter((it) => typeof it !== 'string' || it.trim() !== '').map(matcherOf);
  }

  replace(value: Value, { name, outer }: Place): { value: Value } | undefined {
    const text = isSnapshot(value) && value.type === 'text' ? value.data : value;
    if (text === undefined || text === null || text === '' || typeof text === 'boolean') return undefined;
    if (this.#isKeyed(name) && !(isSnapshot(text) && (text.type === 'function' || text.type === 'cell'))) {
      this.#noteKeyed(text);
      return { value: typeof text === 'string' ? MASK : MASKED };
    }
    if (typeof text !== 'string' || !(HEADER.test(name) || (/headers$/i.test(outer) && AMONG_HEADERS.test(name)))) {
      return undefined;
    }
    return { value: this.#note(text) };
  }

  text(text: string): string {
    if (text.includes('@')) {
      text = text.replace(URL_USER, (_, user: string, password?: string) =>
        password ? `${user}:${this.#note(password)}@` : `${user.length < LONG ? user : this.#note(user)}@`,
      );
    }
    if (text.includes('=')) {
      text = text.replace(URL_PARAMETER, (whole, name: string, value: string) => {
        const isSecret = PARAMETER.test(name) || (value.length >= LONG && PARAMETER_IF_LONG.test(name));
        if (isSecret || this.#isKeyed(name)) return `${name}=${this.#note(value)}`;
        // One URL inside another, as in `?next=%2Freset%3Ftoken%3D…`.
        const inner = /%3D/i.test(value) ? decoded(value) : value;
        const masked = inner === value ? inner : this.text(inner);
        return masked === inner ? whole : `${name}=${encodeURIComponent(masked)}`;
      });
    }
    if (text.includes(':')) {
      text = text.replace(HEADER_LINE, (_, name: string, value: string) => `${name}: ${this.#note(value)}`);
      text = text.replace(JSON_PROPERTY, (whole, name: string, colon: string, value: string) =>
        HEADER.test(name) || this.#isKeyed(name)
          ? `"${name}"${colon}"${this.#note(value.replace(/^"|"$/g, ''))}"`
          : whole,
      );
    }
    return text.replace(SCHEME, (_, scheme: string, token: string) => `${scheme} ${this.#note(token)}`);
  }

  #isKeyed(name: string): boolean {
    return name !== '' && this.#matchers.some((matches) => matches(name));
  }

  #note(secret: string): string {
    for (const part of credentialsIn(secret)) if (!part.includes(MASK)) this.credentials.add(decoded(part)).add(part);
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
