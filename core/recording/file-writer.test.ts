import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compressFile } from './file-writer.ts';

test('the pieces become one gzip file', async () => {
  const pieces = ['["é', 'x'.repeat(600_000), '', '😀"]'];
  expect(gunzipSync(await compressFile(pieces)).toString() === pieces.join('')).toBe(true);
});

test('a file that could not be opened is given up at the piece that passes the limit', async () => {
  let made = 0;
  function* endless() {
    for (;;) yield (made++, '{},'.repeat(500_000));
  }
  await expect(compressFile(endless())).rejects.toThrow('the limit is 2,000,000 records');
  expect(made).toBe(5);
});
