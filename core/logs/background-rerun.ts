import type { PackedValue } from '../protocol/value-codec.ts';
import type { Secrets } from '../rerun/plan.ts';
import type { RerunLog } from '../rerun/result.ts';
import type { RanLines } from './ran-lines.ts';

// The panel has a server rerun its history. It posts a `RerunOrder` as a line of JSON, followed by the bytes of the
// recording. The response is a `RerunReport` on each line, and to break it off cancels the rerun.

export interface RerunOrder {
  readonly logs: readonly { readonly path: string; readonly line: number; readonly expression: string }[];
  readonly secrets: Secrets;
}

export interface RerunAnswer extends RanLines {
  /** How many page loads the recording had. */
  readonly loads: number;
  readonly logs: readonly (Omit<RerunLog, 'value'> & { readonly value: PackedValue })[];
  readonly notes: readonly string[];
  /** The message of each. */
  readonly differences: readonly string[];
}

export interface InputProgress {
  readonly input: string;
  readonly number: number;
  readonly total: number;
}

export type RerunReport =
  | { progress: InputProgress }
  /** `secrets` names the masked input that it has to be given. */
  | { error: string; secrets?: readonly string[] }
  | { answer: RerunAnswer };

/** The names below a server's secret address. */
export const RERUN_PATH = 'rerun';
export const FIELD_PATH = 'field';

/** What the field's frame posts to the panel. Without an expression, the user has left it with Escape. */
export interface FieldMessage {
  readonly expression?: string;
}
