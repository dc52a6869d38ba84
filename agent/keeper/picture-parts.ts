import { type PicturePart, pictureName } from '../../core/keeper/updates.ts';
import { importsIn } from '../../core/picture/css-text.ts';
import type { Asset } from '../../core/picture/format.ts';
import type { Travel } from '../commands/travel.ts';
import type { Journal } from '../journal/journal.ts';
import { bytesOfFont } from '../journal/kept-sources.ts';
import { stillOf } from '../journal/stills.ts';
import type { Target } from '../journal/tracks.ts';
import { assetIn, isTrackingPixel, loadedImages, nameAssets, sizeOfImage } from '../picture/gather-assets.ts';
import { completeSheetsInPage } from '../picture/sheet-texts.ts';
import { copyPicture } from '../picture/take-pictures.ts';
import type { Recorder } from '../recorder/recorder.ts';

/** With this much of the journal in it a picture is final, and the next begins. So no copy grows with the history. */
const FULL_BYTES = 2 * 2 ** 20;

export interface TakenPart {
  readonly name: string;
  readonly part: PicturePart;
  readonly isFinal: boolean;
}

/** Copies the page for a keeper, at once and with no request. */
export class PictureParts {
  readonly #recorder: Recorder;
  readonly #travel: Travel;
  #first: number;
  #takenTo = -1;
  /**
   * The nodes of the last copy. They keep their indexes, so that the next differs only where the page has changed.
   * Held weakly: the next copy may be a long time coming, and the history lets go of nodes meanwhile.
   */
  #originals: WeakRef<Target>[] = [];
  /** The files that only this page can read, by address. */
  readonly #held = new Map<string, Asset | undefined>();

  constructor(recorder: Recorder, travel: Travel, first: number) {
    this.#recorder = recorder;
    this.#travel = travel;
    this.#first = first;
  }

  /** The page since the last final picture, as far back as so many bytes of the journal reach. Undefined if not new. */
  take(mostBytes: number): TakenPart | undefined {
    const { page, step } = this.#recorder;
    if (step.history.last === this.#takenTo) return undefined;
    const { first, bytes } = reachOf(
      page.journal,
      Math.max(this.#first, page.journal.first),
      step.history.last,
      mostBytes,
    );
    if (first !== this.#first) this.#startAt(first);
    const kept = this.#originals.flatMap((it) => it.deref() ?? []);
    const copy = copyPicture(this.#recorder, this.#travel, [], { first, originals: kept });
    if (!copy) return undefined;
    const { picture, originals, loaded } = copy;
    const imports = importsIn(picture, (sheet) => (originals[sheet] as CSSStyleSheet).href, document.baseURI);

    const images = loadedImages(originals);
    const assets = [...picture.assets];
    const wanted: PicturePart['assets'] = [];
    const indexes = new Map<string, number>();
    const indexOf = (address: string): number => {
      if (indexes.has(address)) return indexes.get(address)!;
      const image = images.get(address);
      const isHeld = /^(blob|font):/.test(address) || isTrackingPixel(image);
      if (!isHeld) wanted.push([assets.length, address]);
      indexes.set(address, assets.length);
      return assets.push((isHeld && this.#read(address, image)) || { type: '', size: sizeOfImage(image) }) - 1;
    };
    const named = nameAssets(completeSheetsInPage(picture, originals), originals, loaded, indexOf);

    const isFinal = bytes > FULL_BYTES;
    this.#takenTo = picture.last;
    this.#originals = originals.map((it) => new WeakRef(it));
    if (isFinal) this.#startAt(picture.last + 1);
    const part = {
      picture: { ...named, assets },
      assets: wanted,
      imports,
      loaded: imports.length > 0 ? [...loaded] : [],
    };
    return { name: pictureName(first), part, isFinal };
  }

  #startAt(first: number): void {
    this.#first = first;
    this.#originals = [];
    for (const address of this.#held.keys()) if (!address.startsWith('font:')) this.#held.delete(address);
  }

  /** A font's bytes take a while to read, and are in the next copy. */
  #read(address: string, image: HTMLImageElement | undefined): Asset | undefined {
    if (!this.#held.has(address)) {
      this.#held.set(address, image && stillOf(image));
      const font = bytesOfFont(address);
      if (font) void assetIn(font).then((asset) => this.#held.set(address, asset) && (this.#takenTo = -1));
    }
    return this.#held.get(address);
  }
}

function reachOf(
  { segments }: Journal,
  from: number,
  last: number,
  mostBytes: number,
): { first: number; bytes: number } {
  let bytes = 0;
  for (let i = segments.length - 1; i >= 0 && segments[i]!.step > from; i--) {
    if (bytes > mostBytes) return { first: Math.min(last, segments[i]!.step), bytes };
    bytes += segments[i]!.bytes;
  }
  return { first: from, bytes };
}
