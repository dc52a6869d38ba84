import { PRIVATE_ATTRIBUTE } from '../../../core/picture/leave-out.ts';
import { FILE_EXTENSION, type Recording } from '../../../core/recording/format.ts';
import type { SaveOptions } from '../../../core/recording/save.ts';
import { writeRecording } from '../../../core/recording/write.ts';
import type { FoundDifference } from '../../../core/rerun/difference.ts';
import type { Session } from '../session.ts';
import type { RecordedPages } from './recorded-pages.ts';

/** Of a run's checks with differences. The first may yet be passed over. */
const MAX_SCREENSHOTS = 5;
const SCREENSHOT_MS = 5_000;

export interface FailureFile {
  /** `recorded.png`, `now.png` or `now.strata`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a person needs in order to see why a rerun failed. */
export class FailureFiles {
  readonly #session: Session;
  readonly #options: SaveOptions;
  readonly #screenshots = new Map<FoundDifference, Buffer | undefined>();
  #taken = 0;

  constructor(session: Session, options: SaveOptions) {
    this.#session = session;
    this.#options = options;
  }

  beginRun(): void {
    this.#taken = 0;
  }

  /** Call it while the page shows them. */
  async notePage(differences: readonly FoundDifference[]): Promise<void> {
    if (differences.length === 0 || this.#taken++ >= MAX_SCREENSHOTS || this.#options.picture === false) return;
    const page = this.#session.frame.page();
    const mask = [`[${PRIVATE_ATTRIBUTE}]`, ...(this.#options.leaveOut ?? [])].map((it) => page.locator(it));
    // Hiding the caret would change the page's styles. A page that does not draw goes without.
    const screenshot = await page.screenshot({ mask, caret: 'initial', timeout: SCREENSHOT_MS }).catch(() => undefined);
    for (const it of differences) this.#screenshots.set(it, screenshot);
  }

  /** Both pages at the first difference that has a screenshot, and the recording of the last `loadCount` page loads. */
  async gather(
    standing: readonly FoundDifference[],
    recording: Recording,
    pages: RecordedPages,
    loadCount: number,
  ): Promise<FailureFile[]> {
    const first = standing.find((it) => this.#screenshots.get(it));
    const recorded = first && (await pages.screenshot(recording.loads[first.load - 1]!.pictures ?? [], first.step));
    const own = (await this.#session.gather(this.#options)).slice(-loadCount);
    const files = {
      'recorded.png': recorded,
      'now.png': first && this.#screenshots.get(first),
      [`now${FILE_EXTENSION}`]: own.length > 0 ? await writeRecording(own, this.#options) : undefined,
    };
    return Object.entries(files).flatMap(([name, bytes]) => (bytes ? { name, bytes } : []));
  }
}
