import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { replaceFile } from './replace-file.ts';

test('a write that fails part-way leaves the old file, and nothing beside it', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'strata-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = join(folder, 'bug.strata');
  await writeFile(file, 'old');
  function* failing() {
    yield 'half';
    throw new Error('The disk is full.');
  }
  await expect(replaceFile(file, failing())).rejects.toThrow('The disk is full.');
  expect([await readdir(folder), await readFile(file, 'utf8')]).toEqual([['bug.strata'], 'old']);

  await replaceFile(file, Buffer.from('new'));
  expect(await readFile(file, 'utf8')).toBe('new');
});
