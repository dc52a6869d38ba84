import type { ResultOf } from '../../core/protocol/messages.ts';
import { isCredentialName } from '../../core/secrets/secret-names.ts';

const MAX_SECRETS = 2_000;
const MAX_LENGTH = 8_192;
/** Shorter text turns up everywhere by chance. */
const MIN_LENGTH = 4;
const MASK = '•••';

/** Text that must stay out of saved recordings. When it is full, what was seen longest ago goes first. */
export class Secrets {
  // Kept apart from the credentials, so that a stream of signed URLs cannot push a password out.
  readonly #typed = new Set<string>();
  readonly #credentials = new Set<string>();
  /** Those of `#typed` that were not just the start of a longer one, longest first. */
  #passwords: string[] = [];

  list(): ResultOf<'secrets'> {
    return { passwords: [...this.#typed], credentials: [...this.#credentials] };
  }

  addPassword(text: string): void {
    add(this.#typed, text);
    if (text.length < MIN_LENGTH || this.isPassword(text)) return;
    this.#passwords = [text, ...this.#passwords.filter((it) => !text.startsWith(it) && this.#typed.has(it))];
    this.#passwords.sort((a, b) => b.length - a.length);
  }

  addCredential(text: string): void {
    if (text.length >= MIN_LENGTH) add(this.#credentials, text);
  }

  isPassword(text: string): boolean {
    return this.#passwords.includes(text);
  }

  /** The text without any password, as typed or as JSON, a URL or a form would write it. */
  mask(text: string): string {
    let masked = text;
    for (const password of this.#passwords) {
      const inForm = String(new URLSearchParams({ '': password })).slice(1);
      const inUrl = encodeURIComponent(new URLSearchParams(`=${inForm}`).get('')!);
      for (const form of [password, JSON.stringify(password).slice(1, -1), inForm, inUrl]) {
        masked = masked.replaceAll(form, MASK);
      }
    }
    return masked;
  }

  /** The value of a header, parameter or stored item, masked and noted if its name says that it is a credential. */
  maskNamed(name: string, value: string): string {
    if (!isCredentialName(name)) return this.mask(value);
    // The app's state holds a token without its scheme, and a cookie without its name.
    const parts = /cookie/i.test(name) ? value.split(/(?:^|; *)[^=;]*=/) : [/^\w+ +(\S+)$/.exec(value)?.[1] ?? ''];
    for (const part of [value, ...parts]) this.addCredential(part);
    return MASK;
  }

  /** An address as the timeline shows it: without credentials, and without the origin if that is the page's. */
  maskUrl(address: string): string {
    const url = URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI) : undefined;
    if (!url) return this.mask(address);
    if (!url.host) return `${url.protocol}…`;
    this.maskNamed('password', url.password);
    const parameters = (url.search + url.hash).replace(/([^?&#=]*)(=[^&#?]*)?/g, (pair, name: string, value = '') => {
      if (!value || !isCredentialName(name)) return pair;
      this.maskNamed(name, new URLSearchParams(value).get('')!);
      return `${name}=${this.maskNamed(name, (value as string).slice(1))}`;
    });
    return this.mask((url.host === location.host ? '' : `${url.protocol}//${url.host}`) + url.pathname + parameters);
  }
}

function add(secrets: Set<string>, text: string): void {
  if (!text) return;
  const secret = text.slice(0, MAX_LENGTH);
  secrets.delete(secret);
  secrets.add(secret);
  if (secrets.size > MAX_SECRETS) secrets.delete(secrets.values().next().value!);
}
