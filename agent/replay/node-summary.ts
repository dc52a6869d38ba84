import { SHADOW_ROOT, TEXT } from '../../core/picture/format.ts';

/** The parts of a node that a replay's check compares. The page, its journal and a file's picture can each give one. */
export interface NodeSummary {
  /** An element's local name, `#text` or `#shadow`. */
  readonly name: string;
  readonly text: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** A shadow root, or a frame's root element, comes first. */
  readonly children: readonly NodeSummary[];
  /** What a field holds, and where an element is scrolled to, by the journal's names. Null is the default. */
  readonly get: (field: 'value' | 'checked' | 'chosen' | 'scroll') => unknown;
  readonly isInTopLayer: boolean;
  /** Its content was left out of the file, or could not be read. */
  readonly isUnknown: boolean;
  /** The DOM node. A summary of a picture has none. */
  readonly node: Node | undefined;
}

/** One node of some kind of page, with its children still to be read. */
export type Reading<N> = Partial<Omit<NodeSummary, 'children'>> & {
  readonly name: string;
  readonly children?: readonly N[];
};

/** These draw nothing of the app's. The last ones belong to development servers. */
const UNDRAWN =
  /^(#comment|head|script|style|link|meta|noscript|template|title|desc|nextjs-portal|next-route-announcer|vite-error-overlay|astro-dev-toolbar)$/;
/** A parser nests no deeper, and a file that does would overflow the stack. */
const MAX_DEPTH = 512;
const BLANK = {
  text: '',
  attributes: new Map(),
  get: () => null,
  isInTopLayer: false,
  isUnknown: false,
  node: undefined,
};

/** Neighbouring texts become one, since frameworks and servers divide them differently. */
export function summarize<N>(root: N, read: (node: N) => Reading<N>): NodeSummary {
  const seen = new Set<N>();
  const build = (reading: Reading<N>, depth: number): NodeSummary => {
    const children: NodeSummary[] = [];
    let text = '';
    const endText = (): void => {
      if (text.trim()) children.push({ ...BLANK, name: TEXT, text: text.replace(/\s+/g, ' ').trim(), children: [] });
      text = '';
    };
    for (const node of depth < MAX_DEPTH ? (reading.children ?? []) : []) {
      if (seen.has(node)) continue;
      seen.add(node);
      const child = read(node);
      if (child.name === TEXT) text += child.text ?? '';
      else if (!UNDRAWN.test(child.name)) {
        endText();
        children.push(build(child, depth + 1));
      }
    }
    endText();
    return { ...BLANK, ...reading, children };
  };
  return build(read(root), 0);
}

export function isElementSummary({ name }: NodeSummary): boolean {
  return name !== TEXT && name !== SHADOW_ROOT;
}

const MASK = /\[masked(?: \d+)?\]/;

export function isMasked(text: unknown): boolean {
  return typeof text === 'string' && MASK.test(text);
}

function fits(masked: string, text: string): boolean {
  const parts = masked.split(MASK);
  if (parts.length === 1 || !text.startsWith(parts[0]!) || !text.endsWith(parts.at(-1)!)) return false;
  let at = 0;
  return parts.every((part) => {
    const found = text.indexOf(part, at);
    at = found + part.length;
    return found >= 0;
  });
}

/** A mask, on either side, stands for any text. */
export function isSameText(a: string, b: string): boolean {
  return a === b || fits(a, b) || fits(b, a);
}
