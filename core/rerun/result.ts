import { printable } from '../outline/tree-text.ts';

/** Where a rerun parted from its recording. */
export interface RerunDifference {
  /** The recording's step at which the two were compared. */
  step: number;
  /** The input after which it showed, such as `click "Add"`. Before any input it is `load`. */
  input: string;
  /** The user's component that holds it. */
  view: string | null;
  /** The state or environment key. Otherwise `text`, `request`, or `target` for an input that could not be given. */
  name: string;
  recorded: unknown;
  now: unknown;
  /** `file:line` of the code that wrote today's value or, if none did, of the code that wrote the recorded one. */
  source: string | null;
  /** All this in a few lines. */
  message: string;
}

export interface RerunResult {
  /** Those after the first input that had any, and each write that was blocked. Empty if the run matched. */
  differences: RerunDifference[];
  /** How many inputs were given, and how many there are up to the end. */
  inputs: number;
  totalInputs: number;
  /** The step of the recording that the page has been brought to. */
  step: number;
  /** What was not compared or could not be reproduced. It may explain a difference. */
  notes: string[];
}

export interface Wording {
  /** The name with the path into the value, if the difference lies deeper. */
  readonly place: string;
  readonly recorded: string;
  readonly now: string;
  /** What the line has to do with it: `written at`. */
  readonly sourceIs: string;
}

export function messageOf({ step, input, view, source }: Omit<RerunDifference, 'message'>, wording: Wording): string {
  const lines = [
    `After ${input} (step ${step}), ${wording.place}${view ? ` in ${view}` : ''} differs.`,
    `  recorded: ${wording.recorded}`,
    `  now:      ${wording.now}`,
    ...(source ? [`  ${wording.sourceIs} ${source}`] : []),
  ];
  return lines.map(printable).join('\n');
}

const MAX_LISTED = 5;

export function resultText({ differences, inputs, totalInputs, step, notes }: RerunResult): string {
  const more = differences.length - MAX_LISTED;
  const given = `${inputs}${inputs < totalInputs ? ` of ${totalInputs}` : ''} input${totalInputs === 1 ? '' : 's'}`;
  return [
    ...differences.slice(0, MAX_LISTED).map(({ message }) => message),
    ...(more > 0 ? [`And ${more} more.`] : []),
    differences.length === 0 ? `No difference in ${given}, up to step ${step}.` : `Gave ${given}, up to step ${step}.`,
    ...(notes.length > 0 ? [notes.map((it) => `Note: ${printable(it)}`).join('\n')] : []),
  ].join('\n\n');
}
