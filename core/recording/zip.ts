import { foreign } from './faults.ts';
import type { RecordingError } from './format.ts';

// Only the archive's directory is read here. A library would inflate each file whole before any limit could be checked.

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const END_BYTES = 22;
const MAX_COMMENT = 0xffff;
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = [0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0];

export interface ZipEntry {
  readonly name: string;
  /** The same for two copies of one file. */
  readonly fingerprint: string;
  /** The file as it is, or as gzip. Throws if it is encrypted, or compressed in another way. */
  read(): Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

function brokenArchive(): RecordingError {
  return foreign('it is a ZIP archive that is truncated or damaged. Download or copy it again');
}

/** Wraps raw Deflate data in a gzip header and trailer, so that `DecompressionStream` also verifies the CRC. */
function asGzip(deflated: Uint8Array, checksum: number, size: number): Uint8Array {
  const gzip = new Uint8Array(GZIP_HEADER.length + deflated.length + 8);
  gzip.set(GZIP_HEADER);
  gzip.set(deflated, GZIP_HEADER.length);
  const trailer = new DataView(gzip.buffer, gzip.length - 8);
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  return gzip;
}

export function* zipEntries(bytes: Uint8Array): Generator<ZipEntry> {
  const read = (at: number, length: number): number => {
    if (at < 0 || at + length > bytes.length) throw brokenArchive();
    return bytes.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  };
  let end = bytes.length - END_BYTES;
  while (read(end, 4) !== END_OF_DIRECTORY) if (--end < bytes.length - END_BYTES - MAX_COMMENT) throw brokenArchive();
  const isZip64 = end >= 20 && read(end - 20, 4) === ZIP64_LOCATOR;
  let next = isZip64 ? read(read(end - 12, 8) + 48, 8) : read(end + 16, 4);

  while (read(next, 4) === DIRECTORY_ENTRY) {
    const at = next;
    const extras = at + 46 + read(at + 28, 2);
    const comment = extras + read(at + 30, 2);
    next = comment + read(at + 32, 2);
    // ZIP64: a number too large for 32 bits is in the extra field with id 1, in the order in which they are read below.
    let wide = extras;
    while (wide < comment && read(wide, 2) !== 1) wide += 4 + read(wide + 2, 2);
    const widened = (number: number): number => (number === IN_ZIP64 ? read((wide += 8) - 4, 8) : number);
    const [size = 0, packedSize = 0, header = 0] = [24, 20, 42].map((field) => widened(read(at + field, 4)));
    const [method, checksum] = [read(at + 10, 2), read(at + 16, 4)];
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    yield {
      name,
      fingerprint: `${checksum} ${size}`,
      read() {
        const isEncrypted = read(at + 8, 2) % 2 === 1;
        if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
          const how = isEncrypted ? 'is encrypted' : 'is not compressed with Deflate';
          throw foreign(`it is a ZIP archive that ${how}. Extract the recording from it first`);
        }
        const start = header + 30 + read(header + 26, 2) + read(header + 28, 2);
        const packed = bytes.subarray(start, start + packedSize);
        return method === STORED ? packed : asGzip(packed, checksum, size);
      },
    };
  }
}
