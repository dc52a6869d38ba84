import { type Signal, signal } from '@preact/signals';
import { type LoadSource, type WriteOptions, writeRecording } from '../../core/recording/write.ts';
import { type RerunAdvice, rerunAdvice } from '../../core/rerun/rerun-command.ts';
import type { MaskSummary } from '../../core/secrets/mask.ts';

export interface WrittenFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly masked: MaskSummary;
  readonly hasPicture: boolean;
  readonly rerun: RerunAdvice;
}

async function write(name: string, loads: readonly LoadSource[], options: WriteOptions): Promise<WrittenFile> {
  let about: Omit<WrittenFile, 'bytes'> | undefined;
  const bytes = await writeRecording(loads, {
    ...options,
    onMasked: (masked, hasPicture, ...tapes) => (about = { masked, hasPicture, rerun: rerunAdvice(name, ...tapes) }),
  });
  return { ...about!, bytes };
}

/** A file that is written but not yet downloaded. What the dialog says of it comes from writing those very bytes. */
export class SaveDraft {
  readonly name: string;
  readonly file: Signal<WrittenFile>;
  /** The panel's setting. */
  readonly patterns: Signal<string[]>;
  /** These are secrets themselves, so they are not stored. */
  readonly texts = signal<string[]>([]);
  readonly isWriting = signal(false);
  readonly #loads: readonly LoadSource[];
  readonly #options: WriteOptions;
  #latest: Promise<WrittenFile>;

  static async of(
    name: string,
    loads: readonly LoadSource[],
    options: WriteOptions,
    patterns: Signal<string[]>,
  ): Promise<SaveDraft> {
    return new SaveDraft(name, loads, options, patterns, await write(name, loads, options));
  }

  private constructor(
    name: string,
    loads: readonly LoadSource[],
    options: WriteOptions,
    patterns: Signal<string[]>,
    file: WrittenFile,
  ) {
    this.name = name;
    this.patterns = patterns;
    this.file = signal(file);
    this.#loads = loads;
    this.#options = options;
    this.#latest = Promise.resolve(file);
  }

  /** The file with all that has been asked for so far. */
  get latest(): Promise<WrittenFile> {
    return this.#latest;
  }

  /** Call it after a change to `patterns` or `texts`. */
  async rewrite(): Promise<void> {
    this.isWriting.value = true;
    // With a listener, writing pauses so that the dialog is drawn.
    const options = { ...this.#options, mask: this.patterns.peek(), maskTexts: this.texts.peek(), onProgress() {} };
    const mine = (this.#latest = write(this.name, this.#loads, options));
    try {
      const file = await mine;
      if (this.#latest === mine) this.file.value = file;
    } finally {
      if (this.#latest === mine) this.isWriting.value = false;
    }
  }
}
