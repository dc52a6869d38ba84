// The types of the journal, which records every change to how the page looks. In the page a node or a style sheet is
// the object itself; in saved form it is a `Ref`.

/** What is recorded of a Web Animation: enough to make one that looks the same. */
export interface AnimationTrace {
  readonly keyframes: Record<string, string | number | null | undefined>[];
  /** An `EffectTiming`, with `iterations: null` for one that never ends. */
  readonly timing: Record<string, string | number | null | undefined>;
  readonly pseudoElement: string | null;
  readonly composite: 'replace' | 'add' | 'accumulate';
  /** Its `currentTime` if it stands still, or null if it is playing. */
  readonly time: number | null;
  readonly rate: number;
}

export interface CanvasImage {
  /** A `data:` URL, or in saved form an asset's name. Null if it could not be read, or was dropped at the limit. */
  url: string | null;
}

/** What a canvas showed. In the page this is filled in once the drawing has ended. */
export interface Pixels {
  /** Undefined if none had been kept yet. */
  image?: CanvasImage | undefined;
  /** False if the image is from before the canvas was last drawn on. */
  isExact: boolean;
}

export interface Layer<Element> {
  readonly element: Element;
  readonly isModal: boolean;
  /** The button that a popover is anchored to, or what had the focus before a dialog. */
  readonly opener: Element | null;
}

export type SelectedText<Node> =
  | { readonly anchor: Node; readonly anchorOffset: number; readonly focus: Node; readonly focusOffset: number }
  | { readonly field: Node; readonly start: number; readonly end: number; readonly isBackward: boolean };

/** All that decides how a page looks, besides its structure and its rules. Each is null until it is first set. */
export interface PageValues<Node, Element, Sheet> {
  /** `@name`, or `@name namespace`. */
  [attribute: `@${string}`]: string;
  /** Of a text node or a comment. */
  text: string;

  // Of a form control. Null stands for the default that its markup gives.
  value: string;
  checked: boolean;
  indeterminate: boolean;
  /** The values of a select's chosen options, each with how many options before it have the same value. */
  chosen: [value: string, twinsBefore: number][];
  customValidity: string;
  fileNames: string[];

  // Of an element.
  animations: AnimationTrace[];
  /** A custom element's `:state()`s. */
  states: string[];
  hasShadow: boolean;
  /** A frame's root element, or null while its document is not in the journal. */
  content: Element;
  /**
   * The sheet of a `link` or `style`. Null for a link that has none, and for a style whose rules are just those of its
   * text.
   */
  sheet: Sheet;

  /** Of a canvas. Null while it is blank. */
  pixels: Pixels;

  // Of a sheet.
  disabled: boolean;
  media: string;

  /** Of a document or a shadow root. */
  adopted: Sheet[];
  /** Of an element or a document. */
  scroll: [left: number, top: number];

  // Of a document.
  selection: SelectedText<Node>;
  /** The top layer, from the bottom up. */
  layers: Layer<Element>[];

  // Of the top document.
  focus: { readonly element: Element; readonly isVisible: boolean };
  hovered: Element;
  pressed: Element;
  /** The target of the latest input, with the pointer's place in the viewport if it was used. */
  touched: { readonly element: Element; readonly point: [x: number, y: number] | null };
  viewport: [width: number, height: number];
  colorScheme: 'light' | 'dark';
}

/** Where a node stood before it was moved; `parent` is null if it stood nowhere. */
export interface Place<Node> {
  readonly node: Node;
  readonly parent: Node | null;
  readonly next: Node | null;
}

/** `added` rules took the place of `removed` at `index`. Null stands for all the rules from there on. */
export interface RuleSplice<Sheet> {
  readonly sheet: Sheet;
  readonly index: number;
  readonly removed: readonly string[];
  readonly added: number | null;
}

export interface Ref {
  readonly ref: number;
}

/** What changed on the way to one step, as JSON. Undoing each list from its end gives the page of the step before. */
export interface SavedChanges {
  readonly step: number;
  readonly values: { readonly target: Ref; readonly field: string; readonly before: unknown }[];
  readonly moves: Place<Ref>[];
  readonly splices: RuleSplice<Ref>[];
}
