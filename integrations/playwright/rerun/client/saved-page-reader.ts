import { readAccessibleTree, signatureOf } from '../../../../agent/page/accessible-tree.ts';
import type { Picture } from '../../../../core/picture/format.ts';
import type { PaperNode } from '../../../../core/picture/paper-page.ts';
import { OWN } from '../../../../core/picture/shown-css.ts';
import { lineageIn } from '../../../../core/picture/walk.ts';
import type { LeftOut, RecordedLines } from '../../../../core/rerun/page-lines.ts';
import type { Drawing } from '../../../../panel/picture/drawing.ts';
import { PictureFrame } from '../../../../panel/picture/picture-frame.ts';

// Runs in a blank page of its own, where it draws a picture in the panel's sealed frame and reads that.

function titleIn({ shown }: Drawing): string {
  const title = [...shown.holders.keys()].find(({ name, saved }) => name === 'title' && !saved.namespace);
  return (title?.children() ?? []).map((it) => it.get('text')).join('');
}

function leftOutOf(drawing: Drawing, top: Document): LeftOut[] {
  const nodes = [...drawing.shown.holders.keys()].filter(({ saved }) => saved.standIn?.why === 'left out');
  const all = nodes.length > 0 ? [...top.querySelectorAll('*')] : [];
  return nodes.map((node) => {
    const element = drawing.realOf(node) as Element;
    const signature = signatureOf(element);
    return { signature, nth: all.filter((it) => signatureOf(it) === signature).indexOf(element) };
  });
}

/** Where the pointer is put: on nothing, or where the next step left it or pressed it. By default where this step left it. */
export type Pointer = 'nowhere' | 'next' | 'pressed next';

export class SavedPageReader {
  readonly #frame: PictureFrame;
  /** The innermost view that each node is an outermost node of. A view's id is above its parent's. */
  readonly #views = new Map<number, number>();
  readonly #loaded: Promise<void>;
  #onComplete = (): void => {};

  constructor(picture: Picture) {
    for (const [view, ...nodes] of picture.views.toSorted(([a], [b]) => a - b))
      for (const node of nodes) this.#views.set(node, view);
    this.#frame = new PictureFrame(picture, picture.first, {
      isAlone: true,
      onDrawn: (isComplete) => isComplete && this.#onComplete(),
    });
    this.#loaded = this.#untilComplete(() => document.body.replaceChildren(this.#frame.element));
    document.body.style.margin = '0';
  }

  /** Gives the size of the recorded window. */
  async show(step: number): Promise<readonly [width: number, height: number]> {
    await this.#loaded;
    await this.#untilComplete(() => this.#frame.show(step));
    if (this.#frame.fault) throw new Error(this.#frame.fault);
    return this.#frame.size;
  }

  async read(step: number, pointer?: Pointer): Promise<RecordedLines> {
    await this.show(step);
    const drawing = this.#frame.drawing!;
    if (!pointer) return this.#lines(drawing);
    const { paper, page } = drawing;
    const own = page?.get('hovered');
    paper.moveTo(step + 1);
    // A drag has left the element that it pressed by the end of its first step.
    const other = { nowhere: null, next: page?.get('hovered'), 'pressed next': page?.get('touched')?.element }[pointer];
    paper.moveTo(step);
    page?.values.set('hovered', other);
    await this.show(step);
    page?.values.set('hovered', own);
    return this.#lines(drawing);
  }

  #untilComplete(draw: () => void): Promise<void> {
    return new Promise((resolve) => {
      this.#onComplete = resolve;
      draw();
    });
  }

  #lines(drawing: Drawing): RecordedLines {
    const top = this.#frame.element.contentDocument!;
    const paperOf = (node: Node): PaperNode | undefined => drawing.paperOf(node);
    const { lines, elements, items } = readAccessibleTree(top.documentElement, {
      title: titleIn(drawing),
      shadowOf: (element) => element.shadowRoot,
      contentOf: (frame) => drawing.realOf(drawing.paper.at(paperOf(frame)?.get('content'))) as Element | undefined,
      hrefOf: (link) => link.getAttribute(`${OWN}href`) ?? undefined,
      isLeftOut: (element) => paperOf(element)?.saved.standIn?.why === 'left out',
      // The picture has masked their values.
      isSecret: () => false,
    });
    for (const [i, line] of lines.entries()) {
      const drawn = lineageIn(drawing.shown, paperOf(elements[i]!)).find(({ index }) => this.#views.has(index));
      line.view = drawn && this.#views.get(drawn.index);
    }
    return { lines, items, leftOut: leftOutOf(drawing, top) };
  }
}
