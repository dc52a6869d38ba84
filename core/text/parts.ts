import type { Origin } from '../history/model.ts';
import { sourceText } from '../history/position.ts';
import type { ViewGroup, ViewRef } from '../query/views.ts';
import { listSome } from './near-matches.ts';

/** A piece of a sentence. The panel makes links of views and lines; a terminal gets `plainText`. */
export type TextPart =
  | string
  | { readonly view: ViewRef }
  | { readonly views: readonly ViewGroup[] }
  /** `library` is the library's code that the user's line leads into. */
  | { readonly line: Origin; readonly library?: Origin | undefined }
  | { readonly code: string };

export function viewText({ label, elementKey }: Omit<ViewRef, 'id'>): string {
  return label + (elementKey === undefined ? '' : ` key=${JSON.stringify(elementKey)}`);
}

/** `Price ×8` */
function groupText({ view, ids }: ViewGroup): string {
  return ids.length > 1 ? `${view.label} ×${ids.length}` : viewText(view);
}

function partText(part: TextPart): string {
  if (typeof part === 'string') return part;
  if ('view' in part) return viewText(part.view);
  if ('views' in part) return listSome(part.views, groupText);
  return 'code' in part ? part.code : (sourceText(part.line) ?? part.line.path ?? part.line.url);
}

export function plainText(parts: readonly TextPart[]): string {
  return parts.map(partText).join('');
}
