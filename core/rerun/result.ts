import { logsText } from '../text/log-text.ts';
import { counted } from '../text/numbers.ts';
import { printable } from '../text/printable.ts';

/** Where a rerun parted from its recording, or what it cannot tell. */
export interface RerunDifference {
  /** In a file of several page loads, the one that `step` is of, from 1. */
  load?: number;
  /** The recording's step at which the two were compared. */
  step: number;
  /** The input after which it showed, such as `click "Add"`. Before any input it is `load`. */
  input: string;
  /** The user's component that holds it. */
  view: string | null;
  /**
   * The state or context. Otherwise `text`, `request`, `message`, `storage`, `error`, `address`, `page`, `target` for an
   * input that could not be given, or `cannot tell`.
   */
  name: string;
  recorded: unknown;
  now: unknown;
  /** `file:line` of the user's code that did it or, if none did, of the code that did it in the recording. */
  source: string | null;
  /** All this in a few lines, with what followed from it. */
  message: string;
}

/** One pass over a line that has a log. */
export interface RerunLog {
  /** `file:line` as it was asked for, or with the whole path if that fits several files. */
  at: string;
  /** Only where a line has several logs. */
  expression?: string;
  /** In a file of several page loads, the one that `step` is of, from 1. */
  load?: number;
  /** The recording's step that it belongs to. */
  step: number;
  /** The input that led to it, such as `click "Add"`, or `load`. */
  input: string;
  value: unknown;
  /** Why there is no value. */
  error?: string;
  /** The rerun had already differed from the recording, so the recorded run may have had another value. */
  afterDifference?: true;
}

export interface RerunResult {
  /** `cannot tell`: nothing is known to differ, but the file lacks what the run needed. */
  verdict: 'same' | 'differs' | 'cannot tell';
  /** The first cause first. Empty only if the verdict is `same`. */
  differences: RerunDifference[];
  /** In the order in which they ran. What kept a log from running is in `notes`. */
  logs: RerunLog[];
  /** How many inputs were given, and how many there are up to the end. */
  inputs: number;
  totalInputs: number;
  /** The step of the recording that the page has been brought to. */
  step: number;
  /** In a file of several page loads, the one that `step` is of, from 1. */
  load?: number;
  /** What was passed over, not compared or not reproduced. */
  notes: string[];
}

export function resultText(result: RerunResult): string {
  const { verdict, differences, logs, inputs, totalInputs, step, load, notes } = result;
  const upTo = `up to step ${step}${load ? ` of page load ${load}` : ''}`;
  const given = `${inputs < totalInputs ? `${inputs} of ` : ''}${counted(totalInputs, 'input')}`;
  return [
    ...(logs.length > 0 ? [logsText(logs)] : []),
    ...differences.map(({ message }) => message),
    verdict === 'same' ? `No difference in ${given}, ${upTo}.` : `Gave ${given}, ${upTo}.`,
    ...(notes.length > 0 ? [notes.map((it) => `Note: ${printable(it)}`).join('\n')] : []),
  ].join('\n\n');
}
