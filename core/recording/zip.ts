import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-reader.js';
import { checkSize, foreign } from './faults.ts';
import { FILE_EXTENSION, MAX_FILE_BYTES, RecordingError } from './format.ts';

// Finds the recording in a ZIP archive, as CI systems hand it over.

/** How many files are looked into, when none is named like a recording. */
const MAX_SEARCHED = 500;
const MAX_LISTED = 20;
/** macOS adds a `._name` beside each file. */
const MACOS_FORK = /(^|\/)\._[^/]*$/;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

function refuse(): never {
  throw foreign('it is a ZIP archive that is truncated, damaged or encrypted. Get it again, or extract it first');
}

async function filesIn(archive: Uint8Array): Promise<FileEntry[]> {
  const { ZipReader } = await import('@zip.js/zip.js/lib/zip-core-reader.js');
  const stream = new Blob([archive as Uint8Array<ArrayBuffer>]).stream();
  // Common writers leave harmless mismatches between headers, and no name is used as a path.
  const reader = new ZipReader(stream, { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' });
  const entries = await reader.getEntries().catch(refuse);
  return entries.filter((it): it is FileEntry => !it.directory && !MACOS_FORK.test(it.filename));
}

/** A file does not grow past the size that the archive states, so limits can be checked before. */
async function read(file: FileEntry): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer().catch(refuse));
}

export async function recordingInZip(
  archive: Uint8Array,
  isRecording: (bytes: Uint8Array) => Promise<boolean>,
): Promise<Uint8Array> {
  const files = await filesIn(archive);
  const named = files.filter((it) => it.filename.toLowerCase().endsWith(FILE_EXTENSION));
  const found = named.length > 0 ? named : await search(files, isRecording);
  // A test report holds a second copy of each attachment.
  const distinct = [...new Map(found.map((it) => [`${it.crc32} ${it.uncompressedSize}`, it])).values()];
  if (distinct.length > 1) {
    const names = distinct.slice(0, MAX_LISTED).map((it) => JSON.stringify(it.filename));
    const more = distinct.length > MAX_LISTED ? ` and ${distinct.length - MAX_LISTED} more` : '';
    const message = `The ZIP archive holds ${distinct.length} recordings: ${names.join(', ')}${more}. Extract the one to open.`;
    throw new RecordingError('several', message);
  }
  const only = distinct[0] ?? (files.length === 1 ? files[0] : undefined);
  checkSize(only?.uncompressedSize ?? 0);
  const bytes = only && (await read(only));
  if (!bytes || (!distinct[0] && !isZip(bytes))) throw foreign('it is a ZIP archive with no recording in it');
  return bytes;
}

async function search(files: FileEntry[], isRecording: (bytes: Uint8Array) => Promise<boolean>): Promise<FileEntry[]> {
  const found: FileEntry[] = [];
  let total = 0;
  for (const file of files.slice(0, MAX_SEARCHED)) {
    if (total + file.uncompressedSize > MAX_FILE_BYTES) continue;
    total += file.uncompressedSize;
    if (await isRecording(await read(file))) found.push(file);
  }
  return found;
}
