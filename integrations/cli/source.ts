import type { Recording } from '../../core/recording/format.ts';
import type { Live } from '../live/live.ts';
import { readRecordingFile } from './recording-file.ts';

export interface SourceRequest {
  /** Undefined for the live tab. */
  file: string | undefined;
  /** Which tab, if there are several. */
  tab?: string | undefined;
}

/** What a command or a tool reads. It is masked. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly recording: Recording;
  /** What to know about any answer from it. */
  readonly remark?: string | undefined;
  /** For a tab, its dev server. */
  readonly origin?: string | undefined;
  /** For a tab, the names that the user has had masked. */
  readonly mask?: readonly string[];
}

let live: Promise<Live> | undefined;

export async function readSource({ file, tab }: SourceRequest): Promise<Source> {
  if (file !== undefined) return readRecordingFile(file);
  live ??= import('../live/live.ts').then(({ Live }) => new Live(process.cwd()));
  return (await live).read(tab);
}
