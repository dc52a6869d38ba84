import { AGENT_NAME } from '../../core/source/ownership.ts';
import { HASH_LENGTH } from '../../core/source/script-hash.ts';
import { type Frame, HASH_MARK, parseStack } from '../../core/source/stack.ts';
import { noteInlineFrame } from './inline-scripts.ts';

/** The first and the last function of the built agent. */
declare const STRATA_EDGES: (() => Error)[] | undefined;

/** V8's own view of a frame. */
interface CallSite {
  toString(): string;
  isEval(): boolean;
  getFileName(): string | null | undefined;
  getScriptHash?(): string;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  getPosition(): number;
}

const POSITION = /:(\d+):(\d+)\)?$/;
const documentUrl = location.href.split('#')[0]!;
/** In bytes. The engine takes 10 ms to hash a megabyte. */
const LONG_SCRIPT = 300_000;
const hashes = new Map<string, string | undefined>();
/** One frame of each long script, which is hashed only if someone asks. A frame keeps its closure alive until then. */
const unhashed = new Map<string, CallSite>();
/** Each key of a gesture makes the same few stacks. */
const renamed = new Map<string, string>();
const MAX_RENAMED = 200;
let edges: Frame[] | undefined;

/** The hash of the text that ran at an address, if V8 has described a frame there. */
export function hashOfScript(url: string): string | undefined {
  const site = unhashed.get(url);
  if (site) hashes.set(url, hashOf(site));
  unhashed.delete(url);
  return hashes.get(url);
}

function noteScript(url: string, sites: CallSite[]): void {
  // The outermost frame is the least likely to hold any state.
  const site = sites.findLast((it) => it.getFileName() === url)!;
  const [download] = performance.getEntriesByName(url) as PerformanceResourceTiming[];
  const isLong = (download?.decodedBodySize ?? 0) > LONG_SCRIPT;
  hashes.set(url, isLong ? undefined : hashOf(site));
  if (isLong) unhashed.set(url, site);
}

/**
 * A captured stack as the engine prints it, with the agent's frames under one name and evaluated code marked with its
 * version. V8 formats on the first read, and the app's own `prepareStackTrace` is kept out of that.
 */
export function stackText(trace: { stack?: unknown }, formatter = format): string | undefined {
  try {
    const stack = withSetting('prepareStackTrace', formatter, () => trace.stack);
    return typeof stack === 'string' ? withAgentNamed(stack) : undefined;
  } catch {
    // The app has locked its own formatter in, and that threw.
    return undefined;
  }
}

/**
 * Like `stackText`, for an error whose creator may still read its stack, as React does an element's. Gives the frames
 * up to the one that `last` matches, less the creator's own. The error's `stack` keeps the engine's format.
 */
export function borrowedStackText(error: Error, last: RegExp): string | undefined {
  let ours: string | undefined;
  const theirs = stackText(error, (_, sites) => {
    const frames: string[] = [];
    const end = sites.findIndex((site, i) => last.test((frames[i] = site.toString())));
    ours = format(_, sites.slice(1, end < 0 ? undefined : end), frames.slice(1));
    return [String(error), ...frames].join('\n    at ');
  });
  if (ours !== undefined) return withAgentNamed(ours);
  const frames = theirs?.split('\n').filter((line) => POSITION.test(line)) ?? [];
  const end = frames.findIndex((frame) => last.test(frame));
  return frames.slice(1, end < 0 ? undefined : end).join('\n');
}

/** `printed` has the sites' texts, if the caller has made them already. */
function format(_: unknown, sites: CallSite[], printed?: string[]): string {
  let text = 'Error';
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i]!;
    let frame = printed?.[i] ?? site.toString();
    const url = site.getFileName();
    if (site.isEval()) {
      const hash = hashOf(site);
      if (hash) frame = frame.replace(POSITION, `${HASH_MARK}${hash}$&`);
    } else if (url === documentUrl || url?.startsWith(`${documentUrl}#`)) {
      const at = { line: site.getLineNumber()!, column: site.getColumnNumber()!, offset: site.getPosition() };
      noteInlineFrame(hashOf(site), at);
    } else if (url && !hashes.has(url)) noteScript(url, sites);
    text += `\n    at ${frame}`;
  }
  return text;
}

function hashOf(site: CallSite): string | undefined {
  return site.getScriptHash?.().slice(0, HASH_LENGTH) || undefined;
}

/** The app may have turned stacks off, or may format them in its own way. */
function frameOf(makeError: () => Error): Frame[] {
  const error = withSetting('stackTraceLimit', 1, makeError);
  return parseStack(String(withSetting('prepareStackTrace', format, () => error.stack))).slice(0, 1);
}

function withSetting<R>(name: string, value: unknown, body: () => R): R {
  const before = Object.getOwnPropertyDescriptor(Error, name);
  Reflect.defineProperty(Error, name, { value, configurable: true });
  try {
    return body();
  } finally {
    if (before) Reflect.defineProperty(Error, name, before);
    else Reflect.deleteProperty(Error, name);
  }
}

/**
 * Renames the agent's frames by their position, since the agent may be part of the app's bundle or a file of any name.
 */
function withAgentNamed(stack: string): string {
  if (typeof STRATA_EDGES === 'undefined' || STRATA_EDGES.length < 2) return stack;
  edges ??= STRATA_EDGES.flatMap(frameOf);
  const [start, end] = edges;
  if (!start || !end || start.url === AGENT_NAME || !stack.includes(start.url)) return stack;
  const isAfter = (a: Frame, b: Frame): boolean => (a.line - b.line || a.column - b.column) >= 0;
  const rename = (line: string): string => {
    const [frame] = line.includes(start.url) ? parseStack(line) : [];
    if (frame?.url !== start.url || !isAfter(frame, start) || !isAfter(end, frame)) return line;
    return line.replace(frame.hash ? `${frame.url}${HASH_MARK}${frame.hash}` : frame.url, AGENT_NAME);
  };
  if (renamed.size >= MAX_RENAMED) renamed.clear();
  if (!renamed.has(stack)) renamed.set(stack, stack.split('\n').map(rename).join('\n'));
  return renamed.get(stack)!;
}
