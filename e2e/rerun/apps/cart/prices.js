export const RATE = 0.25;

export function withTax(price) {
  return price * (1 + RATE); // log price
}
