import { writeFile } from 'node:fs/promises';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { expect, test } from './test.ts';

/** The share of the pixels that a person could tell apart. */
export function difference(a: Buffer, b: Buffer): number {
  if (a.equals(b)) return 0;
  const [one, other] = [PNG.sync.read(a), PNG.sync.read(b)];
  const { width, height } = one;
  return pixelmatch(one.data, other.data, undefined, width, height, { threshold: 0.05 }) / (width * height);
}

/** On a failure, both pictures are left in the test's output folder. Gives the share of pixels that differ. */
export async function expectSamePicture(actual: Buffer, expected: Buffer, when: string, tolerance = 0) {
  const share = difference(actual, expected);
  if (share > tolerance) {
    await writeFile(test.info().outputPath('actual.png'), actual);
    await writeFile(test.info().outputPath('expected.png'), expected);
  }
  expect(share, `the share of pixels that differ ${when}`).toBeLessThanOrEqual(tolerance);
  return share;
}
