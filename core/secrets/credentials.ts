import { isMask, MASK } from '../value/mask.ts';
import { createSnapshot, isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';
import { maskWebhook } from './addresses.ts';
import type { Displayed } from './displayed.ts';
import { PARAMETERS, percentDecoded } from './formats/parameters.ts';
import type { Names } from './formats/reader.ts';
import { type Judge, maskInText } from './mask-text.ts';
import type { Masks } from './masks.ts';
import { type KeyPattern, nameMatcher } from './patterns.ts';
import type { PrivateTexts } from './private-texts.ts';
import type { Place, Rewriter, Role } from './rewrite.ts';
import { isCollection, judgeNamed, mayNameSecret, type Verdict } from './secret-names.ts';
import { replaceShapedSecrets } from './secret-shapes.ts';

export const MASKED = createSnapshot('masked');

const HEADER = /^((proxy-)?authorization|(set-)?cookie|x-[\w-]*(api-?key|auth|token|secret|csrf|xsrf)[\w-]*)$/i;
const AMONG_HEADERS = /auth(?!or(?!iz))|token|secret|key$|cookie|session|[cx]srf|signature|passw|credential|jwt/i;
const PARAMETER =
  /token$|secret|passw(or)?d$|^(pass|pwd|auth|authorization|jwt|sig|sid|otp)$|api[_-]?key|access[_-]?key|signature|credential|session[_-]?id/i;
/** A short `code` or `key` is a coupon or a sort order; a long one is a credential. */
const PARAMETER_IF_LONG = /^(key|session|ticket|invite|invitation|reset|hmac)$|(^|oob|[_-])code$|token/i;
const WEBHOOK = /hooks?(_?(url|uri|address|endpoint)s?)?$/i;
const LONG = 16;
/** Shorter values are masked where they were found, but not looked for elsewhere. */
const MIN_CREDENTIAL = 8;
const MIN_KEYED = 4;
const PLAIN_WORD = /^\p{L}{1,10}$/u;

/** V8 hashes a longer string by its length alone, which would make a `Set` or a `Map` of them slow. */
export const MAX_REMEMBERED = 16_000;

/** The parts of a header's value that are secret by themselves: the token after `Bearer`, each cookie's value. */
export function credentialsIn(header: string): string[] {
  const cookies = /^[\w.-]+=[^=]/.test(header) ? header.split(/;\s*/) : undefined;
  const parts = cookies
    ?.filter((cookie) => !/^(path|domain|expires|max-age|samesite)=/i.test(cookie) && cookie.includes('='))
    .map((cookie) => cookie.slice(cookie.indexOf('=') + 1)) ?? [header.replace(/^(Bearer|Basic|Token) +/i, '')];
  return parts.filter((part) => part.length >= MIN_CREDENTIAL);
}

export interface Evidence {
  readonly patterns: readonly KeyPattern[];
  readonly displayed: Displayed;
  readonly privateTexts: PrivateTexts;
}

/**
 * Masks values that are secret by their name or their format, or because they are private. It also collects them, so
 * that copies under other names can be masked too.
 */
export class CredentialMasker implements Rewriter {
  readonly credentials = new Set<string>();
  /** Secrets that read like ordinary text, so that only a whole one is a copy. */
  readonly phrases = new Set<string>();
  /** Texts under the user's patterns, and private ones that were typed. Their beginnings are in the history too. */
  readonly keyedTexts = new Set<string>();
  readonly keyedObjects = new Set<Snapshot>();
  /** The names under which something was masked, or what it was if it had none. */
  readonly credentialNames = new Set<string>();
  readonly keyedNames = new Set<string>();
  /** Texts with nothing to mask. The same few names and class lists come by the hundred thousand. */
  readonly clean = new Set<string>();
  /** For each name, whether anything under it could be masked for that name. Of nearly all, nothing could. */
  readonly #telling = new Map<string, boolean>();
  /** The last that was met: values come in runs with the same name above them. */
  #outer = { name: '', isCollection: false };
  readonly #isKeyed: (name: string) => boolean;
  readonly #evidence: Evidence;
  readonly #masks: Masks;
  readonly #judges = { value: this.#judge('value'), identity: this.#judge('identity'), given: this.#judge('given') };

  constructor(evidence: Evidence, masks: Masks) {
    this.#isKeyed = nameMatcher(evidence.patterns);
    this.#evidence = evidence;
    this.#masks = masks;
  }

  replace(value: Value, place: Place): { value: Value } | undefined {
    const { name, outer } = place;
    if (outer !== this.#outer.name) this.#outer = { name: outer, isCollection: isCollection(outer) };
    const isTelling = this.#outer.isCollection || this.#isTelling(name);
    if (!isTelling && this.#evidence.privateTexts.isEmpty) return undefined;
    const text = isSnapshot(value) && value.type === 'text' ? value.data : value;
    if (text === undefined || text === null || text === '' || typeof text === 'boolean') return undefined;
    if (typeof text === 'string' && isMask(text)) return undefined;
    const masked = { value: typeof text === 'string' ? MASK : MASKED };
    if (this.#isKeyed(name) && !(isSnapshot(text) && (text.type === 'function' || text.type === 'cell'))) {
      this.keyedNames.add(name);
      this.#noteKeyed(text);
      return masked;
    }
    if (isSnapshot(text)) return undefined;
    if (isTelling && this.#isSecret(String(text), place, typeof text === 'string')) return masked;
    if (place.isCode || !this.#evidence.privateTexts.has(String(text))) return undefined;
    if (place.holder === 'typed' || (place.holder.startsWith('input ') && name === 'value')) this.#noteKeyed(text);
    return masked;
  }

  text(text: string, place?: Place, role: Role = 'value'): string {
    const judge = this.#judges[role];
    if (place && text.startsWith('http') && this.#isWebhook(text, place)) text = maskWebhook(text, judge.found);
    if (this.clean.has(text)) return text;
    if (text.includes('[masked ')) this.#masks.avoid(text);
    const masked = maskInText(text, judge);
    if (masked === text && text.length <= MAX_REMEMBERED) this.clean.add(text);
    return masked;
  }

  /** It has been through `text`, which would leave it as it is in any place. */
  passes(text: string): boolean {
    return this.clean.has(text) && !text.startsWith('http');
  }

  shapes(text: string, role: Role): string {
    return this.clean.has(text) ? text : replaceShapedSecrets(text, this.#judges[role].found);
  }

  #judge(role: Role): Judge {
    const found = (secret: string, what: string): string => {
      if (isMask(secret)) return secret;
      this.#note(secret, what, 'secret');
      return this.#masks.of(secret, role);
    };
    return {
      found,
      minds: (name) => this.#isTelling(name),
      named: (value, names) => {
        if (value === '' || isMask(value)) return undefined;
        if (this.#isSecretInText(value, names)) return this.#masks.of(value, role);
        const masked = value.startsWith('http') && this.#isWebhook(value, names) ? maskWebhook(value, found) : value;
        return masked === value || names.outer === PARAMETERS ? undefined : masked;
      },
    };
  }

  #isSecretInText(value: string, names: Names): boolean {
    const { name, outer, above = [], alias, isGuess } = names;
    if (this.#evidence.patterns.length > 0) {
      const keyed = [name, alias ?? '', ...above.map((it) => it.name)].find(this.#isKeyed);
      if (keyed !== undefined) return this.#note(value, keyed, 'secret');
    }
    if (outer === PARAMETERS && (PARAMETER.test(name) || (value.length >= LONG && PARAMETER_IF_LONG.test(name))))
      return this.#note(value, name, PLAIN_WORD.test(value) ? 'doubtful' : 'secret');
    return (
      ((this.#isTelling(name) || isCollection(outer)) && this.#isSecret(value, { name, outer }, true)) ||
      (!!alias && this.#isTelling(alias) && this.#isSecret(value, { name: alias, outer: name, isGuess }, true)) ||
      this.#evidence.privateTexts.has(value)
    );
  }

  /** Notes it if it is. */
  #isSecret(text: string, { name, outer, isGuess }: Names, mayBeHeader: boolean): boolean {
    // A list of two field names, such as `['password', 'email']`, is not a name and its value.
    if (isGuess && /^[\p{L}_ ]{1,20}$/u.test(text) && !HEADER.test(name)) return false;
    const isHeader = mayBeHeader && (HEADER.test(name) || (/headers$/i.test(outer) && AMONG_HEADERS.test(name)));
    const verdict = isHeader ? 'secret' : judgeNamed(text, name, outer);
    if (!verdict || (verdict === 'doubtful' && this.#evidence.displayed.has(text))) return false;
    return this.#note(text, name, verdict);
  }

  #isWebhook(address: string, { name, outer }: Names): boolean {
    return (WEBHOOK.test(name) || WEBHOOK.test(outer)) && !/\s/.test(address);
  }

  #isTelling(name: string): boolean {
    let isTelling = this.#telling.get(name);
    if (isTelling !== undefined) return isTelling;
    isTelling = this.#isKeyed(name) || HEADER.test(name) || AMONG_HEADERS.test(name) || mayNameSecret(name);
    if (name.length <= MAX_REMEMBERED) this.#telling.set(name, isTelling);
    return isTelling;
  }

  #note(secret: string, name: string, verdict: Verdict): true {
    if (secret.includes('[masked')) return true;
    (this.#isKeyed(name) ? this.keyedNames : this.credentialNames).add(name);
    for (const part of credentialsIn(secret)) {
      const isPhrase = verdict === 'doubtful' || PLAIN_WORD.test(part);
      (isPhrase ? this.phrases : this.credentials).add(percentDecoded(part)).add(part);
    }
    return true;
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
