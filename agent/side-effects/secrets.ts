const MAX_SECRETS = 2_000;
const MAX_LENGTH = 8_192;
const CREDENTIAL_NAME =
  /authorization|cookie|token|secret|passw(or)?d|credential|signature|session|jwt|api[-_]?key|access[-_]?key|(^|[-_])(auth|pwd|sig|[cx]srf)($|[-_])/i;

/** Text that must stay out of saved recordings. When it is full, what was seen longest ago goes first. */
export class Secrets {
  // Apart, so that a stream of signed URLs cannot push a password out.
  readonly #passwords = new Set<string>();
  readonly #credentials = new Set<string>();

  list(): string[] {
    return [...new Set([...this.#passwords, ...this.#credentials])];
  }

  addPassword(text: string): void {
    add(this.#passwords, text);
  }

  /** Notes the value of a header or parameter, if its name says that it is a credential. */
  addNamed(name: string, value: string): void {
    if (!CREDENTIAL_NAME.test(name)) return;
    add(this.#credentials, value);
    // The app's state holds the token without its scheme.
    add(this.#credentials, /^\w+ +(\S+)$/.exec(value)?.[1] ?? '');
  }

  addUrl({ password, search, hash }: URL): void {
    add(this.#credentials, password);
    for (const pair of (search + hash).split(/[?&#]/)) {
      for (const [name, value] of new URLSearchParams(pair)) {
        this.addNamed(name, value);
        this.addNamed(name, pair.slice(pair.indexOf('=') + 1 || pair.length));
      }
    }
  }
}

function add(secrets: Set<string>, text: string): void {
  if (!text) return;
  const secret = text.slice(0, MAX_LENGTH);
  secrets.delete(secret);
  secrets.add(secret);
  if (secrets.size > MAX_SECRETS) secrets.delete(secrets.values().next().value!);
}
