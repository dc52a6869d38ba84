import { checkSize } from './faults.ts';
import { RecordCount } from './record-count.ts';

/** Shorter pieces are joined, because each write has a cost of its own. */
const LEAST_WRITE = 512 * 1024;

/**
 * The bytes of a file whose text comes in pieces. Each is compressed while the next is being made, and the whole text is
 * never held. Throws a `RecordingError` as soon as the file would be too large to open.
 */
export async function compressFile(pieces: Iterable<string>): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new CompressionStream('gzip');
  const compressed = new Response(readable).arrayBuffer();
  const writer = writable.getWriter();
  const count = new RecordCount();
  let size = 0;
  let written: Promise<void> | undefined;
  try {
    for (const text of joined(pieces)) {
      const bytes = new TextEncoder().encode(text);
      checkSize((size += bytes.length));
      count.add(bytes);
      await written;
      written = writer.write(bytes);
    }
  } catch (error) {
    // Longer than the engine's longest string, which is far past the limit.
    if (error instanceof RangeError) checkSize(Infinity);
    throw error;
  } finally {
    await writer.close();
  }
  return new Uint8Array(await compressed);
}

function* joined(pieces: Iterable<string>): Generator<string> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < LEAST_WRITE) continue;
    yield text;
    text = '';
  }
  yield text;
}
