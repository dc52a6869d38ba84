import { signal } from '@preact/signals';
import * as v from 'valibot';
import { contentsOf, referencesOf } from '../../core/recording/contents.ts';
import { checkSize } from '../../core/recording/faults.ts';
import { FILE_EXTENSION, RecordingError } from '../../core/recording/format.ts';
import { loadRecording } from '../../core/recording/load.ts';
import { openRecording } from '../../core/recording/open.ts';
import type { SaveOptions } from '../../core/recording/save.ts';
import type { RerunAdvice } from '../../core/rerun/rerun-command.ts';
import type { PanelModel } from '../model/panel-model.ts';
import type { Session } from '../model/session.ts';
import { storedSignal } from '../model/stored-signal.ts';
import { Loads } from './loads.ts';
import { SaveDraft } from './save-draft.ts';

/** The browser reads the file after the click, and does not say when it has finished. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export interface Progress {
  readonly label: string;
  readonly fraction: number;
}

export interface Saved {
  readonly name: string;
  readonly rerun: RerunAdvice;
}

function fileNameFor(url: string): string {
  const host = /^\w+:\/\/([\w.-]+)/.exec(url)?.[1] ?? 'recording';
  return `${host}-${new Date().toISOString().slice(0, 19).replaceAll(':', '-')}${FILE_EXTENSION}`;
}

function download(bytes: Uint8Array<ArrayBuffer>, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

/** Saves and opens files, and hands them to the page. */
export class Recordings {
  readonly loads: Loads;
  readonly maskPatterns = storedSignal('mask-patterns', v.array(v.string()), []);
  readonly savesPicture = storedSignal('save-picture', v.boolean(), true);
  readonly savesResponses = storedSignal('save-responses', v.boolean(), true);
  readonly leftOut = storedSignal('leave-out', v.array(v.string()), []);
  readonly progress = signal<Progress | undefined>(undefined);
  readonly draft = signal<SaveDraft | undefined>(undefined);
  /** The file that was saved last, until the user has read how to rerun it. */
  readonly saved = signal<Saved | undefined>(undefined);

  readonly #session: Session;

  constructor(panel: PanelModel) {
    this.#session = panel.session;
    this.loads = new Loads(panel);
  }

  /** What is kept out of all that leaves the panel. */
  get masking(): SaveOptions {
    return { mask: this.maskPatterns.peek() };
  }

  /** Writes the file, for the user to see what it leaves out. */
  async prepareSave(): Promise<void> {
    const { client } = this.#session;
    const name = fileNameFor(client.status.url);
    const options: SaveOptions = {
      ...this.masking,
      picture: this.savesPicture.peek(),
      leaveOut: this.leftOut.peek(),
      responses: this.savesResponses.peek(),
    };
    this.draft.value = await this.#showing('Saving', async (onProgress) => {
      const { loads } = await this.loads.gather({ ...options, onProgress });
      return SaveDraft.of(name, loads, { ...options, onProgress }, this.maskPatterns);
    });
  }

  async save({ name, latest }: SaveDraft): Promise<void> {
    const { bytes, rerun } = await latest;
    download(bytes, name);
    this.saved.value = { name, rerun };
  }

  /** Nothing that is on show changes unless the whole file can be read. */
  async open(file: File): Promise<void> {
    try {
      await this.#showing(`Opening ${file.name}`, async (onProgress) => {
        checkSize(file.size);
        const bytes = new Uint8Array(await file.arrayBuffer());
        const recording = await openRecording(bytes, { onProgress: (fraction) => onProgress(fraction / 2) });
        const client = this.#session.showRecording(recording.loads[recording.main]!, {
          name: file.name,
          loads: recording.loads,
        });
        const { first, last } = recording.history;
        const onChange = (): void =>
          onProgress(0.5 + Math.max(0, client.history.last - first) / (last - first + 1) / 2);
        const stop = client.subscribe({ onChange });
        await client.sync().finally(stop);
      });
    } catch (error) {
      throw error instanceof RecordingError ? new Error(`Cannot open ${file.name}. ${error.message}`) : error;
    }
  }

  /** The recording on show becomes the page's history. */
  async loadIntoPage(): Promise<void> {
    const { client, page } = this.#session;
    await this.#showing('Loading into the page', async (onProgress) => {
      await client.sync();
      const contents = contentsOf(client.history);
      await client.load(referencesOf([contents.checkpoint, ...contents.steps]).values);
      onProgress(0.5);
      const pictures = await client.request({ type: 'pictures' });
      await loadRecording(page, contents, pictures);
      await page.sync();
    });
    this.#session.closeRecording();
  }

  async clear(): Promise<void> {
    await Promise.all([this.loads.forget(), this.#session.page.perform({ type: 'clear' })]);
  }

  async #showing<T>(label: string, work: (onProgress: (fraction: number) => void) => Promise<T>): Promise<T> {
    if (this.progress.peek()) throw new Error(`${this.progress.peek()!.label} is not finished yet.`);
    const onProgress = (fraction: number): void => void (this.progress.value = { label, fraction });
    onProgress(0);
    try {
      return await work(onProgress);
    } finally {
      this.progress.value = undefined;
    }
  }
}
