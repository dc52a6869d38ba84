import type { JSHandle, Page } from '@playwright/test';
import { type Picture, pictureAt } from '../../../core/picture/format.ts';
import type { RecordedLines } from '../../../core/rerun/page-lines.ts';
import { readBuiltScript } from '../built-scripts.ts';
import type { SavedPageReader, Pointer } from './client/saved-page-reader.ts';

const MAX_REMEMBERED = 200;

/** The recorded page at any step, drawn from the file's pictures in a page beside the rerun's. */
export class RecordedPages {
  readonly #beside: Page;
  readonly #read = new Map<Picture, Map<string, Promise<RecordedLines>>>();
  #page: Promise<Page> | undefined;
  #shown: { picture: Picture; reader: JSHandle<SavedPageReader> } | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(beside: Page) {
    this.#beside = beside;
  }

  /** Undefined if no picture has that step. */
  linesAt(pictures: readonly Picture[], step: number, pointer?: Pointer): Promise<RecordedLines> | undefined {
    const picture = pictureAt(pictures, step);
    if (!picture) return undefined;
    const known = this.#read.get(picture) ?? this.#read.set(picture, new Map()).get(picture)!;
    const key = `${step} ${pointer}`;
    if (known.size > MAX_REMEMBERED) known.delete(known.keys().next().value!);
    if (!known.has(key)) {
      // JSON crosses to Node many times faster than Playwright's own encoding.
      const json = this.#use(picture, (reader) =>
        reader.evaluate(async (it, [at, where]) => JSON.stringify(await it.read(at, where)), [step, pointer] as const),
      );
      known.set(
        key,
        json.then((it) => JSON.parse(it) as RecordedLines),
      );
    }
    return known.get(key);
  }

  async screenshot(pictures: readonly Picture[], step: number): Promise<Buffer | undefined> {
    const picture = pictureAt(pictures, step);
    return (
      picture &&
      this.#use(picture, async (reader, page) => {
        const [width, height] = await reader.evaluate((it, at) => it.show(at), step);
        await page.setViewportSize({ width: Math.round(width), height: Math.round(height) });
        return page.screenshot();
      })
    );
  }

  async close(): Promise<void> {
    // The browser may be closing.
    await this.#page?.then((it) => it.close()).catch(() => {});
  }

  #use<T>(picture: Picture, body: (reader: JSHandle<SavedPageReader>, page: Page) => Promise<T>): Promise<T> {
    const result = this.#turn.then(async () => {
      const page = await (this.#page ??= this.#open());
      if (this.#shown?.picture !== picture) {
        await this.#shown?.reader.dispose();
        const reader = await page.evaluateHandle(
          (json) => new (Reflect.get(window, 'strataPicture').SavedPageReader)(JSON.parse(json)) as SavedPageReader,
          JSON.stringify(picture),
        );
        this.#shown = { picture, reader };
      }
      return body(this.#shown.reader, page);
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** In a context of its own where there can be one, so that neither the agent nor a test's scripts run in it. */
  async #open(): Promise<Page> {
    const context = this.#beside.context();
    const page = await (context.browser() ?? context).newPage();
    await page.evaluate(
      `${await readBuiltScript('saved-page-reader.js')};window.strataPicture=strataPicture;undefined`,
    );
    await this.#beside.bringToFront();
    return page;
  }
}
