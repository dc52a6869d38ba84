import { type Picture, pictureAt } from '../../core/picture/format.ts';
import { PictureFrame } from './picture-frame.ts';

/** Shows one step's picture at its recorded size, from the window's top left corner. `root` is busy until it is whole. */
export function showPictureAlone(
  root: HTMLElement,
  { pictures }: { pictures: readonly Picture[] },
  step: number,
): void {
  const picture = pictureAt(pictures, step);
  if (!picture) throw new Error(`It has no picture of ${pictures.length > 0 ? `step ${step}` : 'the page'}.`);
  root.ariaBusy = 'true';
  const frame = new PictureFrame(picture, step, {
    isAlone: true,
    onDrawn(isComplete) {
      root.ariaBusy = String(!isComplete);
      if (frame.fault) root.title = frame.fault;
    },
  });
  document.body.style.margin = '0';
  root.append(frame.element);
}
