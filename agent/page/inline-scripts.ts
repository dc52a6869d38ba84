import { scriptHash } from '../../core/source/script-hash.ts';

// Rebuilds the source of inline scripts. Stacks count lines in the document as it was served, which cannot be fetched
// again: its address may work only once, and Chromium logs an error if it is not in the cache. The scripts are still in
// the page, though, and V8's `CallSite` for a frame tells where its script began.

interface FrameAt {
  readonly line: number;
  readonly column: number;
  /** From the start of its own script. */
  readonly offset: number;
}

/** For each script's hash, the frame nearest to its start. */
const frames = new Map<string, FrameAt>();

export function noteInlineFrame(hash: string | undefined, frame: FrameAt): void {
  if (hash && frame.offset < (frames.get(hash)?.offset ?? Infinity)) frames.set(hash, frame);
}

/** The inline scripts that stacks have led to, each where it stood in the document, with all else left blank. */
export async function inlineScripts(): Promise<string> {
  let text = '';
  let [line, column] = [1, 1];
  for (const script of frames.size > 0 ? [...document.scripts] : []) {
    const frame = script.src ? undefined : frames.get((await scriptHash(script.text)) ?? '');
    if (!frame) continue;
    const lines = script.text.split('\n');
    const above = script.text.slice(0, frame.offset).split('\n').length - 1;
    const startLine = frame.line - above;
    // Only a frame on the script's first line tells in which column the script starts.
    if (above > 0) lines[0] = '';
    if (startLine < line) continue;
    if (startLine > line) [text, column] = [text + '\n'.repeat(startLine - line), 1];
    const gap = above > 0 ? 0 : frame.column - frame.offset - column;
    if (gap < 0) continue;
    text += `${' '.repeat(gap)}${lines.join('\n')};`;
    line = startLine + lines.length - 1;
    column = text.length - text.lastIndexOf('\n');
  }
  return text;
}
