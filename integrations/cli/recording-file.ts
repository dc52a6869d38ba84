import { createReadStream } from 'node:fs';
import { MAX_FILE_BYTES } from '../../core/recording/format.ts';
import { openRecording, type Recording } from '../../core/recording/open.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder, not a recording.',
  EACCES: 'Reading it is not permitted.',
};

/** A pipe has no size to ask for, so the bytes are counted as they come. */
async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 1 << 20 })) {
    size += (chunk as Buffer).length;
    if (size > MAX_FILE_BYTES) throw new Error(`It is larger than the limit of ${MAX_FILE_BYTES >> 20} MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readRecordingFile(file: string): Promise<{ bytes: Uint8Array; recording: Recording }> {
  try {
    const bytes = await readBytes(file);
    return { bytes, recording: await openRecording(bytes) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot open ${file === '-' ? 'standard input' : file}: ${REASONS[code] ?? message}`, {
      cause: error,
    });
  }
}
