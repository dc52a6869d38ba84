import * as v from 'valibot';
import type { History } from '../history/history.ts';
import { readPictures } from '../picture/read.ts';
import { unpackHistory } from '../protocol/batch-codec.ts';
import { MalformedError } from '../protocol/expect.ts';
import { readTape } from '../tape/read.ts';
import { checkCount, checkVersion, damaged, foreign, truncated } from './faults.ts';
import { readFileText } from './file-text.ts';
import {
  FileSchema,
  FORMAT,
  MAX_FILE_LOADS,
  MAX_FILE_STEPS,
  type ProgressOptions,
  type Recording,
  RecordingError,
  reportProgress,
} from './format.ts';
import { type PageLoad, unknownHead } from './page-load.ts';

export { type Recording, RecordingError } from './format.ts';

/** Reads a `.strata` file. Rejects with a `RecordingError` whose message names the cause. */
export async function openRecording(bytes: Uint8Array, options: ProgressOptions = {}): Promise<Recording> {
  await reportProgress(options, 0);
  const file = await readJson(bytes, options);
  await reportProgress(options, 0.7);
  const recording = recordingIn(file);
  options.onProgress?.(1);
  return recording;
}

/** On its own, so that the text can be freed before the history is built. */
async function readJson(bytes: Uint8Array, options: ProgressOptions): Promise<Record<string, unknown>> {
  const text = await readFileText(bytes, options, 0.4);
  await reportProgress(options, 0.4);
  // The decoder drops one byte order mark. Converting a file that had one can leave a second.
  return parse(text.trim());
}

function readHistory(packed: unknown): History {
  const { steps } = Object(packed) as { steps?: unknown };
  if (Array.isArray(steps)) checkCount(steps.length, MAX_FILE_STEPS, 'steps');
  return unpackHistory(packed);
}

function recordingIn(file: Record<string, unknown>): Recording {
  const { savedAt, loadsBefore, loadsAfter, ...own } = checkFile(file);
  const all = [...loadsBefore, own, ...loadsAfter];
  checkCount(all.length, MAX_FILE_LOADS, 'page loads');
  const noTape = `it has format version ${Number(file.version)}, which holds no inputs or responses`;
  const loads = all.map((load, index): PageLoad => {
    try {
      const history = readHistory(load.history);
      const pictures = readPictures(load.pictures ?? []);
      const tape = readTape(load.tape ?? noTape);
      return { ...load, head: load.head ?? unknownHead(load.url, tape), history, pictures, tape };
    } catch (error) {
      if (!(error instanceof MalformedError)) throw error;
      throw damaged(all.length > 1 ? `in page load ${index + 1}, ${error.message}` : error.message);
    }
  });
  const main = loadsBefore.length;
  return { ...loads[main]!, savedAt, loads, main };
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
