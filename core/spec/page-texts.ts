import { type Picture, pictureAt, TEXT } from '../picture/format.ts';
import { type PaperNode, PaperPage } from '../picture/paper-page.ts';
import { drawsChildren } from '../picture/walk.ts';

const MAX_DEPTH = 512;
const MAX_LENGTH = 80;
const UNREAD = /^(head|title|desc|textarea)$/;

/** A run of text on the page. */
export interface Piece {
  /** Its own text, and then that of each element around it for as long as that is short. */
  readonly texts: readonly string[];
  /** The indexes in the picture of its text nodes and of all that holds them. */
  readonly nodes: readonly number[];
}

/** The page's text at one step, as `toContainText` reads it. Frames and shadow trees are left out. */
export interface PageText {
  readonly all: string;
  readonly pieces: readonly Piece[];
}

const collapsed = (text: string): string =>
  text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function read(root: PaperNode): PageText {
  const pieces: { texts: string[]; nodes: number[] }[] = [];
  const visit = (element: PaperNode, lineage: number[], isHidden: boolean): string => {
    const first = pieces.length;
    let all = '';
    let run: PaperNode[] = [];
    const endRun = (): void => {
      const text = run.map((it) => it.get('text') ?? '').join('');
      all += text;
      // A chart measures its labels in an element that it hides from screen readers.
      if (text.trim() && !isHidden && element.get('@aria-hidden') !== 'true')
        pieces.push({ texts: [collapsed(text)], nodes: [...lineage, ...run.map(({ index }) => index)] });
      run = [];
    };
    for (const child of element.children()) {
      if (child.name === TEXT) run.push(child);
      else if (drawsChildren(child) && !UNREAD.test(child.name) && lineage.length < MAX_DEPTH) {
        endRun();
        all += visit(child, [...lineage, child.index], isHidden || child.get('@hidden') !== null);
      }
    }
    endRun();
    if (all.length <= MAX_LENGTH) for (const { texts } of pieces.slice(first)) texts.push(collapsed(all));
    return all;
  };
  return { all: collapsed(visit(root, [], false)), pieces };
}

/** Reads the page of one load from its pictures. */
export class PageTexts {
  readonly #pictures: readonly Picture[];
  readonly #texts = new Map<number, PageText | undefined>();
  #paper: PaperPage | undefined;

  constructor(pictures: readonly Picture[] = []) {
    this.#pictures = pictures;
  }

  /** Undefined if no picture has that step. */
  at(step: number): PageText | undefined {
    if (!this.#texts.has(step)) {
      const paper = this.#paperAt(step);
      this.#texts.set(step, paper && read(paper.root));
    }
    return this.#texts.get(step);
  }

  /** For each node that was moved or given a text after step `from` and up to `to`, the last step at which it was. */
  changedIn(from: number, to: number): Map<number, number> {
    const steps = pictureAt(this.#pictures, to)?.changes.filter(({ step }) => step > from && step <= to) ?? [];
    return new Map(
      steps.flatMap(({ step, values, moves }) =>
        [
          ...moves.map(({ node }) => node),
          ...values.flatMap(({ field, target }) => (field === 'text' ? target : [])),
        ].map(({ ref }) => [ref, step]),
      ),
    );
  }

  /** The text of the `option` with this value, if no other in its list has that text and no other list that value. */
  optionLabel(step: number, value: string): string | undefined {
    const labelOf = (option: PaperNode): string => option.get('@label') ?? read(option).all;
    const options = this.#paperAt(step)?.nodes.filter(({ name, parent }) => name === 'option' && parent) ?? [];
    const chosen = options.filter((it) => it.get('@value') === value);
    const [label, ...others] = new Set(chosen.map(labelOf));
    const isTwin = (it: PaperNode): boolean =>
      it !== chosen[0] && it.parent === chosen[0]!.parent && (labelOf(it) === label || it.get('@value') === label);
    return label && others.length === 0 && !options.some(isTwin) ? label : undefined;
  }

  #paperAt(step: number): PaperPage | undefined {
    const picture = pictureAt(this.#pictures, step);
    if (!picture) return undefined;
    if (this.#paper?.picture !== picture) this.#paper = new PaperPage(picture);
    this.#paper.moveTo(step);
    return this.#paper;
  }
}
