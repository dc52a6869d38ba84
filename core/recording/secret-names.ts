/** `token` is a name that lexers, themes and wallets use too, and `session` one that is seldom a secret. */
export type NameKind = 'password' | 'code' | 'card' | 'credential' | 'token' | 'session';

// A name is judged by its last words: `resetPassword` holds a password, and `passwordHint` does not.
const ENDINGS: readonly (readonly [NameKind, string])[] = [
  ['password', 'pass ?(word|phrase)|passwd|pwd|passwort|kennwort|mot de passe|contraseña|senha'],
  [
    'code',
    't?otp( code| value)?|pin|pass ?code|cv[cv]|csc|' +
      '(one time|verification|verify|security|auth|authentication|authenticator|sms|mfa|2 fa|two factor|recovery|backup|login|digit) codes?',
  ],
  ['card', '(card|cc) ?(number|num|no)|(credit|debit) card'],
  [
    'credential',
    '(access|refresh|id|auth|api|bearer|session|[cx]srf|oauth|authenticity|security) ?token|jwt|authorization|' +
      '(api|access|secret|private|signing|encryption) ?key|(client|api|app|shared|signing|t?otp) ?secret|code verifier',
  ],
  ['token', 'token|secret|credential|bearer|[cx]srf|cookie|session ?(id|key)'],
  ['session', 'tokens|secrets|credentials|cookies|session|sid|auth'],
];
const REPEATED = '( (confirm|confirmation|again|repeat|input|field|value|\\d))*';
const RULES = ENDINGS.map(([kind, ending]) => [kind, new RegExp(`(^| )(${ending})${REPEATED}$`)] as const);
const ORDINARY =
  /(^| )((page|next|continuation|cursor|sync|cancel|design|theme|colou?r|style|search) token|(map|location|drop) pin)s?$|^(show|hide|toggle|forgot|has|is) /;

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

/** Names that say nothing without the one above them: `accessToken.value`, `tokens.refresh`, `card.number`. */
const WRAPPER = /^(value|current|raw|plain|text)$/;
const PART_OF_SESSION = /^(access|refresh|key)$/;
const PART_OF_CARD = /^(number|pan|card)$/;
const CARD = /card|payment|^cc$/i;
const ABOUT_FIELDS = /error|label|message|placeholder|hint|translation|locale|i18n|rule|valid|route|path|icon|title/i;

function kindAt(name: string, outer: string): NameKind | undefined {
  const kind = kindOfName(name);
  if (kind) return kind;
  if (WRAPPER.test(name)) return kindOfName(outer);
  if (PART_OF_SESSION.test(name)) return kindOfName(outer) && 'token';
  return PART_OF_CARD.test(name) && CARD.test(`${name}${outer}`) ? 'card' : undefined;
}

/** False if `isNamedSecret` is false for this name, whatever the text and the name above. */
export function mayNameSecret(name: string): boolean {
  return kindOfName(name) !== undefined || [WRAPPER, PART_OF_SESSION, PART_OF_CARD].some((it) => it.test(name));
}

/** "Password", "Too short.", "Введите пароль". */
const PROSE = /^[\p{Lu}\p{Lo}][\p{Ll}\p{Lo}\p{M}]*$|^[\p{Lu}\p{Lo}]\S* .*\p{L}{2}/u;
const PLACEHOLDER = /^[•*●x. -]*$|^(\/|https?:\/\/)[a-z/.:-]*$|^\[masked/;
const FORM_WORD =
  /^(((current|new)-)?password|text|string|required|optional|invalid|valid|error|weak|medium|strong|none|null|undefined|true|false)$/;
/** A word, a path in a theme such as `colors.blue.500`, or a CSS value. */
const CODE_WORD = /^([a-z]{1,15}|[A-Z]{1,8}|[a-z]+([A-Z][a-z]+)+|\$?[a-zA-Z]+(\.([a-zA-Z]+|\d{1,3}))+|(#|--|var\().*)$/;

/** Whether `text`, under these names, is a secret. The name alone would also hide labels, errors and design tokens. */
export function isNamedSecret(text: string, name: string, outer = ''): boolean {
  const kind = kindAt(name, outer);
  if (!kind || PLACEHOLDER.test(text) || FORM_WORD.test(text)) return false;
  const isMixed = /\d/.test(text) && /[a-z]/i.test(text);
  switch (kind) {
    case 'card':
      return /^\d[\d -]*$/.test(text) && text.length >= (/^(card|number)$/.test(name) ? 12 : 5);
    case 'code':
      return /^[\w -]{3,24}$/.test(text) && /\d/.test(text) && !/[a-z]{3}.* /.test(text);
    case 'password':
    case 'credential':
      if (/^(Bearer|Basic|Token) \S*[\d=._-]\S*$/.test(text)) return true;
      return !PROSE.test(text) && text !== name && (!ABOUT_FIELDS.test(outer) || (isMixed && !/\s/.test(text)));
    case 'token':
      return !/\s/.test(text) && !PROSE.test(text) && !CODE_WORD.test(text) && text.length >= (isMixed ? 6 : 8);
    case 'session':
      return isMixed && /^[\w.~+/=%:|-]{16,}$/.test(text) && !/^\d{4}-\d\d-\d\d/.test(text);
  }
}
