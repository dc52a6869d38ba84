import type { Picture } from '../picture/format.ts';
import { maskPicture, textsIn } from '../picture/mask.ts';
import { readPictures } from '../picture/read.ts';
import { BatchEncoder } from '../protocol/batch-codec.ts';
import type { Client } from '../protocol/client.ts';
import type { Status } from '../protocol/messages.ts';
import { SourceResolver } from '../source/resolver.ts';
import { type Contents, contentsOf, referencesOf } from './contents.ts';
import type { KeyPattern } from './credentials.ts';
import { checkSize } from './faults.ts';
import { FORMAT, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';
import { joinSecrets, maskContents, type MaskSummary, type Secrets } from './mask.ts';
import { RecordCount } from './record-count.ts';

export interface SaveOptions extends ProgressOptions {
  /** More names whose values are masked: of properties, cells, environment keys, headers and URL parameters. */
  mask?: readonly KeyPattern[] | undefined;
  /** Secrets that the page does not know of: those of an earlier page load, whose history it has been given. */
  secrets?: Secrets | undefined;
  /** False leaves the picture of the page out. */
  picture?: boolean | undefined;
  /** CSS selectors of elements to leave out of the picture. */
  leaveOut?: readonly string[] | undefined;
  /** Is told what was masked, and whether the file has a picture. */
  onMasked?: ((summary: MaskSummary, hasPicture: boolean) => void) | undefined;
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
  await client.sync();
  const contents = contentsOf(client.history);
  const { pictures, status } = await gatherPictures(client, options);
  const { values, sites } = referencesOf([contents.checkpoint, ...contents.steps]);
  await client.load(values);
  await reportProgress(options, 0.3);
  // A file is opened with no app to read source maps from, so names must be in it.
  await (options.resolver ?? resolverThrough(client)).resolve(sites);
  // Asked last, so that it covers all that was typed up to the last step.
  const secrets = joinSecrets(await client.request({ type: 'secrets' }), options.secrets);
  return { contents, status, secrets, pictures };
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
}

export async function writeRecording(
  source: RecordingSource,
  options: SaveOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await write(source, options);
  } catch (error) {
    if (!source.pictures?.length || !(error instanceof RecordingError)) throw error;
    const status = withoutPicture(source.status, 'with it the file would be too large to open');
    return write({ ...source, status, pictures: [] }, options);
  }
}

async function write(
  { contents, status, secrets, pictures = [] }: RecordingSource,
  options: SaveOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  await reportProgress(options, 0.5);
  const further = textsIn(pictures);
  const masked = maskContents(contents, { secrets, patterns: options.mask ?? [], url: status.url, further });
  await reportProgress(options, 0.7);
  const file = {
    // These two come first, so that a reader can refuse a newer file from its first bytes.
    format: FORMAT,
    version: VERSION,
    savedAt: new Date().toISOString(),
    url: masked.maskText(status.url),
    frameworks: status.frameworks,
    notices: status.notices
      .filter(({ topic }) => topic !== 'travel')
      .map((notice) => ({ ...notice, text: masked.maskText(notice.text) })),
    history: new BatchEncoder(Infinity).write(masked.contents),
    pictures: pictures.map((it) => maskPicture(it, (text, where) => masked.maskText(text, where))),
  };
  const text = stringify(file);
  const json = new Blob([text]);
  checkSize(json.size);
  new RecordCount().add(text);
  options.onMasked?.(masked.summary(), pictures.length > 0);
  await reportProgress(options, 0.85);
  const compressed = await new Response(json.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  options.onProgress?.(1);
  return new Uint8Array(compressed);
}

function stringify(file: object): string {
  try {
    return JSON.stringify(file);
  } catch (error) {
    // Longer than the engine's longest string, which is far past the limit.
    if (error instanceof RangeError) checkSize(Infinity);
    throw error;
  }
}
