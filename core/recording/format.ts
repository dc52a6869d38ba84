import * as v from 'valibot';
import type { History } from '../history/history.ts';
import type { Picture } from '../picture/format.ts';
import { type Status, StatusSchema } from '../protocol/messages.ts';
import type { Tape } from '../tape/format.ts';

// docs/recordings.md describes the format. Every later release must open what this one writes.

export const FORMAT = 'strata-recording';
export const VERSION = 3;
export const FILE_EXTENSION = '.strata';
/** After decompression. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;
/** JSON objects, JSON lists, and the values in both. They, not the bytes, decide how much memory a file takes. */
export const MAX_FILE_RECORDS = 2_000_000;
export const MAX_FILE_LISTS = 5_000_000;
export const MAX_FILE_VALUES = 25_000_000;
export const MAX_FILE_STEPS = 100_000;
export const MAX_RECORD_FIELDS = 100_000;

export const FileSchema = v.object({
  savedAt: v.string(),
  url: v.string(),
  frameworks: StatusSchema.entries.frameworks,
  notices: StatusSchema.entries.notices,
  /** For `unpackHistory`, which checks it as it reads. */
  history: v.unknown(),
  /** For `readPictures`. Version 1 has none. */
  pictures: v.optional(v.unknown()),
  /** For `readTape`. Versions 1 and 2 have none. */
  tape: v.optional(v.unknown()),
});

export interface Recording extends Pick<Status, 'url' | 'frameworks' | 'notices'> {
  /** An ISO 8601 time. */
  savedAt: string;
  history: History;
  /** Absent for a history that was never saved. */
  pictures?: readonly Picture[] | undefined;
  /** What a rerun needs, or why it is not there. */
  tape?: Tape | string | undefined;
}

export type RecordingFault = 'empty' | 'foreign' | 'truncated' | 'damaged' | 'newer' | 'too-large' | 'several';

export class RecordingError extends Error {
  override name = 'RecordingError';
  readonly fault: RecordingFault;

  constructor(fault: RecordingFault, message: string) {
    super(message);
    this.fault = fault;
  }
}

export interface ProgressOptions {
  /** Called with a number that grows from 0 to 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}

/** Reports progress, then lets whoever listens draw it before the next long stretch of work. */
export async function reportProgress({ onProgress }: ProgressOptions, fraction: number): Promise<void> {
  if (!onProgress) return;
  onProgress(fraction);
  await new Promise((resolve) => setTimeout(resolve));
}
