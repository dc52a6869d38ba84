import type { Site } from '../../core/history/model.ts';
import { ELEMENT_NOTE, ELEMENT_STACK, withHeading } from '../../core/source/element-site.ts';

/** What a development build of JSX passes with each element. */
interface Note {
  readonly fileName?: unknown;
  readonly lineNumber?: unknown;
  readonly columnNumber?: unknown;
}

const COLUMNS = 2 ** 16;
const byFile = new Map<string, Map<number, Site>>();

/** One site for all the elements that are written at one place. */
export function siteOfNote(note: unknown): Site | undefined {
  const { fileName, lineNumber, columnNumber } = (note ?? 0) as Note;
  if (typeof fileName !== 'string' || typeof lineNumber !== 'number' || typeof columnNumber !== 'number') return;
  let sites = byFile.get(fileName);
  if (!sites) byFile.set(fileName, (sites = new Map()));
  const position = lineNumber * COLUMNS + columnNumber;
  let site = sites.get(position);
  if (!site) {
    site = { stack: withHeading(ELEMENT_NOTE, `    at jsx (${fileName}:${lineNumber}:${columnNumber})`) };
    sites.set(position, site);
  }
  return site;
}

/** Holds a stack unformatted until someone reads it, and then lets go of what its frames keep alive. */
export class ElementStack<Trace> implements Site {
  #trace: Trace | undefined;
  #stack: string | undefined;
  readonly #format: (trace: Trace) => string | undefined;

  constructor(trace: Trace, format: (trace: Trace) => string | undefined) {
    this.#trace = trace;
    this.#format = format;
  }

  get stack(): string | undefined {
    const text = this.#trace && this.#format(this.#trace);
    if (text) this.#stack = withHeading(ELEMENT_STACK, text);
    this.#trace = undefined;
    return this.#stack;
  }
}
