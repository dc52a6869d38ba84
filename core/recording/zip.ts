import { unzipSync } from 'fflate';
import { checkSize, foreign } from './faults.ts';
import { FILE_EXTENSION, MAX_FILE_BYTES, RecordingError } from './format.ts';

// Finds the recording in a ZIP archive, as CI systems hand it over.

/** How many files are looked into, when none is named like a recording. */
const MAX_SEARCHED = 500;
const MAX_LISTED = 20;
/** macOS adds a `._name` beside each file. */
const NOT_A_FILE = /(^|\/)\._[^/]*$|\/$/;

type Entry = [name: string, bytes: Uint8Array];

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

/** The files that `wanted` takes. It is asked before each is inflated, and none grows past the size that it was told. */
function extract(archive: Uint8Array, wanted: (name: string, size: number) => boolean): Entry[] {
  const sizes = new Map<string, number>();
  try {
    const files = unzipSync(archive, {
      filter: ({ name, originalSize }) =>
        !NOT_A_FILE.test(name) && wanted(name, originalSize) && !!sizes.set(name, originalSize),
    });
    // An encrypted file is longer than it says.
    if (Object.entries(files).every(([name, bytes]) => bytes.length === sizes.get(name))) return Object.entries(files);
  } catch (error) {
    if (error instanceof RecordingError) throw error;
  }
  throw foreign('it is a ZIP archive that is truncated, damaged or encrypted. Get it again, or extract it first');
}

export async function recordingInZip(
  archive: Uint8Array,
  isRecording: (bytes: Uint8Array) => Promise<boolean>,
): Promise<Uint8Array> {
  let total = 0;
  const found = extract(archive, (name, size) => {
    if (!name.toLowerCase().endsWith(FILE_EXTENSION)) return false;
    checkSize((total += size));
    return true;
  });
  let searched = 0;
  const fits = (_: string, size: number): boolean =>
    searched++ < MAX_SEARCHED && total + size <= MAX_FILE_BYTES && (total += size) > 0;
  const others = found.length > 0 ? [] : extract(archive, fits);
  for (const entry of others) if (await isRecording(entry[1])) found.push(entry);

  // A test report holds a second copy of each attachment.
  const isSame = (a: Uint8Array, b: Uint8Array): boolean => a.length === b.length && a.every((it, i) => it === b[i]);
  const distinct = found.filter(([, bytes], i) => i === 0 || !isSame(bytes, found[0]![1]));
  if (distinct.length > 1) {
    const names = distinct.slice(0, MAX_LISTED).map(([name]) => JSON.stringify(name));
    const more = distinct.length > MAX_LISTED ? ` and ${distinct.length - MAX_LISTED} more` : '';
    const message = `The ZIP archive holds ${distinct.length} recordings: ${names.join(', ')}${more}. Extract the one to open.`;
    throw new RecordingError('several', message);
  }
  const only = distinct[0] ?? (others.length === 1 && isZip(others[0]![1]) ? others[0] : undefined);
  if (!only) throw foreign('it is a ZIP archive with no recording in it');
  return only[1];
}
