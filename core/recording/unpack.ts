import { checkSize, foreign } from './faults.ts';
import { FILE_EXTENSION, FORMAT, RecordingError } from './format.ts';
import { isZip, type ZipEntry, zipEntries } from './zip.ts';

// Takes off what a server or a CI system has wrapped around a file: gzip and ZIP, in any order.

/** Deflate expands 1,000 times at most, so one piece cannot take the output far past a limit. */
const COMPRESSED_PIECE = 16 * 1024;
const PLAIN_PIECE = 1024 * 1024;
export const HEAD_BYTES = 512;
/** A recording is gzip, an archive deflates it, and a server may compress that. */
const MAX_LAYERS = 5;
/** How many files of an archive are looked into, when none is named like a recording, and how far. */
const MAX_SEARCHED = 500;
const SEARCHED_BYTES = 1024;
const MAX_SEARCHED_BYTES = 2 ** 30;
const MAX_LISTED = 20;
/** macOS adds a `._name` beside each file. */
const NOT_A_FILE = /(^|\/)\._[^/]*$|\/$/;

export interface Piece {
  readonly bytes: Uint8Array;
  /** How much of the file has been read, from 0 to 1. */
  readonly fraction: number;
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The file's own bytes, piece by piece. The first piece has at least `HEAD_BYTES`, unless it is the only one. */
export async function* unpack(bytes: Uint8Array, layers = MAX_LAYERS): AsyncGenerator<Piece> {
  if (!isGzip(bytes) && !isZip(bytes)) {
    for (let at = 0; at < bytes.length; at += PLAIN_PIECE) {
      yield { bytes: bytes.subarray(at, at + PLAIN_PIECE), fraction: at / bytes.length };
    }
    return;
  }
  if (layers === 0) throw foreign('it is compressed many times over');
  if (isZip(bytes)) return yield* unpack((await recordingIn(bytes)).read(), layers - 1);

  let held: Uint8Array[] | undefined = [];
  let size = 0;
  for await (const piece of gunzip(bytes)) {
    checkSize((size += piece.bytes.length));
    if (!held) {
      yield piece;
      continue;
    }
    held.push(piece.bytes);
    const isHeadComplete = size >= HEAD_BYTES && size - piece.bytes.length < HEAD_BYTES;
    const head: Uint8Array | undefined = isHeadComplete ? join(held) : undefined;
    if (!head || isGzip(head) || isZip(head)) continue;
    held = undefined;
    yield { ...piece, bytes: head };
  }
  if (held) yield* unpack(join(held), layers - 1);
}

async function recordingIn(archive: Uint8Array): Promise<ZipEntry> {
  const [named, others]: [ZipEntry[], ZipEntry[]] = [[], []];
  for (const entry of zipEntries(archive)) {
    if (NOT_A_FILE.test(entry.name)) continue;
    if (entry.name.toLowerCase().endsWith(FILE_EXTENSION)) named.push(entry);
    else if (others.length < MAX_SEARCHED) others.push(entry);
  }
  const recordings = named.length > 0 ? named : await recordingsAmong(others);
  // A test report holds a second copy of each attachment.
  const distinct = [...new Map(recordings.map((entry) => [entry.fingerprint, entry])).values()];
  if (distinct.length > 1) {
    const names = distinct.slice(0, MAX_LISTED).map(({ name }) => JSON.stringify(name));
    const more = distinct.length > MAX_LISTED ? ` and ${distinct.length - MAX_LISTED} more` : '';
    const message = `The ZIP archive holds ${distinct.length} recordings: ${names.join(', ')}${more}. Extract the one to open.`;
    throw new RecordingError('several', message);
  }
  const only = distinct[0] ?? (others.length === 1 && /\.zip$/i.test(others[0]!.name) ? others[0] : undefined);
  if (!only) throw foreign('it is a ZIP archive with no recording in it');
  return only;
}

async function recordingsAmong(entries: readonly ZipEntry[]): Promise<ZipEntry[]> {
  const found: ZipEntry[] = [];
  // Entries can be made to overlap, so their sizes may add up to far more than the archive's.
  let left = MAX_SEARCHED_BYTES;
  for (const entry of entries) {
    try {
      let head = entry.read();
      if ((left -= head.length) < 0) break;
      for (let layer = 0; layer < MAX_LAYERS && isGzip(head); layer++) head = await startOf(head);
      const text = new TextDecoder().decode(head.subarray(0, HEAD_BYTES)).replaceAll('\0', '');
      if (text.includes(`"${FORMAT}"`)) found.push(entry);
    } catch {
      // A file that cannot be read is not the one.
    }
  }
  return found;
}

async function startOf(gzip: Uint8Array): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  try {
    for await (const { bytes } of gunzip(gzip.subarray(0, SEARCHED_BYTES * 2), SEARCHED_BYTES / 4)) {
      pieces.push(bytes);
      if (pieces.reduce((size, piece) => size + piece.length, 0) >= SEARCHED_BYTES * 2) break;
    }
  } catch {
    // Only its start was given, so it ends early.
  }
  return join(pieces);
}

async function* gunzip(bytes: Uint8Array, pieceSize = COMPRESSED_PIECE): AsyncGenerator<Piece> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let written = 0;
  let isAbandoned = false;
  const feed = async (): Promise<void> => {
    for (; written < bytes.length && !isAbandoned; written += pieceSize) {
      await writer.write(bytes.slice(written, written + pieceSize));
    }
    await writer.close();
  };
  // A failed write also fails `reader.read()`, which reports it below.
  feed().catch(() => {});
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield { bytes: next.value, fraction: Math.min(1, written / bytes.length) };
    }
  } catch {
    throw new RecordingError(
      'truncated',
      'The recording is truncated or damaged: it cannot be decompressed to its end. Copy or save it again.',
    );
  } finally {
    // The stream is left to the collector: cancelling it makes Node 20 throw where nothing can catch it.
    isAbandoned = true;
  }
}

function join(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
