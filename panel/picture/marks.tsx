import type { JSX } from 'preact';
import { NONE } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { usePanel } from '../model/panel-model.ts';
import type { Pointing } from './pointing.ts';
import { whyInexact } from './stand-ins.ts';

const MAX_BOXES = 200;
/** An outline around more of the page than this points at nothing, and looks like a part of the page. */
const MAX_TARGET_SHARE = 1 / 8;
const LABEL_HEIGHT = 18;

interface MarkProps {
  pointing: Pointing;
  scale: number;
}

function Box(props: { kind: string; box: DOMRect; scale: number; label?: string | undefined }): JSX.Element {
  const { kind, box, scale, label } = props;
  const [left, top, width, height] = [box.x, box.y, box.width, box.height].map((it) => `${it * scale}px`);
  return (
    <div class={`picture-mark ${kind}`} style={{ left, top, width, height }} title={label}>
      {label && <span class={kind !== 'gap' && box.y * scale < LABEL_HEIGHT ? 'below' : undefined}>{label}</span>}
    </div>
  );
}

/** Marks the elements that the picture cannot show as they were, such as a canvas or a missing image. */
function InexactMarks({ pointing, scale }: MarkProps): JSX.Element {
  const { shown, setting, paper } = pointing.drawing;
  const gaps = [...shown.holders.keys()].flatMap((node) => {
    const label = whyInexact(node, setting, paper.picture.takenAt);
    return label ? pointing.boxesOf(node).map((box) => ({ box, label })) : [];
  });
  const visible = gaps.filter(({ box }) => box.width > 1 && box.height > 1).slice(0, MAX_BOXES);
  return (
    <>
      {visible.map((it, i) => (
        <Box key={i} kind="gap" scale={scale} {...it} />
      ))}
    </>
  );
}

/** Marks the target of this step's input. If that is gone, an editor or very large, only the pointer is marked. */
function InputMark({ pointing, scale }: MarkProps): JSX.Element | null {
  const { history, step } = usePanel().session;
  const { page, paper } = pointing.drawing;
  const touched = page?.get('touched');
  const hasInput = history
    .step(step)
    ?.events.some(({ kind, tag }) => kind === 'input' && !/scroll|wheel/.test(tag ?? ''));
  if (!touched || !hasInput) return null;
  const { element, point } = touched;
  const [width, height] = page!.get('viewport') ?? [Infinity, Infinity];
  const target = paper.at(element);
  const isEditor = (target?.get('@contenteditable') ?? 'false') !== 'false';
  const boxes = pointing.boxesOf(target).filter((box) => box.width * box.height < width * height * MAX_TARGET_SHARE);
  return (
    <>
      {(isEditor ? [] : boxes).map((box, i) => (
        <Box key={i} kind="target" box={box} scale={scale} />
      ))}
      {point && (
        <div class="picture-mark point" style={{ left: `${point[0] * scale}px`, top: `${point[1] * scale}px` }} />
      )}
    </>
  );
}

function ViewMark({ pointing, scale }: MarkProps): JSX.Element | null {
  const { tree, pointedAt } = usePanel().session;
  const view = pointedAt.value;
  const record = view === NONE ? undefined : tree.views.get(view);
  if (!record) return null;
  const boxes = pointing.boxesOfView(tree, view).slice(0, MAX_BOXES);
  const name = viewName(tree, record);
  return (
    <>
      {boxes.map((box, i) => (
        <Box key={i} kind="view" box={box} scale={scale} label={i ? undefined : name} />
      ))}
    </>
  );
}

/**
 * All that the panel draws over a picture. It measures as it renders, so it needs a new element key for each drawing.
 */
export function Marks(props: MarkProps): JSX.Element {
  return (
    <>
      <InexactMarks {...props} />
      <InputMark {...props} />
      <ViewMark {...props} />
    </>
  );
}
