import { type Picture, pictureAt } from '../../core/picture/format.ts';
import { PictureFrame } from './picture-frame.ts';

/** Shows one step's picture at its recorded size, from the window's top left corner. `root` is busy until it is whole. */
export function showPictureAlone(root: HTMLElement, pictures: readonly Picture[], start: number): void {
  const picture = pictureAt(pictures, start);
  if (!picture) throw new Error(`It has no picture of ${pictures.length > 0 ? `step ${start}` : 'the page'}.`);
  const { first, last } = picture;
  let step = start;
  const onKey = ({ key }: KeyboardEvent): void => {
    const goal = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: first, End: last }[key];
    if (goal === undefined || goal < first || goal > last) return;
    history.replaceState(null, '', `?step=${(step = goal)}&page`);
    frame.show(step);
  };
  const frame = new PictureFrame(picture, step, {
    isAlone: true,
    onDrawn(isComplete) {
      root.ariaBusy = String(!isComplete);
      root.title = frame.fault ?? '';
      // The recorded focus may be in any of the picture's frames, so each one listens for the arrow keys.
      for (const { real } of frame.drawing!.scopes)
        (real as Partial<Document>).defaultView?.addEventListener('keydown', onKey);
    },
  });
  addEventListener('keydown', onKey);
  root.ariaBusy = 'true';
  document.body.style.margin = '0';
  root.append(frame.element);
}
