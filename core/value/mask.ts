/** Stands for a secret. Masked text stays text, so that an app which replays it can still call its methods. */
export const MASK = '[masked]';

/** A mask, also as an address or a form spells it. Masks that stand for different secrets may have numbers. */
export const ANY_MASK = /(?:\[|%5B)masked(?:(?: |%20|\+)\d+)?(?:\]|%5D)/;

export function isMask(text: string): boolean {
  return text.startsWith('[masked') && /^\[masked( \d+)?\]$/.test(text);
}

/** Takes the encoding off the masks in an address. */
export function plainMasks(address: string): string {
  return address.replace(new RegExp(ANY_MASK, 'g'), (mask) => decodeURIComponent(mask).replace('+', ' '));
}

export function isMasked(text: string): boolean {
  return text.includes(MASK.slice(0, -1)) || text.includes('%5Bmasked');
}

/** Equality, where each mask in the recorded text stands for anything. */
export function fitsMasked(recorded: string, now: string): boolean {
  if (!isMasked(recorded)) return recorded === now;
  const [first, ...rest] = recorded.split(ANY_MASK) as [string, ...string[]];
  const last = rest.pop();
  if (last === undefined) return recorded === now;
  let at = now.startsWith(first) ? first.length : -1;
  for (const part of rest) if (at >= 0) at = now.includes(part, at) ? now.indexOf(part, at) + part.length : -1;
  return at >= 0 && now.length - last.length >= at && now.endsWith(last);
}
