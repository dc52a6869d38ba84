import { MAX_FILE_BYTES, RecordingError, VERSION } from './format.ts';

export function foreign(because: string): RecordingError {
  return new RecordingError('foreign', `This is not a Strata recording: ${because}.`);
}

export function damaged(because: string): RecordingError {
  return new RecordingError('damaged', `The recording is damaged: ${because}.`);
}

export function truncated(): RecordingError {
  return new RecordingError('truncated', 'The recording is truncated: the file ends too early. Copy or save it again.');
}

function tooLarge(limit: string): RecordingError {
  return new RecordingError('too-large', `The recording is too large: the limit is ${limit}.`);
}

export function checkVersion(version: number): void {
  if (version <= VERSION) return;
  const message = `The recording has format version ${version}, and is newer than this Strata, which reads up to version ${VERSION}. Update Strata to open it.`;
  throw new RecordingError('newer', message);
}

export function checkCount(count: number, limit: number, what: string): void {
  if (count > limit) throw tooLarge(`${limit.toLocaleString('en')} ${what}`);
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw tooLarge(`${MAX_FILE_BYTES / 2 ** 20} MB after decompression`);
}
