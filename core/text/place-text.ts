import { sourceText } from '../history/position.ts';
import type { Place } from '../query/find-value.ts';
import { printable } from './printable.ts';

export function placeName({ kind, path }: Place): string {
  return kind === 'text' ? `<${path}>` : path;
}

/** `step 3  state total: NaN  in Cart  src/cart.tsx:12` */
export function placeLine(place: Place): string {
  const { step, kind, excerpt, view, line } = place;
  const parts = [
    `step ${step}`,
    `${kind} ${placeName(place)}: ${excerpt}`,
    view !== null && `in ${view}`,
    line && sourceText(line),
  ];
  return printable(parts.filter(Boolean).join('  '));
}
