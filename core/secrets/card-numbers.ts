const CARD_ISSUER = /^(4\d{15}|(5[1-5]|2[2-7]|35|6[0245])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

/** By its issuer, its length and its check digit. */
export function isCardNumber(text: string): boolean {
  const digits = text.length > 24 ? '' : text.replace(/[ -]/g, '');
  if (!CARD_ISSUER.test(digits)) return false;
  const weighted = Array.from(digits, (digit, i) => Number(digit) * ((digits.length - i) % 2 ? 1 : 2));
  return weighted.reduce((sum, it) => sum + (it > 9 ? it - 9 : it), 0) % 10 === 0;
}
