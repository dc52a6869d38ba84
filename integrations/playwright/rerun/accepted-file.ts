import { readFile, rm } from 'node:fs/promises';
import { FILE_EXTENSION } from '../../../core/recording/format.ts';
import { type Accepted, readAccepted, writeAccepted } from '../../../core/rerun/accepted.ts';
import { RerunError } from '../../../core/rerun/plan.ts';
import { replaceFile } from '../replace-file.ts';

/** `checkout.accepted.txt`, beside `checkout.strata`. */
export function acceptedPathOf(recording: string): string {
  const stem = recording.endsWith(FILE_EXTENSION) ? recording.slice(0, -FILE_EXTENSION.length) : recording;
  return `${stem}.accepted.txt`;
}

export async function readAcceptedFile(path: string): Promise<Accepted[]> {
  try {
    return readAccepted(await readFile(path, 'utf8'));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new RerunError(`Cannot read ${path}: ${(cause as Error).message}.`, { cause });
  }
}

/** With nothing to accept, there is no file. */
export function writeAcceptedFile(path: string, entries: readonly Accepted[]): Promise<void> {
  return entries.length > 0 ? replaceFile(path, Buffer.from(writeAccepted(entries))) : rm(path, { force: true });
}
