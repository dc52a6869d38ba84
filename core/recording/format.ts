import * as v from 'valibot';
import { StatusSchema } from '../protocol/messages.ts';
import { LoadHeadSchema, type PageLoad } from './page-load.ts';

// docs/internals/file-format.md describes the format. Every later release must open what this one writes.

export const FORMAT = 'strata-recording';
export const VERSION = 4;
export const FILE_EXTENSION = '.strata';
/** After decompression. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;
/** JSON objects, JSON lists, and the values in both. They, not the bytes, decide how much memory a file takes. */
export const MAX_FILE_RECORDS = 2_000_000;
export const MAX_FILE_LISTS = 5_000_000;
export const MAX_FILE_VALUES = 25_000_000;
export const MAX_FILE_LOADS = 1_000;
/** In one page load. */
export const MAX_FILE_STEPS = 100_000;
export const MAX_RECORD_FIELDS = 100_000;

export const LoadSchema = v.object({
  /** Versions 1 to 3 have none. */
  head: v.optional(LoadHeadSchema),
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

/** The file's own fields are those of its main load, so a file of one load has had the same shape in every version. */
export const FileSchema = v.object({
  savedAt: v.string(),
  ...LoadSchema.entries,
  loadsBefore: v.optional(v.array(LoadSchema), []),
  loadsAfter: v.optional(v.array(LoadSchema), []),
});

/** An opened file. What it has of a `PageLoad` is its main load: the last that had an app, or else the last. */
export interface Recording extends PageLoad {
  /** An ISO 8601 time. */
  readonly savedAt: string;
  /** All of them, oldest first. */
  readonly loads: readonly PageLoad[];
  /** The main load's index in `loads`. */
  readonly main: number;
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
