import { FORMAT, MAX_FILE_BYTES, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';

// From a file's bytes to its text, whatever an editor, a shell or a server did to it on the way.

/** Deflate expands 1,000 times at most, so one piece cannot take the output far past the limit. */
const COMPRESSED_PIECE = 16 * 1024;
const PLAIN_PIECE = 1024 * 1024;
const BYTES_PER_REPORT = 4 * 1024 * 1024;
const HEAD_BYTES = 512;
/** A server may compress a compressed file. */
const MAX_LAYERS = 3;
const HEADER = new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"\\s*,\\s*"version"\\s*:\\s*(\\d+)\\s*,`);

export function foreign(because: string): RecordingError {
  return new RecordingError('foreign', `This is not a Strata recording: ${because}.`);
}

export function damaged(because: string): RecordingError {
  return new RecordingError('damaged', `The recording is damaged: ${because}.`);
}

export function truncated(): RecordingError {
  return new RecordingError('truncated', 'The recording is truncated: the file ends too early. Copy or save it again.');
}

export function checkVersion(version: number): void {
  if (version <= VERSION) return;
  const message = `The recording has format version ${version}, and is newer than this Strata, which reads version ${VERSION}. Update Strata to open it.`;
  throw new RecordingError('newer', message);
}

export function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const message = `The recording is too large: the limit is ${MAX_FILE_BYTES / 2 ** 20} MB after decompression.`;
  throw new RecordingError('too-large', message);
}

export async function readFileText(bytes: Uint8Array, options: ProgressOptions, share: number): Promise<string> {
  checkSize(bytes.length);
  let pieces = [bytes];
  for (let layer = 0; isGzip(pieces[0]); layer++) {
    if (layer === MAX_LAYERS) throw foreign('it is compressed many times over');
    pieces = await gunzip(layer === 0 ? bytes : join(pieces), layer === 0 ? options : {}, share);
  }
  const head = join(pieces, HEAD_BYTES);
  if (head.length === 0) throw new RecordingError('empty', 'The file is empty.');
  if (head.length === 1 && head[0] === 0x1f) throw truncated();
  checkHead(head);
  return decode(pieces, encodingOf(head));
}

/** Never flushed: a file that ends inside a character is truncated, which its JSON will show. */
function decode(pieces: readonly Uint8Array[], encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = '';
  try {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length; at += PLAIN_PIECE) {
        text += decoder.decode(piece.subarray(at, at + PLAIN_PIECE), { stream: true });
      }
    }
  } catch {
    throw damaged('it is neither UTF-8 nor UTF-16 text. Save it again as UTF-8');
  }
  // The decoder drops one byte order mark. Converting a file that had one can leave a second.
  return text.trim();
}

function isGzip(bytes: Uint8Array | undefined): boolean {
  return bytes?.[0] === 0x1f && bytes[1] === 0x8b;
}

/** JSON starts with an ASCII character, so a zero byte gives away UTF-16 that has no byte order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Refuses what the first bytes rule out, so that the rest need not be read. */
function checkHead(head: Uint8Array): void {
  const start = new TextDecoder(encodingOf(head)).decode(head, { stream: true }).trimStart();
  if (start.startsWith('PK')) throw foreign('it is a ZIP archive. Extract the recording from it first');
  // A gzip file's 0x8b does not survive being read as UTF-8.
  if (start.startsWith('\x1f')) throw damaged('it was saved as text while still compressed');
  if (start !== '' && !start.startsWith('{')) throw foreign('it does not hold a JSON object');
  checkVersion(Number(HEADER.exec(start)?.[1] ?? VERSION));
}

async function gunzip(bytes: Uint8Array, options: ProgressOptions, share: number): Promise<Uint8Array[]> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let written = 0;
  let isAbandoned = false;
  const feed = async (): Promise<void> => {
    for (; written < bytes.length && !isAbandoned; written += COMPRESSED_PIECE) {
      await writer.write(bytes.slice(written, written + COMPRESSED_PIECE));
    }
    await writer.close();
  };
  // The reader meets the same failure.
  feed().catch(() => {});

  const pieces: Uint8Array[] = [];
  let [size, reported] = [0, 0];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      pieces.push(next.value);
      if (size < HEAD_BYTES && !isGzip(pieces[0])) checkHead(join(pieces, HEAD_BYTES));
      checkSize((size += next.value.length));
      if (size - reported < BYTES_PER_REPORT) continue;
      reported = size;
      await reportProgress(options, share * Math.min(1, written / bytes.length));
    }
  } catch (error) {
    // The stream is left to the collector: cancelling it makes Node 20 throw where nothing can catch it.
    isAbandoned = true;
    if (error instanceof RecordingError) throw error;
    throw new RecordingError(
      'truncated',
      'The recording is truncated or damaged: it cannot be decompressed to its end. Copy or save it again.',
    );
  }
  return pieces;
}

function join(pieces: readonly Uint8Array[], limit = Infinity): Uint8Array {
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = new Uint8Array(Math.min(size, limit));
  let at = 0;
  for (const piece of pieces) {
    if (at >= joined.length) break;
    joined.set(piece.subarray(0, joined.length - at), at);
    at += piece.length;
  }
  return joined;
}
