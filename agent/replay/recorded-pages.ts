import { type Picture, pictureAt } from '../../core/picture/format.ts';
import { PaperPage } from '../../core/picture/paper-page.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { summarizePage } from './summarize-page.ts';
import { summarizePicture } from './summarize-saved-page.ts';
import type { NodeSummary } from './node-summary.ts';

/** What the page really showed at each step: from its own journal, or from the pictures of a loaded file. */
export class RecordedPages {
  pictures: readonly Picture[] = [];
  readonly #page: PageRecord;
  #paper: PaperPage | undefined;

  constructor(page: PageRecord) {
    this.#page = page;
  }

  at(step: number): NodeSummary | undefined {
    if (step >= this.#page.journal.first) return summarizePage(this.#page, step);
    const picture = pictureAt(this.pictures, step);
    if (picture !== this.#paper?.picture) this.#paper = picture && new PaperPage(picture);
    return this.#paper && summarizePicture(this.#paper, step);
  }
}
