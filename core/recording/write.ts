import type { Picture } from '../picture/format.ts';
import { BatchEncoder } from '../protocol/batch-codec.ts';
import type { Status } from '../protocol/messages.ts';
import type { Tape } from '../tape/format.ts';
import { type Contents, historyOf } from './contents.ts';
import { checkCount } from './faults.ts';
import { compressFile } from './file-writer.ts';
import { FORMAT, MAX_FILE_LOADS, type ProgressOptions, RecordingError, reportProgress, VERSION } from './format.ts';
import type { Mask, MaskSummary, Secrets } from '../secrets/mask.ts';
import {
  type HeadedLoad,
  type LoadMasking,
  type MaskingOptions,
  maskingsOf,
  secretsOf,
  summaryOf,
} from '../secrets/mask-loads.ts';
import { type LoadHead, mainLoadOf, type PageLoad, rewriteHead, unknownHead } from './page-load.ts';

export interface WriteOptions extends MaskingOptions, ProgressOptions {
  /** Is told what was masked in all loads, whether any has a picture, the main load's tape, and those before. */
  onMasked?: ((summary: MaskSummary, hasPicture: boolean, tape: Tape | string, earlier: Tape[]) => void) | undefined;
}

/** One page load, not yet masked. */
export interface LoadSource {
  /** Absent if nothing outside the page has followed it. */
  head?: LoadHead | undefined;
  /** With every value loaded. */
  contents: Contents;
  status: Pick<Status, 'url' | 'frameworks' | 'notices'>;
  secrets: Secrets;
  pictures?: readonly Picture[] | undefined;
  tape?: Tape | string | undefined;
}

export function withoutPicture(status: LoadSource['status'], why: string): LoadSource['status'] {
  const text = `The picture of the page is not in this file: ${why}.`;
  return { ...status, notices: [...status.notices, { topic: 'limit', text }] };
}

function headOf({ head, status, tape }: LoadSource): LoadHead {
  return head ?? unknownHead(status.url, tape);
}

/**
 * Copies of the loads that are masked as a file is, and the same masking for any further text. Whatever leaves the
 * page for a file, a generated test or another program is made from these. They have no pictures.
 */
export function maskLoads(
  loads: readonly LoadSource[],
  options: MaskingOptions = {},
): (PageLoad & { maskText: Mask })[] {
  return maskingsOf(loads.map(withHead), options).map((masking) => ({
    ...aboutOf(masking),
    history: historyOf({ checkpoint: masking.checkpoint, steps: [...masking.steps] }),
    tape: masking.tape(),
    pictures: masking.pictures(),
    maskText: masking.maskText,
  }));
}

const withHead = (load: LoadSource): HeadedLoad => ({ ...load, head: headOf(load) });

function aboutOf({
  load: { head, status },
  maskText,
}: LoadMasking): Pick<PageLoad, 'head' | 'url' | 'frameworks' | 'notices'> {
  return {
    head: rewriteHead(head, maskText),
    url: maskText(status.url),
    frameworks: status.frameworks,
    notices: status.notices
      .filter(({ topic }) => topic !== 'travel')
      .map((notice) => ({ ...notice, text: maskText(notice.text) })),
  };
}

/** The bytes of a `.strata` file that holds these loads, oldest first. A secret of one is masked in all. */
export async function writeRecording(
  loads: readonly LoadSource[],
  options: WriteOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  // Joined first: a load that has to be left out may know a secret that another holds.
  const secrets = secretsOf(loads);
  let kept = loads.map((load): LoadSource => ({ ...load, secrets }));
  for (;;) {
    try {
      return await write(kept, options);
    } catch (error) {
      const less = error instanceof RecordingError && lessOf(kept, loads.length);
      if (!less) throw error;
      kept = less;
    }
  }
}

/** What to try when a file would be too large. The pictures go first, then the older loads, then the tape. */
function lessOf(loads: readonly LoadSource[], total: number): LoadSource[] | undefined {
  if (loads.some(({ pictures }) => pictures?.length)) {
    const why = 'with it the file would be too large to open';
    return loads.map((it) =>
      it.pictures?.length ? { ...it, status: withoutPicture(it.status, why), pictures: [] } : it,
    );
  }
  const main = mainLoadOf(loads.map(({ contents }) => contents));
  if (main > 0) {
    const [first, ...rest] = loads.slice(Math.ceil(main / 2)) as [LoadSource, ...LoadSource[]];
    const lost = `The file would have been too large with all ${total} page loads, so it has the last ${rest.length + 1}.`;
    const head = headOf(first);
    return [{ ...first, head: { ...head, missing: [lost, ...(head.missing ?? [])] } }, ...rest];
  }
  if (loads.every(({ tape }) => typeof tape !== 'object')) return undefined;
  const tape = 'with its inputs and responses the file would have been too large';
  return loads.map((it) => (typeof it.tape === 'object' ? { ...it, head: headOf(it), tape } : it));
}

async function write(loads: readonly LoadSource[], options: WriteOptions): Promise<Uint8Array<ArrayBuffer>> {
  checkCount(loads.length, MAX_FILE_LOADS, 'page loads');
  await reportProgress(options, 0.5);
  const maskings = maskingsOf(loads.map(withHead), options);
  await reportProgress(options, 0.7);
  const main = mainLoadOf(loads.map(({ contents }) => contents));
  const tapes: (Tape | string)[] = [];
  function* fieldsOf(masking: LoadMasking): Generator<string> {
    yield `${JSON.stringify(aboutOf(masking)).slice(1, -1)},"history":`;
    yield* BatchEncoder.textOf(masking.checkpoint, masking.steps);
    const tape = masking.tape();
    tapes[maskings.indexOf(masking)] = tape;
    yield `,"pictures":${JSON.stringify(masking.pictures())}`;
    yield `,"tape":${JSON.stringify(tape)}`;
  }
  function* listOf(name: string, list: readonly LoadMasking[]): Generator<string> {
    for (const masking of list) {
      yield masking === list[0] ? `,"${name}":[{` : ',{';
      yield* fieldsOf(masking);
      yield masking === list.at(-1) ? '}]' : '}';
    }
  }
  function* pieces(): Generator<string> {
    // The first two come first, so that a reader can refuse a newer file from its first bytes.
    yield `{"format":"${FORMAT}","version":${VERSION},"savedAt":"${new Date().toISOString()}",`;
    yield* fieldsOf(maskings[main]!);
    yield* listOf('loadsBefore', maskings.slice(0, main));
    yield* listOf('loadsAfter', maskings.slice(main + 1));
    yield '}';
  }
  const bytes = await compressFile(pieces());
  const hasPicture = options.picture !== false && loads.some(({ pictures }) => pictures?.length);
  const earlier = tapes.slice(0, main).filter((it) => typeof it === 'object');
  options.onMasked?.(summaryOf(maskings), hasPicture, tapes[main]!, earlier);
  options.onProgress?.(1);
  return bytes;
}
