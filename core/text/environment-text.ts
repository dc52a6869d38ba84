import type { SeenKey } from '../query/environment.ts';
import { formatPath } from '../value/diff.ts';
import { preview } from '../value/preview.ts';
import { plainText } from './parts.ts';
import { printable } from './printable.ts';
import { setByParts } from './provider-text.ts';

/** `Scheme = "light"  from Card, card.jsx:5`, then a line for each value that this one shadows. */
export function keyLines({ name, value, focus, source, provider, shadows, hiddenBy }: SeenKey): string[] {
  const origin = provider ? plainText(setByParts(provider)) : source;
  const verb = hiddenBy ? `${hiddenBy.label} hides` : 'shadows';
  return [
    `${name}${formatPath(focus?.path ?? [])} = ${preview(focus ? focus.value : value)}  ${origin}`,
    ...shadows.map((it) => `  ${verb} ${preview(it.value)}  ${plainText(setByParts(it.provider))}`),
  ].map(printable);
}
