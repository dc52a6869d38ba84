import { existsSync, rmSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const NOTES = join('node_modules', '.strata');

export interface KeeperNote {
  /** The keeper's WebSocket. */
  readonly url: string;
  /** To send as `Authorization: Bearer …`. */
  readonly token: string;
  /** A server that was killed leaves its file behind. */
  readonly pid: number;
  /** The app's folder. The apps of a monorepo may share one `node_modules`. */
  readonly root: string;
}

/** In the nearest `node_modules`. It has a file for each dev server of the project that is running. */
export function notesFolder(root: string): string {
  let folder = root;
  while (!existsSync(join(folder, 'node_modules')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(existsSync(join(folder, 'node_modules')) ? folder : root, NOTES);
}

/** Leaves the note where only the user can read it. Gives the function that takes it away. */
export async function leaveNote(root: string, port: number, note: KeeperNote): Promise<() => void> {
  const file = join(notesFolder(root), `keeper-${port}.json`);
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  // A file that is there already would keep its mode.
  await rm(file, { force: true });
  await writeFile(file, JSON.stringify(note), { mode: 0o600, flag: 'wx' });
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(file, { force: true });
  };
  process.once('exit', remove);
  return remove;
}
