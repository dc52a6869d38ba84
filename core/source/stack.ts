export interface Frame {
  /** As the engine prints it; empty for an anonymous function. */
  readonly callee: string;
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

const MAX_FRAMES = 64;
const MAX_LINE_LENGTH = 4_000;

/** The frames that have a place, innermost first, from a stack in Chromium's or Firefox's form. */
export function parseStack(stack: string): Frame[] {
  const lines = stack.split('\n', MAX_FRAMES).filter((line) => line.length < MAX_LINE_LENGTH);
  // Chromium puts the message first, and a message can look like one of Firefox's frames.
  const chromium = lines.filter((line) => line.startsWith('    at '));
  return (chromium.length > 0 ? chromium.map(splitChromium) : lines.map(splitFirefox)).flatMap(([callee, place]) => {
    const position = /:(\d{1,9}):(\d{1,9})$/.exec(place);
    const isEvaluated = place.startsWith('eval at ') || place.includes(' > ');
    if (!position || isEvaluated) return [];
    return { callee, url: place.slice(0, position.index), line: Number(position[1]), column: Number(position[2]) };
  });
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
