import type { Checkpoint, Step } from '../history/model.ts';
import type { Contents } from './contents.ts';
import { CredentialMasker, credentialsIn, type KeyPattern, MASK } from './credentials.ts';
import { type ContentsCopier, contentsCopier, holdersOf, type Place, type Rewriter } from './rewrite.ts';
import { finishedTexts, SecretFinder } from './secret-finder.ts';
import { fieldName, isSecretInput, withoutSecretKeystrokes } from './secret-inputs.ts';
import { SecretMasker } from './secret-masker.ts';
import { SpelledOut } from './spelled-out.ts';

/**
 * Secrets are cut to this length. No one types more, and working out a longer text's encodings would cost more than the
 * rest of the save.
 */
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
  /** The name above that one. */
  readonly outer?: string | undefined;
  readonly step: number;
  /** It names a property, so it must still differ from the other names once it is masked. */
  readonly isIdentity?: boolean;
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

export interface Masking {
  readonly checkpoint: Checkpoint;
  /** Each is masked as it is read, so they can be read once. Read them before any text that has `Whereabouts`. */
  readonly steps: Iterable<Step>;
  /** Masks a text from outside the history, such as the page's address, with all the secrets that were found. */
  maskText(text: string, where?: Whereabouts): string;
  /** Covers the texts that have been through `maskText` so far. */
  summary(): MaskSummary;
}

export interface Masked extends Pick<Masking, 'maskText' | 'summary'> {
  readonly contents: Contents;
}

function maskWith(rewriter: Rewriter, text: string, where?: Whereabouts): string {
  const place: Place = {
    holder: where?.holder ?? 'code',
    name: where?.name ?? '',
    outer: where?.outer ?? '',
    step: where?.step ?? 0,
  };
  if (where?.isIdentity) return rewriter.text(text, place, 'identity');
  return rewriter.replace(text, place) ? MASK : rewriter.text(text, place, 'value');
}

/** A copy of the contents without `secrets`, credentials, or what stands under a name that `patterns` match. */
export function maskContents(recorded: Contents, options: MaskOptions): Masked {
  const { checkpoint, steps, ...rest } = startMasking(recorded, options);
  return { ...rest, contents: { checkpoint, steps: [...steps] } };
}

function* copiesOf(steps: readonly Step[], copier: ContentsCopier): Generator<Step> {
  for (const step of steps) yield copier.step(step);
}

/** As `maskContents`, for a caller that need not hold the whole copy. All has been searched when it returns. */
export function startMasking(recorded: Contents, { secrets, patterns, url, further = [] }: MaskOptions): Masking {
  const contents = withoutSecretKeystrokes(recorded);
  const inputs = contents.steps.flatMap(({ events }) => events.filter(isSecretInput));
  const holders = holdersOf(contents);
  const search = (rewriter: Rewriter): ContentsCopier => {
    for (const it of further) maskWith(rewriter, it.text, it);
    const copier = contentsCopier(holders, rewriter);
    copier.checkpoint(contents.checkpoint);
    for (const step of contents.steps) copier.step(step);
    return copier;
  };
  const byName = new CredentialMasker(patterns);
  // What the page took for one credential may be JSON that holds several.
  for (const text of [url, ...secrets.credentials]) byName.text(text);
  const named = search(byName);

  const resultOf = (copier: ContentsCopier, rewriter: Rewriter): Masking => {
    const shown = (names: Iterable<string>): string[] => [...new Set([...names].map((it) => maskWith(rewriter, it)))];
    const orElse = (names: string[], found: readonly string[], what: string): string[] =>
      names.length === 0 && found.length > 0 ? [what] : names;
    return {
      checkpoint: copier.checkpoint(contents.checkpoint),
      steps: copiesOf(contents.steps, copier),
      // Tokens are masked by their format first: a new JWT starts like the known ones, so the search for those would
      // mask only its start.
      maskText: (text, where) => maskWith(rewriter, byName.shapes(text, where?.isIdentity), where),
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
  // Known secrets are masked before names are looked at. Otherwise a password with `&`, unescaped in a URL, would be
  // masked only up to the `&`.
  const both: Rewriter = {
    replace: (value, place) => byName.replace(value, place) ?? bySight.replace(value, place),
    text: (text, place, role) => byName.text(bySight.text(text, place, role), place, role),
  };
  if (typed.length > 0) search(both);
  return resultOf(contentsCopier(holders, both), both);
}
