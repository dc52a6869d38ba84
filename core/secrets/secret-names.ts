import { looksRandom, UUID } from './random-text.ts';

/**
 * `token` is a name that lexers, themes and wallets use too, `key` one that lists and tables use, and `session` one
 * that is seldom a secret.
 */
export type NameKind = 'password' | 'code' | 'card' | 'credential' | 'token' | 'key' | 'session';

// A name is judged by its last words: `resetPassword` holds a password, and `passwordHint` does not.
const ENDINGS: readonly (readonly [NameKind, string])[] = [
  [
    'password',
    'pass( ?(words?|phrase|code))?|passwd|pwd?|password (hash|digest)|mnemonic|(seed|recovery|secret) phrase|' +
      '(security|secret) answer|passwort|kennwort|mot de passe|contraseña|senha',
  ],
  [
    'code',
    't?otp( code| value)?|pin|cv[cv]|csc|' +
      '(one time|verification|verify|security|auth|authentication|authenticator|sms|mfa|2 fa|two factor|recovery|backup|login|digit) codes?',
  ],
  ['card', '(card|cc) ?(number|num|no)|(credit|debit) card'],
  [
    'credential',
    '(access|refresh|id|auth|api|bearer|session|[cx]srf|oauth|authenticity|security) ?token|jwt|authorization|' +
      '(api|access|secret|private|signing|encryption|master|licen[cs]e|service|service role|subscription) ?key|' +
      '(client|api|app|shared|signing|t?otp)?secret|code verifier|client assertion|saml response',
  ],
  ['token', 'token|credential|bearer|[cx]srf|cookie|session ?(id|key)'],
  ['key', 'keys?|apikeys'],
  ['session', 'tokens|secrets|credentials|cookies|session|sid|auth'],
];
const REPEATED = '( (confirm|confirmation|again|repeat|input|field|value|\\d))*';
const RULES = ENDINGS.map(([kind, ending]) => [kind, new RegExp(`(^| )(${ending})${REPEATED}$`)] as const);
const ORDINARY = new RegExp(
  '(^| )((page|next|continuation|cursor|sync|cancel|design|theme|colou?r|style|search) token|(map|location|drop) pin|' +
    '(boarding|render|day|season|first|second|low|high|band) pass|' +
    '(public|publishable|site|idempotency|query|mutation|cache|storage|sort|row|column|item|node|element|parent|event|data|' +
    'active|selected|focused|expanded|open|checked|primary|foreign|partition|object|file|message|translation|18 n) key)s?$|' +
    '^(show|hide|toggle|forgot|has|is) ',
);

const MAX_NAME_LENGTH = 100;
const MAX_REMEMBERED = 10_000;
const remembered = new Map<string, NameKind | undefined>();

/** `user[apiKey2]` and `USER_API_KEY_2` both give `user api key 2`. A remark in round brackets is left out. */
export function wordsOf(name: string): string {
  const spaced = name.replace(/\(.*\)/, '').replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, '$& ');
  return (spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(' ');
}

/** What kind of secret a property, a parameter or a field's label announces, if any. */
export function kindOfName(name: string): NameKind | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  if (!remembered.has(name)) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    const words = wordsOf(name);
    remembered.set(name, ORDINARY.test(words) ? undefined : RULES.find(([, rule]) => rule.test(words))?.[0]);
  }
  return remembered.get(name);
}

const CREDENTIAL_NAME =
  /authorization|cookie|token|secret|passw(or)?d|credential|signature|session|jwt|api[-_]?key|access[-_]?key|(^|[-_])(auth|pwd|sig|[cx]srf)($|[-_])/i;

/** For a header, a parameter or a stored item, whose value the timeline does not show. */
export function isCredentialName(name: string): boolean {
  return CREDENTIAL_NAME.test(name) && !/consent/i.test(name);
}

/** Names that say nothing without the one above them: `accessToken.value`, `tokens.refresh`, `card.number`. */
const WRAPPER = /^(value|current|raw|plain|text)$/;
const PART_OF_SESSION = /^(access|refresh|key)$/;
const PART_OF_CARD = /^(number|pan|card)$/;
const CARD = /card|payment|^cc$/i;
/** Holds secrets under names of any kind, as in `apiKeys.openai`, beside what describes them. */
const COLLECTION = /(^keys|api_?keys|secrets|tokens|credentials|passwords)$/i;
const DESCRIPTION = /(^| )(ids?|uuid|name|label|type|at|by|url|user|username|email|prefix|scopes?)$/;
/** Holds a text about each field of a form. */
const ABOUT_FIELDS = /(errors|labels|placeholders|hints|rules|routes|icons)$/i;

function kindAt(name: string, outer: string): NameKind | undefined {
  const kind = kindOfName(name);
  if (PART_OF_SESSION.test(name)) return kindOfName(outer) ? 'token' : kind;
  if (kind) return kind;
  if (WRAPPER.test(name) && kindOfName(outer)) return kindOfName(outer);
  if (PART_OF_CARD.test(name) && CARD.test(`${name}${outer}`)) return 'card';
  if (!isCollection(outer) || [DESCRIPTION, ORDINARY].some((it) => it.test(wordsOf(name)))) return undefined;
  return kindOfName(outer) === 'password' ? 'password' : 'key';
}

export function isCollection(name: string): boolean {
  return COLLECTION.test(name) && kindOfName(name) !== undefined;
}

/** False if `judgeNamed` finds nothing under this name, whatever the text, unless the name above is a collection's. */
export function mayNameSecret(name: string): boolean {
  return kindOfName(name) !== undefined || [WRAPPER, PART_OF_SESSION, PART_OF_CARD].some((it) => it.test(name));
}

/** "Required", "Too short.", "введите пароль": a message, or a password that a person can remember. */
const PROSE = /^[\p{L}\p{M}]{1,20}[.!…]?$|\s/u;
const PLACEHOLDER = /^[•*●x. -]*$|^(\/|https?:\/\/)[a-z/.:-]*$/;
const FORM_WORD =
  /^(((current|new)-)?password|text|string|required|optional|invalid|valid|error|weak|medium|strong|none|null|undefined|true|false)$/;
/** A word, a path in a theme such as `colors.blue.500`, or a CSS value. */
const CODE_WORD = /^([a-z]{1,15}|[A-Z]{1,8}|[a-z]+([A-Z][a-z]+)+|\$?[a-zA-Z]+(\.([a-zA-Z]+|\d{1,3}))+|(#|--|var\().*)$/;
const KEY_TEXT = /^[\w.~+/=:|$-]+$/;
const MIN_KEY = 12;
const MIN_BARE_KEY = 24;

/** A `doubtful` text is a secret unless the page displayed it. */
export type Verdict = 'secret' | 'doubtful' | undefined;

function judgeKey(text: string, name: string): Verdict {
  if (text.length < MIN_KEY || !KEY_TEXT.test(text) || /\.[a-z]{2,4}$/.test(text)) return undefined;
  // Rows and routes have a plain `key`, which is short or a UUID.
  if (/^_*key$/i.test(name))
    return text.length >= MIN_BARE_KEY && !UUID.test(text) && looksRandom(text) ? 'doubtful' : undefined;
  return looksRandom(text) || /^(sk|key)[-_]/.test(text) ? 'secret' : undefined;
}

/** Whether `text`, under these names, is a secret. The name alone would also hide labels, errors and design tokens. */
export function judgeNamed(text: string, name: string, outer = ''): Verdict {
  const kind = kindAt(name, outer);
  if (!kind || PLACEHOLDER.test(text) || FORM_WORD.test(text)) return undefined;
  const isMixed = /\d/.test(text) && /[a-z]/i.test(text);
  const secretIf = (isSecret: boolean): Verdict => (isSecret ? 'secret' : undefined);
  switch (kind) {
    case 'card':
      return secretIf(/^\d[\d -]*$/.test(text) && text.length >= (/^(card|number)$/.test(name) ? 12 : 5));
    case 'code':
      return secretIf(/^[\w -]{3,24}$/.test(text) && /\d/.test(text) && !/[a-z]{3}.* /.test(text));
    case 'password':
    case 'credential':
      if (/^(Bearer|Basic|Token) \S*[\d=._-]\S*$/.test(text)) return 'secret';
      if (/^\d{1,2}$/.test(text) || (text.length <= MAX_NAME_LENGTH && wordsOf(text) === wordsOf(name)))
        return undefined;
      if (ABOUT_FIELDS.test(outer) && (!isMixed || /\s/.test(text))) return undefined;
      return PROSE.test(text) && (/\s/.test(text) || !looksRandom(text)) ? 'doubtful' : 'secret';
    case 'token':
      if (/\s/.test(text) || CODE_WORD.test(text) || text.length < (isMixed ? 6 : 8)) return undefined;
      return PROSE.test(text) && !looksRandom(text) ? 'doubtful' : 'secret';
    case 'key':
      return judgeKey(text, name);
    case 'session':
      return secretIf(isMixed && /^[\w.~+/=%:|-]{16,}$/.test(text) && !/^\d{4}-\d\d-\d\d/.test(text));
  }
}

/** A choice such as a theme or a language. Any other cookie may be a credential. */
export const PLAIN_COOKIE = /^([a-z]{1,12}([_-][a-z]{1,8})?|\d{1,4}|)$/i;
