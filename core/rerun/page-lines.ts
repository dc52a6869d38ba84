// A page's accessibility tree, as the list of what it says in reading order. Elements that only hold others are left
// out, so that markup and wrappers are free to change.

export const TEXT_ROLE = 'text';

export interface PageLine {
  /** `text` for a run of text outside any control. */
  readonly role: string;
  name: string;
  /** Such as `disabled`, `checked` or `value="Ada"`. */
  states: string[];
  readonly href?: string | undefined;
  /** The number of the cell, row or list item that holds it, from 1 in page order. 0 if none does. */
  readonly item: number;
  /** A style sheet animates it, or what holds it. */
  readonly isAnimated: boolean;
  /** Of a recorded line: the view that drew it. */
  view?: number | undefined;
}

export interface PageLines {
  readonly lines: readonly PageLine[];
  /** How many cells, rows and list items there are. */
  readonly items: number;
}

/** An element that was left out of the picture: the `nth` of those with its tag, id and classes. */
export interface LeftOut {
  readonly signature: string;
  readonly nth: number;
}

export interface RecordedLines extends PageLines {
  readonly leftOut: readonly LeftOut[];
}

/** `Total: 3`, or `link "Cart" [current=page] to /cart`. */
export function lineText({ role, name, states, href }: PageLine): string {
  if (role === TEXT_ROLE) return name;
  const parts = [role, name && `"${name}"`, ...states.map((it) => `[${it}]`), href !== undefined && `to ${href}`];
  return parts.filter(Boolean).join(' ');
}
