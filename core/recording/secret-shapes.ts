// Finds secrets by their format alone, under any name: JWTs, private keys, API keys and card numbers.

/** Three parts, or five if it is encrypted. The first is JSON in base64, which always starts alike. */
const JWT = /(?<![a-zA-Z\d]{2}(?<!%\w\w|\\\w))eyJ[\w-]{7,2000}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^-]*(?:-----END [A-Z ]{0,20}PRIVATE KEY-----)?/g;
const ISSUED_KEY = /\b(?:[sr]k_(?:live|test)_\w{16,}|gh[opsur]_\w{30,}|github_pat_\w{30,}|xox[abps]-\d[\w-]{20,})/g;
/** Only digits in groups count as a card: one in ten order numbers of that length passes the Luhn check too. */
const GROUPED_CARD = /(?<![\w.-])\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}|\d{6}\1\d{4,5})(?![\w-])/g;
const CARD_ISSUER = /^(4\d{15}|(5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

/** By its issuer, its length and its check digit. */
export function isCardNumber(text: string): boolean {
  const digits = text.length > 24 ? '' : text.replace(/[ -]/g, '');
  if (!CARD_ISSUER.test(digits)) return false;
  const weighted = Array.from(digits, (digit, i) => Number(digit) * ((digits.length - i) % 2 ? 1 : 2));
  return weighted.reduce((sum, it) => sum + (it > 9 ? it - 9 : it), 0) % 10 === 0;
}

/** `mask` gets each secret, with what it is, and gives what stands in its place. */
export function replaceShapedSecrets(text: string, mask: (secret: string, what: string) => string): string {
  if (text.length < 16) return text;
  return text
    .replace(JWT, (token) => mask(token, 'a JSON Web Token'))
    .replace(PRIVATE_KEY, (key) => mask(key, 'a private key'))
    .replace(ISSUED_KEY, (key) => mask(key, 'an API key'))
    .replace(GROUPED_CARD, (number) => (isCardNumber(number) ? mask(number, 'a card number') : number));
}
