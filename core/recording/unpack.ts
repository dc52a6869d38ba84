import { checkSize, foreign } from './faults.ts';
import { FORMAT, RecordingError } from './format.ts';
import { isZip, recordingInZip } from './zip.ts';

// Takes off what a server or a CI system has wrapped around a file: gzip and ZIP, in any order.

/** Deflate expands 1,000 times at most, so one piece cannot take the output far past a limit. */
const COMPRESSED_PIECE = 16 * 1024;
const PLAIN_PIECE = 1024 * 1024;
export const HEAD_BYTES = 512;
/** A recording is gzip, an archive deflates it, and a server may compress that. */
const MAX_LAYERS = 5;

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
  if (isZip(bytes)) return yield* unpack(await recordingInZip(bytes, startsLikeRecording), layers - 1);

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

async function startsLikeRecording(file: Uint8Array): Promise<boolean> {
  try {
    for await (const { bytes } of isZip(file) ? [] : unpack(file))
      return new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)).replaceAll('\0', '').includes(`"${FORMAT}"`);
  } catch {
    // A file that cannot be read is not the one.
  }
  return false;
}

async function* gunzip(bytes: Uint8Array): AsyncGenerator<Piece> {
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
