import { randomUUID } from 'node:crypto';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Writes a file, making its folder if need be. If that fails part-way, the file that was there stays whole. */
export async function replaceFile(file: string, bytes: Uint8Array): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  const old = await stat(file).catch(() => undefined);
  // A pipe or a device has nothing to lose, and must not be replaced.
  if (old && !old.isFile()) return writeFile(file, bytes);
  const target = old ? await realpath(file) : file;
  const draft = join(dirname(target), `.strata-${randomUUID()}`);
  try {
    await writeFile(draft, bytes, { mode: old?.mode });
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
