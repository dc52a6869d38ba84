import type { Picture } from '../picture/format.ts';
import { maskPicture, textsIn } from '../picture/mask.ts';
import { readPictures } from '../picture/read.ts';
import { BatchEncoder } from '../protocol/batch-codec.ts';
import type { Client } from '../protocol/client.ts';
import type { Status } from '../protocol/messages.ts';
import { SourceResolver } from '../source/resolver.ts';
import type { Tape } from '../tape/format.ts';
import { maskTape, textsOnTape } from '../tape/mask.ts';
import { readTape } from '../tape/read.ts';
import { type Contents, contentsOf, referencesOf } from './contents.ts';
import type { KeyPattern } from './credentials.ts';
import { compressFile } from './file-writer.ts';
import { FORMAT, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';
import { joinSecrets, type Masked, type Masking, type MaskSummary, type Secrets, startMasking } from './mask.ts';

export interface SaveOptions extends ProgressOptions {
  /** More names whose values are masked: of properties, cells, environment keys, headers and URL parameters. */
  mask?: readonly KeyPattern[] | undefined;
  /** Secrets that the page does not know of: those of an earlier page load, whose history it has been given. */
  secrets?: Secrets | undefined;
  /** False leaves the picture of the page out. */
  picture?: boolean | undefined;
  /** CSS selectors of elements to leave out of the picture. */
  leaveOut?: readonly string[] | undefined;
  /** False leaves out the bodies of responses, messages and IndexedDB. */
  responses?: boolean | undefined;
  /** Is told what was masked, and what the file holds. */
  onMasked?: ((summary: MaskSummary, hasPicture: boolean, tape: Tape | string) => void) | undefined;
  /** By default source maps are read through the page. */
  resolver?: SourceResolver | undefined;
}

function resolverThrough(client: Client): SourceResolver {
  return new SourceResolver({
    read: (url) => client.request({ type: 'readSource', url }),
    scripts: () => client.request({ type: 'scripts' }),
  });
}

/** The client's whole history as the bytes of a `.strata` file, with passwords and credentials masked. */
export async function saveRecording(client: Client, options: SaveOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return writeRecording(await gatherRecording(client, options), options);
}

/** Fetches all that the page still holds back: large values, names, and what must be masked. */
export async function gatherRecording(client: Client, options: SaveOptions = {}): Promise<RecordingSource> {
  await reportProgress(options, 0);
  // First, so that the history reaches at least as far as the tape.
  const tape = await gatherTape(client);
  const resolver = options.resolver ?? resolverThrough(client);
  await syncWithSources(client, resolver);
  const contents = contentsOf(client.history);
  const { values, sites } = referencesOf([contents.checkpoint, ...contents.steps]);
  await reportProgress(options, 0.2);
  // The page copies its picture and its values while the sources are parsed here.
  const [, { pictures, status }] = await Promise.all([
    // A file is opened with no app to read source maps from, so names must be in it.
    resolver.resolve(sites),
    gatherPictures(client, options),
    client.load(values),
  ]);
  // Asked last, so that it covers all that was typed up to the last step.
  const secrets = joinSecrets(await client.request({ type: 'secrets' }), options.secrets);
  return { contents, status, secrets, pictures, tape };
}

/** A first sync spends most of its time waiting for the page, in which the maps that its first batch needs can be read. */
async function syncWithSources(client: Client, resolver: SourceResolver): Promise<void> {
  if (client.history.last > 0) return client.sync();
  const stop = client.subscribe({
    onChange() {
      stop();
      void resolver.readMapsAhead(referencesOf(client.history.steps).sites);
    },
  });
  await client.sync().finally(stop);
}

/** An agent of an earlier release does not know the command. */
async function gatherTape(client: Client): Promise<Tape | string> {
  try {
    return readTape(await client.request({ type: 'tape' }));
  } catch (error) {
    if (!client.connected) throw error;
    return `the page did not give its inputs (${(error as Error).message})`;
  }
}

/** The history is worth saving without its picture, so a failure becomes a notice in the file. */
async function gatherPictures(
  client: Client,
  { picture = true, leaveOut = [] }: SaveOptions,
): Promise<Pick<RecordingSource, 'pictures' | 'status'>> {
  const { status } = client;
  if (!picture) return { status };
  if (status.origin === 'file' && leaveOut.length > 0)
    return { status: withoutPicture(status, 'elements can be left out only while the app runs') };
  try {
    return { status, pictures: readPictures(await client.request({ type: 'pictures', leaveOut: [...leaveOut] })) };
  } catch (error) {
    // Most likely one of the selectors is wrong, which the user must hear.
    if (leaveOut.length > 0 || !client.connected) throw error;
    return { status: withoutPicture(status, (error as Error).message.replace(/\.$/, '')) };
  }
}

function withoutPicture(status: RecordingSource['status'], why: string): RecordingSource['status'] {
  const text = `The picture of the page is not in this file: ${why}.`;
  return { ...status, notices: [...status.notices, { topic: 'limit', text }] };
}

export interface RecordingSource {
  /** With every value loaded. */
  contents: Contents;
  status: Pick<Status, 'url' | 'frameworks' | 'notices'>;
  secrets: Secrets;
  pictures?: readonly Picture[] | undefined;
  tape?: Tape | string | undefined;
}

export async function writeRecording(
  source: RecordingSource,
  options: SaveOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await write(source, options);
  } catch (error) {
    if (!(error instanceof RecordingError)) throw error;
    if (source.pictures?.length) {
      const status = withoutPicture(source.status, 'with it the file would be too large to open');
      return writeRecording({ ...source, status, pictures: [] }, options);
    }
    if (typeof source.tape !== 'object') throw error;
    return write({ ...source, tape: 'with its inputs and responses the file would have been too large' }, options);
  }
}

/** The history and the tape, with all that is secret in either or in the pictures masked. */
export function maskRecording(source: RecordingSource, options: SaveOptions): Masked & { tape: Tape | string } {
  const { checkpoint, steps, maskedTape, ...rest } = maskingOf(source, options);
  return { ...rest, contents: { checkpoint, steps: [...steps] }, tape: maskedTape() };
}

function maskingOf(
  { contents, status, secrets, pictures = [], tape = 'no inputs were recorded' }: RecordingSource,
  { mask = [], picture = true, leaveOut = [], responses = true }: SaveOptions,
): Masking & { maskedTape: () => Tape | string } {
  // The tape holds the page's visible text as a whole, not by element, so leaving out any element leaves out all of
  // that text.
  const parts = { bodies: responses, text: picture && leaveOut.length === 0 };
  const further = [...textsIn(pictures), ...(typeof tape === 'string' ? [] : textsOnTape(tape, parts))];
  const masking = startMasking(contents, { secrets, patterns: mask, url: status.url, further });
  return {
    ...masking,
    maskedTape: () =>
      typeof tape === 'string' ? tape : maskTape(tape, (text, where) => masking.maskText(text, where), parts),
  };
}

async function write(source: RecordingSource, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { status, pictures = [] } = source;
  await reportProgress(options, 0.5);
  const masking = maskingOf(source, options);
  await reportProgress(options, 0.7);
  const head = {
    // These two come first, so that a reader can refuse a newer file from its first bytes.
    format: FORMAT,
    version: VERSION,
    savedAt: new Date().toISOString(),
    url: masking.maskText(status.url),
    frameworks: status.frameworks,
    notices: status.notices
      .filter(({ topic }) => topic !== 'travel')
      .map((notice) => ({ ...notice, text: masking.maskText(notice.text) })),
  };
  let tape: Tape | string = '';
  function* pieces(): Generator<string> {
    yield `${JSON.stringify(head).slice(0, -1)},"history":`;
    yield* BatchEncoder.textOf(masking.checkpoint, masking.steps);
    tape = masking.maskedTape();
    const masked = pictures.map((it) => maskPicture(it, (text, where) => masking.maskText(text, where)));
    yield `,"pictures":${JSON.stringify(masked)}`;
    yield `,"tape":${JSON.stringify(tape)}}`;
  }
  const bytes = await compressFile(pieces());
  options.onMasked?.(masking.summary(), pictures.length > 0, tape);
  options.onProgress?.(1);
  return bytes;
}
