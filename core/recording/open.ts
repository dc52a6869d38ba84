import * as v from 'valibot';
import type { History } from '../history/history.ts';
import type { Step } from '../history/model.ts';
import { readPictures } from '../picture/read.ts';
import { BatchDecoder, historyIn, unpackHistory } from '../protocol/batch-codec.ts';
import { MalformedError } from '../protocol/expect.ts';
import { STEP } from '../protocol/record-fields.ts';
import { readTape } from '../tape/read.ts';
import { checkCount, checkVersion, damaged, foreign, truncated } from './faults.ts';
import { readFileText } from './file-text.ts';
import {
  FileSchema,
  FORMAT,
  MAX_FILE_STEPS,
  type ProgressOptions,
  type Recording,
  RecordingError,
  reportProgress,
} from './format.ts';
import type { StepRuns } from './step-runs.ts';

export { type Recording, RecordingError } from './format.ts';

/** Reads a `.strata` file. Rejects with a `RecordingError` whose message names the cause. */
export async function openRecording(bytes: Uint8Array, options: ProgressOptions = {}): Promise<Recording> {
  await reportProgress(options, 0);
  const text = await readFileText(bytes, options, 0.4);
  await reportProgress(options, 0.4);
  const recording = (await openInRuns(text, options)) ?? (await openWhole(text, options));
  options.onProgress?.(1);
  return recording;
}

/** Undefined if anything is wrong. `openWhole` then says what, in the order in which a reader would find it. */
async function openInRuns(text: StepRuns, options: ProgressOptions): Promise<Recording | undefined> {
  try {
    const parsed = text.parse();
    if (!parsed) return undefined;
    await reportProgress(options, 0.7);
    return recordingIn(parsed.file, (packed) => {
      const decoder = new BatchDecoder();
      const { checkpoint } = decoder.read({ ...(packed as object), steps: undefined });
      const steps: Step[] = [];
      for (const step of parsed.steps)
        checkCount(steps.push(STEP.read(step, decoder, 'a step')), MAX_FILE_STEPS, 'steps');
      return historyIn({ checkpoint, steps });
    });
  } catch {
    return undefined;
  }
}

async function openWhole({ text }: StepRuns, options: ProgressOptions): Promise<Recording> {
  // The decoder drops one byte order mark. Converting a file that had one can leave a second.
  const file = parse(text.trim());
  await reportProgress(options, 0.7);
  return recordingIn(file, (packed) => {
    const { steps } = Object(packed) as { steps?: unknown };
    if (Array.isArray(steps)) checkCount(steps.length, MAX_FILE_STEPS, 'steps');
    return unpackHistory(packed);
  });
}

function recordingIn(file: Record<string, unknown>, readHistory: (packed: unknown) => History): Recording {
  const { history: packed, pictures: unread = [], tape: unreadTape, ...about } = checkFile(file);
  try {
    const history = readHistory(packed);
    const pictures = readPictures(unread);
    const tape = readTape(
      unreadTape ?? `it has format version ${Number(file.version)}, which holds no inputs or responses`,
    );
    return { ...about, history, pictures, tape };
  } catch (error) {
    throw error instanceof MalformedError ? damaged(error.message) : error;
  }
}

function parse(text: string): Record<string, unknown> {
  if (text === '') throw new RecordingError('empty', 'The file is empty.');
  if (!text.startsWith('{')) throw foreign('it does not hold a JSON object');
  try {
    return JSON.parse(text);
  } catch (error) {
    const isOurs = text.includes(`"${FORMAT}"`) || `{"format":"${FORMAT}"`.startsWith(text);
    if (!isOurs) throw foreign('it is not valid JSON');
    const place = /line \d+ column \d+|position \d+/.exec((error as Error).message)?.[0];
    throw endsEarly(text) ? truncated() : damaged(`it is not valid JSON${place ? ` at ${place}` : ''}`);
  }
}

/** Engines word their JSON errors differently, so the brackets are counted instead. */
function endsEarly(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') isInString = !isInString;
    else if (isInString) i += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
  }
  return depth > 0;
}

function checkFile(file: Record<string, unknown>): v.InferOutput<typeof FileSchema> {
  const { format, version } = file;
  if (format !== FORMAT) throw foreign(`it is JSON, but its "format" is not "${FORMAT}"`);
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw damaged('its version must be a whole number from 1 up');
  }
  checkVersion(version);
  const checked = v.safeParse(FileSchema, file, { abortEarly: true });
  if (!checked.success) throw damaged(`"${v.getDotPath(checked.issues[0])}" is missing or has the wrong type`);
  return checked.output;
}
