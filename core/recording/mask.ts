import type { Contents } from './contents.ts';
import { CredentialMasker, credentialsIn, type KeyPattern, MASK } from './credentials.ts';
import { type Place, rewriteContents, type Rewriter } from './rewrite.ts';
import { finishedTexts, SecretFinder } from './secret-finder.ts';
import { fieldName, isSecretInput, withoutSecretKeystrokes } from './secret-inputs.ts';
import { SecretMasker } from './secret-masker.ts';
import { SpelledOut } from './spelled-out.ts';

/** No one types more than this, and the forms of a longer text would cost more than the rest of the save. */
const MAX_SECRET = 16_384;

/** What the page has seen. */
export interface Secrets {
  /** Each text that a secret field has held: a password, a card number, a one-time code. */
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

/** Where a text from outside the history stands. */
export interface Whereabouts {
  /** The same for texts that take each other's place, or stand side by side as the boxes of a code do. */
  readonly holder: string;
  /** What it is called there, such as an attribute's name. */
  readonly name?: string | undefined;
  readonly step: number;
}

export interface MaskOptions {
  readonly secrets: Secrets;
  readonly patterns: readonly KeyPattern[];
  readonly url: string;
  /** Texts that will go through `maskText`. They are searched along with the history, in the order of their steps. */
  readonly further?: readonly (Whereabouts & { readonly text: string })[] | undefined;
}

/** What was masked, by name. It holds no secret. */
export interface MaskSummary {
  /** The fields that a secret was typed into. */
  readonly fields: readonly string[];
  /** Properties, headers and parameters that held a credential. */
  readonly credentials: readonly string[];
  /** The names that the user's patterns matched. */
  readonly matched: readonly string[];
}

export interface Masked {
  readonly contents: Contents;
  /** Masks a text from outside the history, such as the page's address, with all the secrets that were found. */
  maskText(text: string, where?: Whereabouts): string;
  /** Covers the texts that have been through `maskText` so far. */
  summary(): MaskSummary;
}

function maskWith(rewriter: Rewriter, text: string, where?: Whereabouts): string {
  const place: Place = { holder: where?.holder ?? 'code', name: where?.name ?? '', outer: '', step: where?.step ?? 0 };
  return rewriter.replace(text, place) ? MASK : rewriter.text(text, place, 'value');
}

/** A copy of the contents without `secrets`, credentials, or what stands under a name that `patterns` match. */
export function maskContents(recorded: Contents, { secrets, patterns, url, further = [] }: MaskOptions): Masked {
  const contents = withoutSecretKeystrokes(recorded);
  const inputs = contents.steps.flatMap(({ events }) => events.filter(isSecretInput));
  const search = (rewriter: Rewriter): Contents => {
    for (const it of further) maskWith(rewriter, it.text, it);
    return rewriteContents(contents, rewriter);
  };
  const byName = new CredentialMasker(patterns);
  // What the page took for one credential may be JSON that holds several.
  for (const text of [url, ...secrets.credentials]) byName.text(text);
  const named = search(byName);

  const resultOf = (masked: Contents, rewriter: Rewriter): Masked => {
    const shown = (names: Iterable<string>): string[] => [...new Set([...names].map((it) => maskWith(rewriter, it)))];
    const orElse = (names: string[], found: readonly string[], what: string): string[] =>
      names.length === 0 && found.length > 0 ? [what] : names;
    return {
      contents: masked,
      // By shape first: a token that is new here starts like the known ones, and would lose only that start.
      maskText: (text, where) => maskWith(rewriter, byName.shapes(text), where),
      summary: () => ({
        fields: orElse(shown(inputs.map(fieldName)), secrets.passwords, 'a field that was filled in for you'),
        credentials: orElse(shown(byName.credentialNames), secrets.credentials, 'a header or a stored item'),
        matched: shown(byName.keyedNames),
      }),
    };
  };

  const { credentials, keyedTexts, keyedObjects } = byName;
  const shorten = (secret: string): string => secret.slice(0, MAX_SECRET);
  const typed = [...secrets.passwords, ...keyedTexts].map(shorten);
  const whole = [...secrets.credentials.flatMap(credentialsIn), ...credentials].map(shorten);
  if (typed.length + whole.length + keyedObjects.size === 0) return resultOf(named, byName);

  const typingFrom = inputs[0]?.step ?? 0;
  const bySight = new SecretMasker({
    finder: new SecretFinder(typed, whole),
    spelledOut: new SpelledOut(finishedTexts(secrets.passwords), typingFrom),
    objects: keyedObjects,
    typingFrom: keyedTexts.size > 0 ? 0 : typingFrom,
    numbered: (secret) => byName.numbered(secret),
  });
  // Secrets go first: a password with `&` in it, put into a URL as it is, would be cut in two by its parameter's name.
  const both: Rewriter = {
    replace: (value, place) => byName.replace(value, place) ?? bySight.replace(value, place),
    text: (text, place, role) => byName.text(bySight.text(text, place, role), place, role),
  };
  if (typed.length > 0) search(both);
  return resultOf(rewriteContents(contents, both), both);
}
