import type { MaskFound } from './addresses.ts';
import { isCardNumber } from './card-numbers.ts';
import { providerKeyIn } from './provider-keys.ts';
import { looksRandom } from './random-text.ts';

// Finds secrets by their format alone, under any name: JWTs, private keys, API keys and card numbers.

/** Three parts, or five if it is encrypted. The first is JSON in base64, which always starts alike. */
const JWT = /(?<![a-zA-Z\d]{2}(?<!%\w\w|\\\w))eyJ[\w-]{7,2000}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;
/** Also one that is cut short, which the providers' rules pass over. */
const PRIVATE_KEY =
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----(?:[^-]+|-(?!-))*(?:-----END [A-Z ]{11,40}-----)?/g;
/** Only digits in groups count as a card: one in ten order numbers of that length passes the Luhn check too. */
const GROUPED_CARD = /(?<![\w.-])\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}|\d{6}\1\d{4,5})(?![\w-])/g;
const LONG_WORD = /(?<![\w.+/-])[\w.+/-]{20,}=*/g;
const MAX_KEY = 4_096;
const HEX = /^[\da-f-]+$/i;
/** Says of itself that it is a secret key, whoever issued it. The rules lack Google's `AIza`. */
const DECLARED_KEY = /(?<![\w-])(?:(?:[sr]k|whsec|(?:sb_)?secret)[-_]|AIza)[\w-]{16,}/;

function maskKeysIn(word: string, mask: MaskFound): string {
  if (word.length > MAX_KEY || HEX.test(word) || !looksRandom(word)) return word;
  const declared = DECLARED_KEY.exec(word);
  const range =
    declared && looksRandom(declared[0]) ? [declared.index, declared.index + declared[0].length] : providerKeyIn(word);
  if (!range) return word;
  const [start, end] = range;
  return (
    maskKeysIn(word.slice(0, start), mask) +
    mask(word.slice(start, end), 'an API key') +
    maskKeysIn(word.slice(end), mask)
  );
}

export function replaceShapedSecrets(text: string, mask: MaskFound): string {
  if (text.length < 16) return text;
  if (text.includes('eyJ')) text = text.replace(JWT, (token) => mask(token, 'a JSON Web Token'));
  if (text.includes('-----')) text = text.replace(PRIVATE_KEY, (key) => mask(key, 'a private key'));
  return text
    .replace(LONG_WORD, (word) => maskKeysIn(word, mask))
    .replace(GROUPED_CARD, (number) => (isCardNumber(number) ? mask(number, 'a card number') : number));
}
