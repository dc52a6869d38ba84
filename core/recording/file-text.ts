import { checkSize, checkVersion, damaged, foreign, truncated } from './faults.ts';
import { FORMAT, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';
import { RecordCount } from './record-count.ts';
import { HEAD_BYTES, unpack } from './unpack.ts';

// From a file's bytes to its text, whatever an editor, a shell or a server did to it on the way.

const BYTES_PER_REPORT = 4 * 1024 * 1024;
const HEADER = new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"\\s*,\\s*"version"\\s*:\\s*(\\d+)\\s*,`);

export async function readFileText(file: Uint8Array, options: ProgressOptions, share: number): Promise<string> {
  checkSize(file.length);
  const count = new RecordCount();
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let text = '';
  let unreported = 0;
  for await (const { bytes, fraction } of unpack(file)) {
    if (!decoder) {
      if (bytes.length === 1 && bytes[0] === 0x1f) throw truncated();
      decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
      checkHead(new TextDecoder(decoder.encoding).decode(bytes.subarray(0, HEAD_BYTES), { stream: true }).trimStart());
    }
    const piece = decode(decoder, bytes);
    count.add(decoder.encoding === 'utf-8' ? bytes : new TextEncoder().encode(piece));
    text += piece;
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

/** UTF-16 starts with a byte order mark, or else with the zero byte of the brace. */
function encodingOf([first, second]: Uint8Array): string {
  return first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

/** Refuses what the first bytes rule out, so that the rest need not be read. */
function checkHead(start: string): void {
  // A gzip file's 0x8b does not survive being read as UTF-8.
  if (start.startsWith('\x1f')) throw damaged('it was saved as text while still compressed');
  if (start !== '' && !start.startsWith('{')) throw foreign('it does not hold a JSON object');
  checkVersion(Number(HEADER.exec(start)?.[1] ?? VERSION));
}
