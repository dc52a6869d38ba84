import type { PageValues, Ref, SavedChanges } from '../journal/entries.ts';

// A picture is the journal as data, with the nodes that it refers to. docs/internals/file-format.md describes it.

export type SavedValues = PageValues<Ref, Ref, Ref>;
export type SavedField = keyof SavedValues;

export const TEXT = '#text';
export const COMMENT = '#comment';
export const DOCUMENT = '#document';
export const SHADOW_ROOT = '#shadow';
export const SHEET = '#sheet';

export const NAMESPACES = {
  html: 'http://www.w3.org/1999/xhtml',
  svg: 'http://www.w3.org/2000/svg',
  math: 'http://www.w3.org/1998/Math/MathML',
} as const;

/** An element whose content is not in the journal. */
export interface StandIn {
  /** `still`: a video, or a canvas whose drawing was not followed, as it was when the file was saved. */
  readonly why: 'still' | 'unreadable' | 'left out';
  readonly asset?: number | undefined;
  /** The size of its content, where markup and styles might not give that. */
  readonly size?: readonly [width: number, height: number] | undefined;
}

/** A node or a style sheet as it was at saving. A `Ref` is its index. */
export interface SavedNode {
  /** An element's local name, or one of the `#` names above. */
  readonly name: string;
  readonly namespace?: 'svg' | 'math' | undefined;
  readonly children?: readonly number[] | undefined;
  /** By field, as in the journal. One that is absent is null. */
  readonly values?: Readonly<Record<string, unknown>> | undefined;
  readonly shadow?: number | undefined;
  /** Of a root element. */
  readonly document?: number | undefined;
  /** Of a document with no doctype. */
  readonly isQuirks?: boolean | undefined;
  /** Of a custom element with no class. */
  readonly isUndefined?: boolean | undefined;
  /** Of a sheet. Absent if it could not be read. */
  readonly rules?: readonly string[] | undefined;
  /** Of a document: `@font-face` rules for the fonts that its scripts added. */
  readonly fonts?: readonly string[] | undefined;
  readonly standIn?: StandIn | undefined;
}

/** An image or a font. With neither `base64` nor `svg`, the page had it but was not allowed to read it. */
export interface Asset {
  readonly type: string;
  readonly base64?: string | undefined;
  /** Kept as text, so that it can be masked. */
  readonly svg?: string | undefined;
  readonly size?: readonly [width: number, height: number] | undefined;
}

/** The page at each of the steps from `first` to `last`. */
export interface Picture {
  readonly first: number;
  readonly last: number;
  /** An ISO 8601 time. */
  readonly takenAt: string;
  /** The top document's root element. */
  readonly root: number;
  readonly nodes: readonly SavedNode[];
  /** Oldest first. Those past `last` lead to the page as it was saved, and are never shown. */
  readonly changes: readonly SavedChanges[];
  /** Attributes and rules name them as `asset:3`. No other address is ever loaded. */
  readonly assets: readonly Asset[];
  /** Each view with its outermost nodes. */
  readonly views: readonly (readonly [view: number, ...nodes: number[]])[];
  /** The media features that the journal does not follow, such as `pointer`, with their values at saving. */
  readonly media: Readonly<Record<string, string>>;
}

export function isElementName(name: string): boolean {
  return !name.startsWith('#');
}

/** A history that was loaded into a page and continued has a picture for each part. */
export function pictureAt(pictures: readonly Picture[], step: number): Picture | undefined {
  return pictures.findLast(({ first, last }) => first <= step && step <= last);
}
