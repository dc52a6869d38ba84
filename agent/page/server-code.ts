import type { Site } from '../../core/history/model.ts';
import { evaluatedPath } from '../../core/source/bundled-modules.ts';
import { type Frame, parseStack } from '../../core/source/stack.ts';
import { editsSeen, isToolServerView, serverMapAddress } from './tools.ts';
import { ownFetch } from './own-fetch.ts';

// React makes up stacks for what ran on the server: each frame has an `about://React/` URL, and the position that it
// had there. A client reads such a place like any other: as an empty script whose map is the dev server's.

/** V8's own view of a frame. */
interface CallSite {
  toString(): string;
  getEnclosingLineNumber(): number | null;
  getEnclosingColumnNumber(): number | null;
}

interface Section {
  readonly offset: { readonly line: number };
  readonly map: { readonly sources?: unknown[] };
}

const STAND_IN = /^about:\/\/React\/[^/]+\/(.*?)\?\d+$/;
const IN_A_LIBRARY: Site = { origin: { url: 'node_modules', line: 0, column: 1, library: true } };

const scripts = new Map<string, { file: string; line: number; edits: number }>();
/** Kept, because V8 calls `prepareStackTrace` only on the first read of an error's stack. */
const read = new WeakMap<Error, string>();
const sites = new Map<string, Site>();

/** Where a Server Component is written, from the stack of an element that it created. */
export function serverSite(name: string, trace: Error | undefined, mayBeCached: boolean): Site | undefined {
  const frames = trace ? functionStarts(trace).filter(({ url }) => STAND_IN.test(url)) : [];
  const frame = frames.findLast(({ callee }) => callee === name) ?? frames.at(-1);
  // A dev server leaves out the frames of packages. For a cached component the app's own frames are missing too.
  if (!frame) return (trace && !mayBeCached) || isToolServerView(name) ? IN_A_LIBRARY : undefined;
  return siteAt(frame);
}

/** The frame in which the server's code made an element, as a stack of its own. */
export function serverCall(trace: Error): string | undefined {
  // This comes first, because only the first read of a stack can tell where functions start.
  functionStarts(trace);
  const frame = parseStack(trace.stack ?? '').find(({ url }) => STAND_IN.test(url));
  return frame && siteAt(frame).stack;
}

function siteAt(frame: Frame): Site {
  const file = decodeURI(STAND_IN.exec(frame.url)![1]!);
  const edits = editsSeen();
  const place = `${edits} ${file} ${frame.line} ${frame.column}`;
  if (!sites.has(place)) {
    const url = `server:${scripts.size}`;
    scripts.set(url, { file, line: frame.line, edits });
    sites.set(place, { stack: `    at ${url}:${frame.line}:${frame.column}` });
  }
  return sites.get(place)!;
}

/** The frames, each at the start of its function where the engine tells that, and otherwise at its call. */
function functionStarts(trace: Error): Frame[] {
  let starts = read.get(trace);
  const format = (_: unknown, frames: CallSite[]): string => {
    const lines = frames.map((frame) => `\n    at ${frame.toString()}`);
    const start = (i: number): string =>
      `:${frames[i]!.getEnclosingLineNumber()}:${frames[i]!.getEnclosingColumnNumber()}`;
    starts = lines.map((line, i) => line.replace(/:\d+:\d+(?=\)?$)/, start(i))).join('');
    // The returned text becomes the error's `stack`, so it must be what React would have got.
    return String(trace) + lines.join('');
  };
  const before = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
  Reflect.defineProperty(Error, 'prepareStackTrace', { value: format, configurable: true });
  try {
    const { stack = '' } = trace;
    read.set(trace, starts ?? stack);
    return parseStack(starts ?? stack);
  } finally {
    if (before) Reflect.defineProperty(Error, 'prepareStackTrace', before);
    else Reflect.deleteProperty(Error, 'prepareStackTrace');
  }
}

export const isServerScript = (url: string): boolean => scripts.has(url);

/** Null after an edit, when the server has only the map of newer code. */
export async function readServerScript(url: string): Promise<string | null> {
  const { file, line, edits } = scripts.get(url)!;
  const address = serverMapAddress(file);
  if (!address || edits !== editsSeen()) return null;
  try {
    const whole = await ownFetch<{ sections?: Section[] }>(address, { cache: 'no-store' }, (it) => it.json());
    // A chunk's map has a section for each of its modules, and runs to megabytes.
    const section = whole.sections?.findLast(({ offset }) => offset.line < line);
    const map = section ? { version: 3, sections: [section] } : whole;
    const path = evaluatedPath(file) ?? pathInProject(String(section?.map.sources?.[0]), file);
    return `// ${path}\n//# sourceMappingURL=data:application/json,${encodeURIComponent(JSON.stringify(map))}`;
  } catch {
    return null;
  }
}

/**
 * The source's path in the project. The build folder is inside the project, so the prefix that a chunk's address shares
 * with its source's is the project's folder.
 */
function pathInProject(source: string, chunk: string): string {
  const parts = chunk.split('/');
  const own = source.split('/');
  return decodeURI(own.slice(own.findIndex((part, i) => part !== parts[i])).join('/'));
}
