export interface Frame {
  /** As the engine prints it; empty for an anonymous function. */
  readonly callee: string;
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** For evaluated code, the hash of the text that ran: each hot edit runs another text under the same name. */
  readonly hash?: string | undefined;
}

/** The agent puts this and the hash after a frame's address. */
export const HASH_MARK = '?ran=';

const MAX_FRAMES = 64;
const MAX_LINE_LENGTH = 4_000;

/**
 * The frames that have a place, innermost first, from a stack in Chromium's or Firefox's form. Stacks that are read
 * with the same `known` share the objects for the frames that they have in common.
 */
export function parseStack(stack: string, known?: Map<string, Frame | null>): Frame[] {
  const lines = stack.split('\n', MAX_FRAMES).filter((line) => line.length < MAX_LINE_LENGTH);
  // Chromium puts the message first, and a message can look like one of Firefox's frames.
  const chromium = lines.filter((line) => line.startsWith('    at '));
  const frames: Frame[] = [];
  for (const line of chromium.length > 0 ? chromium : lines) {
    let frame = known?.get(line);
    if (frame === undefined) {
      frame = frameAt(...(chromium.length > 0 ? splitChromium(line) : splitFirefox(line)));
      known?.set(line, frame);
    }
    if (frame) frames.push(frame);
  }
  return frames;
}

function frameAt(callee: string, place: string): Frame | null {
  const position = /:(\d{1,9}):(\d{1,9})$/.exec(place);
  const isEvaluated = place.startsWith('eval at ') || place.includes(' > ');
  if (!position || isEvaluated) return null;
  const [url = '', hash] = place.slice(0, position.index).split(HASH_MARK);
  return { callee, url, line: Number(position[1]), column: Number(position[2]), hash };
}

// Addresses may hold parentheses and `@`, so both forms are split at the first separator only.
function splitChromium(line: string): [callee: string, place: string] {
  const text = line.trim().replace(/^at (async )?/, '');
  const open = text.endsWith(')') ? text.indexOf(' (') : -1;
  return open < 0 ? ['', text] : [text.slice(0, open), text.slice(open + 2, -1)];
}

function splitFirefox(line: string): [callee: string, place: string] {
  const at = line.indexOf('@');
  return at < 0 ? ['', ''] : [line.slice(0, at), line.slice(at + 1)];
}
