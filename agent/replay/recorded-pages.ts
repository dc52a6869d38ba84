import { type Picture, pictureAt } from '../../core/picture/format.ts';
import { PaperPage } from '../../core/picture/paper-page.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { sketchPage } from './sketch-page.ts';
import { sketchPicture } from './sketch-picture.ts';
import type { Sketch } from './sketch.ts';

/** What the page really showed at each step: from its own journal, or from the pictures of a loaded file. */
export class RecordedPages {
  pictures: readonly Picture[] = [];
  readonly #page: PageRecord;
  #paper: PaperPage | undefined;

  constructor(page: PageRecord) {
    this.#page = page;
  }

  at(step: number): Sketch | undefined {
    if (step >= this.#page.journal.first) return sketchPage(this.#page, step);
    const picture = pictureAt(this.pictures, step);
    if (picture !== this.#paper?.picture) this.#paper = picture && new PaperPage(picture);
    return this.#paper && sketchPicture(this.#paper, step);
  }
}
