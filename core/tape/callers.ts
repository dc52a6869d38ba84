import type { Frame } from '../source/stack.ts';

// A caller is the place that asked for a random value or the time, with the few calls that led there. Its text has one
// word for each frame, `file:version:function:line:column`. Names are hashed, since they need only be told apart.

/** Enough to get from a library that makes ids to the code that wanted one. */
export const CALLER_FRAMES = 4;
/** How much each frame counts, innermost first. */
const WEIGHTS = [4, 3, 1.5, 1];
/** A frame counts this much at another depth, as when its code has moved into a helper. */
const AT_OTHER_DEPTH = 0.6;
const NEARBY_LINES = 40;

type Place = readonly [file: string, version: string, name: string, line: string, column: string];

function hashed(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return text && (hash >>> 0).toString(36);
}

/** Each frame's `hash` tells one version of its script from another, where the engine gives that. */
export function callerOf(frames: readonly Frame[]): string {
  const wordOf = ({ url, hash = '', callee, line, column }: Frame): string => {
    const file = url.replace(/^\w+:\/\/[^/]*|[?#].*/gs, '');
    // Engines differ in what they put around a function's own name.
    const name = /([\w$]*)$/.exec(callee.replace(/ \[as .*/, ''))![1]!;
    return [hashed(file), hashed(hash), hashed(name), line, column].join(':');
  };
  return frames.slice(0, CALLER_FRAMES).map(wordOf).join(' ');
}

function placesOf(caller: string): Place[] {
  return caller.split(' ', CALLER_FRAMES).map((word) => word.split(':') as unknown as Place);
}

/** The versions of the scripts that these callers lie in. */
export function versionsOf(callers: Iterable<string>): Set<string> {
  return new Set([...callers].flatMap((caller) => placesOf(caller).flatMap(([, version]) => version || [])));
}

function isSamePlace(a: Place, b: Place): boolean {
  return a[1] === b[1] && a[3] === b[3] && a[4] === b[4];
}

function placeSimilarity(a: Place, b: Place): number {
  const [isSameFile, isSameName, isSameColumn] = [0, 2, 4].map((part) => a[part] === b[part]);
  if (a[1] !== '' && a[1] === b[1]) return isSamePlace(a, b) ? 7 : 0;
  if (!isSameFile && !(isSameName && a[2])) return 0;
  // An edit above moves a call onto its neighbour's line, so equal lines say no more than close ones do.
  const isNearby = isSameFile && Math.abs(Number(a[3]) - Number(b[3])) <= NEARBY_LINES;
  return Number(isSameFile) + (isSameName ? (a[2] ? 3 : 1) : 0) + 2 * Number(isSameColumn) + Number(isNearby) / 2;
}

/** How likely today's caller is the recorded one after an edit. 0 if it cannot be. */
export function similarity(recorded: string, now: string, recordedVersions: ReadonlySet<string>): number {
  const [before, after] = [placesOf(recorded), placesOf(now)];
  // In a script that has not changed, another place is another caller.
  const isElsewhere = (place: Place): boolean =>
    recordedVersions.has(place[1]) && !before.some((it) => isSamePlace(it, place));
  if (after.slice(0, 2).some(isElsewhere)) return 0;
  return after.reduce((sum, place, depth) => {
    const each = before.map((it, at) => placeSimilarity(it, place) * (at === depth ? 1 : AT_OTHER_DEPTH));
    return sum + WEIGHTS[depth]! * Math.max(...each);
  }, 0);
}

/** Whether the two differ at most in their lines. */
export function hasOnlyMoved(recorded: string, now: string): boolean {
  const withoutLines = (caller: string): string =>
    String(placesOf(caller).map(([file, , name, , column]) => [file, name, column]));
  return withoutLines(recorded) === withoutLines(now);
}
