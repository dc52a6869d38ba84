import { checkSize, checkVersion, damaged, foreign, truncated } from './faults.ts';
import { FORMAT, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';
import { RecordCount } from './record-count.ts';
import { StepRuns } from './step-runs.ts';
import { HEAD_BYTES, unpack } from './unpack.ts';

// From a file's bytes to its text, whatever an editor, a shell or a server did to it on the way.

const BYTES_PER_REPORT = 4 * 1024 * 1024;
const HEADER = new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"\\s*,\\s*"version"\\s*:\\s*(\\d+)\\s*,`);

export async function readFileText(file: Uint8Array, options: ProgressOptions, share: number): Promise<StepRuns> {
  checkSize(file.length);
  const count = new RecordCount();
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const text = new StepRuns();
  let unreported = 0;
  for await (const { bytes, fraction } of unpack(file)) {
    if (!decoder) {
      if (bytes.length === 1 && bytes[0] === 0x1f) throw truncated();
      checkHead(bytes.subarray(0, HEAD_BYTES));
      decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
    }
    const piece = decode(decoder, bytes);
    count.add(decoder.encoding === 'utf-8' ? bytes : new TextEncoder().encode(piece));
    text.add(piece);
    if ((unreported += bytes.length) < BYTES_PER_REPORT) continue;
    unreported = 0;
    await reportProgress(options, share * fraction);
  }
  if (!decoder) throw new RecordingError('empty', 'The file is empty.');
  return text;
}

/** Never flushed: a file that ends inside a character is truncated, which its JSON will show. */
function decode(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes, { stream: true });
  } catch {
    throw damaged('it is neither UTF-8 nor UTF-16 text. Save it again as UTF-8');
  }
}

/** JSON starts with an ASCII character, so a zero byte gives away UTF-16 that has no byte order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Refuses what the first bytes rule out, so that the rest need not be read. */
function checkHead(head: Uint8Array): void {
  const start = new TextDecoder(encodingOf(head)).decode(head, { stream: true }).trimStart();
  // A gzip file's 0x8b does not survive being read as UTF-8.
  if (start.startsWith('\x1f')) throw damaged('it was saved as text while still compressed');
  if (start !== '' && !start.startsWith('{')) throw foreign('it does not hold a JSON object');
  checkVersion(Number(HEADER.exec(start)?.[1] ?? VERSION));
}
