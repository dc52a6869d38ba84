import type { Picture } from '../picture/format.ts';
import type { LoadHead } from '../recording/page-load.ts';
import type { LoadSource } from '../recording/write.ts';
import type { Tape } from '../tape/format.ts';
import { maskPicture, textsIn } from './mask-picture.ts';
import { maskTape, textsOnTape } from './mask-tape.ts';
import { joinSecrets, type Masking, type MaskSummary, type Secrets, startMasking } from './mask.ts';
import type { KeyPattern } from './patterns.ts';

export interface MaskingOptions {
  /** More names whose values are masked: of properties, cells, environment keys, headers and URL parameters. */
  mask?: readonly KeyPattern[] | undefined;
  /** More texts that are masked wherever they stand. */
  maskTexts?: readonly string[] | undefined;
  /** False leaves the picture of the page out. */
  picture?: boolean | undefined;
  /** CSS selectors of elements to leave out of the picture. Whoever gathers the pictures applies them. */
  leaveOut?: readonly string[] | undefined;
  /** False leaves out the bodies of responses, messages and IndexedDB. */
  responses?: boolean | undefined;
}

export interface HeadedLoad extends LoadSource {
  head: LoadHead;
}

export interface LoadMasking extends Masking {
  /** Not masked. */
  readonly load: HeadedLoad;
  /** These two after the steps have been read. */
  tape(): Tape | string;
  pictures(): Picture[];
}

export function secretsOf(loads: readonly LoadSource[]): Secrets {
  return loads.map(({ secrets }) => secrets).reduce((all, secrets) => joinSecrets(all, secrets));
}

/** The way into this folder: searches every part of the loads, and gives what masks each part. */
export function maskingsOf(
  loads: readonly HeadedLoad[],
  { mask = [], maskTexts, picture = true, leaveOut = [], responses = true }: MaskingOptions,
): LoadMasking[] {
  // The tape does not say which element the text around a target is from, so leaving out any leaves out all of it.
  const parts = { bodies: responses, text: picture && leaveOut.length === 0 };
  const unmasked = loads.map(({ contents, status, head, pictures = [], tape }) => {
    const further = [
      ...[...(head.redirectedFrom ?? []), head.url].map((text) => ({ text, where: { holder: 'address', step: 0 } })),
      ...textsIn(pictures),
      ...(typeof tape === 'object' ? textsOnTape(tape, parts) : []),
    ];
    return { contents, url: status.url, pictures, further };
  });
  const typed = new Map<string, string[]>();
  return startMasking(unmasked, { secrets: secretsOf(loads), patterns: mask, texts: maskTexts }).map(
    (masking, index) => {
      const load = loads[index]!;
      const { pictures = [], tape = 'no inputs were recorded' } = load;
      let shown: Picture[] | undefined;
      const maskedPictures = (): Picture[] =>
        (shown ??= picture ? pictures.map((it) => maskPicture(it, masking.maskText)) : []);
      function* textsInFile(): Generator<string> {
        yield* masking.unnamedTexts;
        for (const { text } of textsIn(maskedPictures())) yield text;
      }
      return {
        ...masking,
        load,
        tape() {
          if (typeof tape === 'string') return tape;
          const masked = maskTape(tape, masking.maskText, { ...parts, typed }, textsInFile());
          const standIns = new Map([...(masked.standIns ?? []), ...masking.standIns()].map((it) => [it.mask, it]));
          return { ...masked, standIns: standIns.size > 0 ? [...standIns.values()] : undefined };
        },
        pictures: maskedPictures,
      };
    },
  );
}

/** Covers the parts that have been read. */
export function summaryOf(maskings: readonly Masking[]): MaskSummary {
  const summaries = maskings.map((it) => it.summary());
  const all = (part: Exclude<keyof MaskSummary, 'privateTexts'>): string[] => [
    ...new Set(summaries.flatMap((it) => it[part])),
  ];
  return {
    fields: all('fields'),
    credentials: all('credentials'),
    matched: all('matched'),
    privateTexts: summaries[0]?.privateTexts ?? 0,
  };
}
