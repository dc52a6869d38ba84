import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fileOf, Script, textOf } from './fixtures/script.ts';
import { openRecording, RecordingError } from './open.ts';
import { RecordCount } from './record-count.ts';

const rows = Array.from({ length: 3_000 }, (_, i) => Math.sin(i));
const FILE = await fileOf(new Script({ rows }).history, { url: 'http://first/' });
const OTHER = await fileOf(new Script().history, { url: 'http://second/' });
const NOISE = { 'report/index.html': strToU8('<p>failed</p>'), 'report/log.gz': gzipSync('{"log":1}') };

/** With each file's size after its data, as a program that streams its archive writes it. */
function streamed(name: string, bytes: Uint8Array) {
  const pieces = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const entry = new ZipDeflate(name);
  zip.add(entry);
  entry.push(bytes, true);
  zip.end();
  return Buffer.concat(pieces);
}

describe('a ZIP archive', () => {
  test.each([
    ['among other files', zipSync({ ...NOISE, 'results/cart/bug.strata': FILE })],
    ['stored', zipSync({ 'bug.strata': FILE }, { level: 0 })],
    ['streamed', streamed('bug.strata', FILE)],
    ['unzipped first', zipSync({ 'bug.strata': strToU8(textOf(FILE)) })],
    ['under any name', zipSync({ ...NOISE, 'data/3f2a.dat': FILE })],
    ['as JSON under any name', zipSync({ ...NOISE, 'bug.json': strToU8(textOf(FILE)) })],
    ['from macOS', zipSync({ 'bug.strata': FILE, '__MACOSX/._bug.strata': strToU8('fork') })],
    ['twice', zipSync({ 'a/bug.strata': FILE, 'report/data/3f2a.strata': FILE })],
    ['in another archive', zipSync({ 'results.zip': zipSync({ 'bug.strata': FILE }) })],
    ['behind gzip', gzipSync(zipSync({ 'bug.strata': FILE }))],
  ])('opens with the recording in it %s', async (_, archive) => {
    expect((await openRecording(archive)).url).toBe('http://first/');
  });

  // As ZipCrypto leaves a stored file: flagged, and 12 bytes longer than its size.
  const encrypted = Buffer.from(zipSync({ 'bug.strata': Buffer.concat([Buffer.alloc(12), FILE]) }, { level: 0 }));
  encrypted[encrypted.lastIndexOf('PK\x01\x02') + 8] |= 1;
  encrypted.writeUInt32LE(FILE.length, encrypted.lastIndexOf('PK\x01\x02') + 24);
  const huge = Buffer.from(zipSync({ 'bug.strata': randomBytes(2 ** 21) }));
  huge.writeUInt32LE(2 ** 30, huge.lastIndexOf('PK\x01\x02') + 24);
  // Still valid JSON, so only the archive's checksum can tell.
  const altered = Buffer.from(zipSync({ 'bug.strata': strToU8(textOf(FILE)) }, { level: 0 }));
  altered.write('F', altered.indexOf('//first/') + 2);
  const understated = Buffer.from(zipSync({ 'bug.strata': new Uint8Array(2 ** 24) }));
  understated.writeUInt32LE(100, understated.lastIndexOf('PK\x01\x02') + 24);

  test.each([
    ['has one byte changed', altered, 'damaged'],
    ['inflates past the size that it states', understated, 'damaged'],
    ['holds several', zipSync({ 'a/x.strata': FILE, 'b/y.strata': OTHER }), '2 recordings: "a/x.strata", "b/y.strata"'],
    ['holds none', zipSync(NOISE), 'ZIP archive with no recording in it'],
    ['is empty', zipSync({}), 'ZIP archive with no recording in it'],
    ['lacks its end', zipSync({ 'bug.strata': FILE }).subarray(0, 900), 'ZIP archive that is truncated'],
    ['is encrypted', encrypted, 'damaged or encrypted'],
    ['would inflate past the limit', huge, 'the limit is 256 MB'],
  ])('that %s is refused, and the message says so', async (_, archive, message) => {
    await expect(openRecording(archive)).rejects.toThrow(message);
  });

  test('that is damaged anywhere opens or gives a RecordingError', async () => {
    const archive = zipSync({ 'a.txt': strToU8('a'), 'bug.strata': OTHER });
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x50, 0xff)), { maxLength: 6 }),
        async (flips) => {
          const bytes = archive.slice();
          for (const [at, byte] of flips) bytes[at % bytes.length] = byte;
          const outcome = await openRecording(bytes).then(
            ({ url }) => url,
            (error) => error instanceof RecordingError || error,
          );
          expect(['http://second/', true]).toContain(outcome);
        },
      ),
      { seed: 15, numRuns: 300 },
    );
  });
});

describe('the count of records', () => {
  const utf8 = (text) => new TextEncoder().encode(text);

  test.each([
    ['{},', 2_000_001, '2,000,000 records'],
    ['[', 5_000_001, '5,000,000 lists'],
    ['0,', 25_000_001, '25,000,000 values'],
    ['"a":0,', 100_001, '100,000 fields in one record'],
  ])('refuses %s, %i times', (piece, times, limit) => {
    expect(() => new RecordCount().add(utf8(piece.repeat(times)))).toThrow(`too large: the limit is ${limit}`);
  });

  test('leaves out what stands in a string, wherever the text is divided', () => {
    const count = new RecordCount();
    for (const piece of ['["\\', `"${':'.repeat(100_001)}\\\\`, '",']) count.add(utf8(piece));
    expect(() => count.add(utf8(':'.repeat(100_001)))).toThrow('too large');
  });
});
