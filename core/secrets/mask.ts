import type { Checkpoint, Step } from '../history/model.ts';
import type { Picture } from '../picture/format.ts';
import type { Contents } from '../recording/contents.ts';
import type { StandIn } from '../tape/format.ts';
import { isMask } from '../value/mask.ts';
import { CredentialMasker, credentialsIn } from './credentials.ts';
import { Displayed } from './displayed.ts';
import { Masks } from './masks.ts';
import type { KeyPattern } from './patterns.ts';
import { PrivateTexts } from './private-texts.ts';
import { type ContentsCopier, contentsCopier, holdersOf, type Place, type Rewriter, type Role } from './rewrite.ts';
import { finishedTexts, SecretFinder } from './secret-finder.ts';
import { fieldName, isSecretInput, withoutSecretKeystrokes } from './secret-inputs.ts';
import { SecretMasker } from './secret-masker.ts';
import { SpelledOut } from './spelled-out.ts';
import { standInFor } from './stand-ins.ts';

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
  /** Each text that has stood in a private element. */
  readonly privateTexts?: readonly string[] | undefined;
}

export function joinSecrets(a: Secrets, b: Secrets | undefined): Secrets {
  const both = (part: keyof Secrets): string[] => [...new Set([...(a[part] ?? []), ...(b?.[part] ?? [])])];
  return { passwords: both('passwords'), credentials: both('credentials'), privateTexts: both('privateTexts') };
}

/** Where a text from outside the history stands. */
export interface Whereabouts {
  /** The same for texts that take each other's place, or stand side by side as the boxes of a code do. */
  readonly holder: string;
  /** What it is called there, such as an attribute's name. */
  readonly name?: string | undefined;
  /** The name above that one. */
  readonly outer?: string | undefined;
  readonly isGuess?: boolean | undefined;
  readonly step: number;
  readonly role?: Role | undefined;
  /** It is masked whole in any case: only `here`, or its copies `everywhere` too. */
  readonly isSecret?: 'here' | 'everywhere' | undefined;
}

export interface Placed {
  readonly text: string;
  readonly where: Whereabouts;
}

export type Mask = (text: string, where?: Whereabouts) => string;

export interface MaskOptions {
  readonly secrets: Secrets;
  readonly patterns: readonly KeyPattern[];
  /** Texts that the user wants masked wherever they stand. */
  readonly texts?: readonly string[] | undefined;
}

/** One page load. */
export interface Unmasked {
  readonly contents: Contents;
  readonly url: string;
  /** They tell what the page displayed. */
  readonly pictures?: readonly Picture[] | undefined;
  /** Texts that will go through `maskText`. They are searched along with the history, in the order of their steps. */
  readonly further?: readonly Placed[] | undefined;
}

/** What was masked, by name. It holds no secret. */
export interface MaskSummary {
  /** The fields that a secret was typed into. */
  readonly fields: readonly string[];
  /** Properties, headers and parameters that held a credential. */
  readonly credentials: readonly string[];
  /** The names that the user's patterns matched. */
  readonly matched: readonly string[];
  /** How many texts the page showed in private elements. */
  readonly privateTexts: number;
}

export interface Masking {
  readonly checkpoint: Checkpoint;
  /** Each is masked as it is read, so they can be read once. Read them before any text that has `Whereabouts`. */
  readonly steps: Iterable<Step>;
  /** Masks a text from outside the history, such as the page's address, with all the secrets that were found. */
  readonly maskText: Mask;
  /** Texts of the recording in which neither a name nor a shape gave a secret away. `maskText` may still change them. */
  readonly unnamedTexts: Iterable<string>;
  /** These two cover the texts that have been through `maskText` so far. */
  standIns(): StandIn[];
  summary(): MaskSummary;
}

function placeOf(where: Whereabouts | undefined): Place {
  return {
    holder: where?.holder ?? 'code',
    name: where?.name ?? '',
    outer: where?.outer ?? '',
    step: where?.step ?? 0,
    isGuess: where?.isGuess,
  };
}

function shortened(...lists: Iterable<string>[]): string[] {
  return lists.flatMap((list) => Array.from(list, (secret) => secret.slice(0, MAX_SECRET)));
}

function* copiesOf(steps: readonly Step[], copier: ContentsCopier): Generator<Step> {
  for (const step of steps) yield copier.step(step);
}

/** Puts all of one load through the rewriter, for it to learn from. */
function search({ contents, further = [] }: Unmasked, copier: ContentsCopier, rewriter: Rewriter): void {
  for (const { text, where } of further) {
    const place = placeOf(where);
    if (where.role === 'identity') rewriter.text(text, place, 'identity');
    else if (!rewriter.replace(text, place)) rewriter.text(text, place, 'value');
  }
  copier.checkpoint(contents.checkpoint);
  for (const step of contents.steps) copier.step(step);
}

/**
 * Known secrets are masked before names are looked at. Otherwise a password with `&`, unescaped in a URL, would be
 * masked only up to the `&`. Until `isMasking`, both only learn from the text as it is.
 */
function joined(byName: CredentialMasker, bySight: SecretMasker, isMasking: boolean): Rewriter {
  const passed = new Set<string>();
  return {
    replace: (value, place) => byName.replace(value, place) ?? bySight.replace(value, place),
    text(text, place, role) {
      if (passed.has(text)) return text;
      const seen = bySight.text(text, place, role);
      const masked = byName.text(isMasking ? seen : text, place, role);
      if (byName.passes(text) && bySight.passes(text)) passed.add(text);
      return masked;
    },
  };
}

/** The search of one recording, whose finds hold for all its loads. */
class Search {
  readonly #secrets: Secrets;
  readonly #masks = new Masks();
  readonly #displayed: Displayed;
  readonly #privateTexts: PrivateTexts;
  readonly #byName: CredentialMasker;
  /** Knows only the passwords, so it is there before the search. */
  readonly #passwordFinder: SecretFinder;
  #finder: SecretFinder | undefined;

  constructor(loads: readonly Unmasked[], { secrets, patterns, texts = [] }: MaskOptions) {
    this.#secrets = secrets;
    this.#passwordFinder = new SecretFinder({ typed: shortened(secrets.passwords), credential: [], phrase: [] });
    const displayed = (this.#displayed = new Displayed(loads.flatMap(({ pictures = [] }) => pictures)));
    const privateTexts = (this.#privateTexts = new PrivateTexts(secrets.privateTexts ?? [], texts, displayed));
    this.#byName = new CredentialMasker({ patterns, displayed, privateTexts }, this.#masks);
    // What the page took for one credential may be JSON that holds several.
    for (const text of [...loads.map(({ url }) => url), ...secrets.credentials]) this.#byName.text(text);
  }

  /** Adds the load's finds. Call the result once every load has been added. */
  add(load: Unmasked): () => Masking {
    const byName = this.#byName;
    const { passwords } = this.#secrets;
    for (const { text, where } of load.further ?? []) if (where.isSecret === 'everywhere') byName.phrases.add(text);
    const holders = holdersOf(load.contents);
    const typingFrom = load.contents.steps.find(({ events }) => events.some(isSecretInput))?.number ?? 0;
    const learned = {
      places: new Map(),
      spelledOut: new SpelledOut(finishedTexts(passwords), typingFrom),
      masks: this.#masks,
    };
    // The same pass finds secrets by name, and the places that passwords flow into.
    const learner = new SecretMasker({ ...learned, finder: this.#passwordFinder, objects: new Set(), typingFrom });
    const first = passwords.length === 0 ? byName : joined(byName, learner, false);
    const named = contentsCopier(holders, first);
    search(load, named, first);
    return () => {
      const { keyedTexts, keyedObjects: objects } = byName;
      const contents = withoutSecretKeystrokes(load.contents, (text) => keyedTexts.has(text));
      const finder = (this.#finder ??= this.#finderOfAll());
      if (finder.isEmpty && objects.size === 0) return this.#maskingOf(contents, named, byName);
      const bySight = new SecretMasker({
        ...learned,
        finder,
        objects,
        typingFrom: keyedTexts.size > 0 ? 0 : typingFrom,
      });
      const both = joined(byName, bySight, true);
      if (keyedTexts.size > 0) search({ ...load, contents }, contentsCopier(holders, both), both);
      return this.#maskingOf(contents, contentsCopier(holders, both), both);
    };
  }

  #finderOfAll(): SecretFinder {
    const [byName, { passwords, credentials }] = [this.#byName, this.#secrets];
    return new SecretFinder({
      typed: shortened(passwords, byName.keyedTexts),
      credential: shortened(credentials.flatMap(credentialsIn), byName.credentials),
      phrase: shortened(byName.phrases, this.#privateTexts.phrases),
    });
  }

  #maskingOf(contents: Contents, copier: ContentsCopier, rewriter: Rewriter): Masking {
    const [byName, masks, secrets] = [this.#byName, this.#masks, this.#secrets];
    const maskText: Mask = (text, where) => {
      const [place, role] = [placeOf(where), where?.role ?? 'value'];
      if (isMask(text)) return text;
      if (where?.isSecret || (role !== 'identity' && rewriter.replace(text, place))) return masks.of(text, role);
      // Tokens are masked by their format first: a new JWT starts like the known ones, so the search for those would
      // mask only its start.
      return rewriter.text(byName.shapes(text, role), place, role);
    };
    const isInFile = (text: string): boolean =>
      (byName.clean.has(text) || this.#displayed.mentions(text)) && maskText(text) === text;
    const shown = (names: Iterable<string>, found: readonly string[] = [], otherwise = ''): string[] => {
      const masked = [...new Set(Array.from(names, (it) => maskText(it)))];
      return masked.length === 0 && found.length > 0 ? [otherwise] : masked;
    };
    return {
      checkpoint: copier.checkpoint(contents.checkpoint),
      steps: copiesOf(contents.steps, copier),
      maskText,
      unnamedTexts: byName.clean,
      standIns: () => [...masks.given].flatMap(([mask, secret]) => standInFor(mask, secret, isInFile) ?? []),
      summary: () => ({
        fields: shown(
          contents.steps.flatMap(({ events }) => events.filter(isSecretInput).map(fieldName)),
          secrets.passwords,
          'a field that was filled in for you',
        ),
        credentials: shown(byName.credentialNames, secrets.credentials, 'a header or a stored item'),
        matched: shown(byName.keyedNames),
        privateTexts: secrets.privateTexts?.length ?? 0,
      }),
    };
  }
}

/** Searches all the loads, and gives what masks each. A secret that was found in one is masked in every one. */
export function startMasking(loads: readonly Unmasked[], options: MaskOptions): Masking[] {
  const all = new Search(loads, options);
  return loads.map((load) => all.add(load)).map((finish) => finish());
}
