import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { counted } from '../../core/causes/cause-line.ts';
import { usersViewOf } from '../../core/environment/owners.ts';
import { NONE, type ViewId } from '../../core/history/model.ts';
import type { Picture } from '../../core/picture/format.ts';
import { usePanel } from '../model/panel-model.ts';
import { Marks } from './marks.tsx';
import { PictureFrame } from './picture-frame.ts';
import { Pointing } from './pointing.ts';

const MARGIN = 16;

function faultsOf({ fault, drawing }: PictureFrame): string[] {
  const unread = drawing?.unreadSheets ?? 0;
  return [
    fault,
    drawing?.shown.isCut && 'The page is nested too deeply, or has too many frames, to be shown whole.',
    unread > 0 && `${counted(unread, 'style sheet')} of another origin could not be saved.`,
  ].filter((it) => typeof it === 'string');
}

/** One picture at the step shown, scaled to fit, under a transparent overlay that handles pointer events. */
export function PictureView({ picture }: { picture: Picture }): JSX.Element {
  const panel = usePanel();
  const { session } = panel;
  const { step, status } = session;
  const [room, holder] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const drawings = useSignal(0);
  const roomSize = useSignal([0, 0]);
  const redraw = (): void => void (drawings.value = drawings.peek() + 1);
  const frame = useMemo(() => new PictureFrame(picture, step, { isAlone: false, onDrawn: redraw }), [picture]);
  const pointing = useMemo(() => frame.drawing && new Pointing(frame.drawing), [frame.drawing]);

  useLayoutEffect(() => {
    holder.current!.append(frame.element);
    return () => frame.remove();
  }, [frame]);
  useLayoutEffect(() => frame.show(step), [frame, step]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([it]) => (roomSize.value = [it!.contentRect.width, it!.contentRect.height]));
    observer.observe(room.current!);
    return () => observer.disconnect();
  }, []);

  // Read on every render, so that the component subscribes to the signal before the first drawing.
  const drawn = drawings.value;
  const [width, height] = frame.size;
  const scale = Math.max(
    0.01,
    Math.min(1, (roomSize.value[0]! - MARGIN) / width, (roomSize.value[1]! - MARGIN) / height),
  );
  const placeOf = ({ clientX, clientY, currentTarget }: MouseEvent): [number, number] => {
    const { x, y } = (currentTarget as Element).getBoundingClientRect();
    return [(clientX - x) / scale, (clientY - y) / scale];
  };
  // As with the picker in the page, a click selects the user's own component, and with Alt the library's view.
  const viewsAt = (event: MouseEvent): [meant: ViewId, exact: ViewId] => {
    const { tree } = session;
    const view = tree.views.get(pointing?.viewAt(tree, ...placeOf(event)) ?? NONE);
    return view ? [event.altKey ? view.id : usersViewOf(tree, view).id, view.id] : [NONE, NONE];
  };
  const pick = (event: MouseEvent): void => {
    const [meant, exact] = viewsAt(event);
    session.highlight(NONE);
    if (status.picking) session.perform({ type: 'pick', picking: false });
    if (meant === NONE) return;
    panel.selection.select(meant, exact);
    panel.layout.showDetails();
  };
  const scroll = (event: WheelEvent): void => {
    const lineage = pointing?.lineageAt(...placeOf(event)).map((it) => pointing.drawing.realOf(it)!) ?? [];
    const elements = lineage.filter((it): it is Element => it.nodeType === Node.ELEMENT_NODE);
    if (frame.posture?.scrollFrom(elements, event.deltaX, event.deltaY)) redraw();
  };

  return (
    <>
      {faultsOf(frame).map((text) => (
        <p key={text} class="picture-fault">
          {text}
        </p>
      ))}
      <div ref={room} class="picture-room">
        <div class="picture-sheet" style={{ width: `${width * scale}px`, height: `${height * scale}px` }}>
          <div ref={holder} class="picture-holder" style={{ transform: `scale(${scale})` }} />
          <div
            class={status.picking ? 'picture-cover picking' : 'picture-cover'}
            onPointerMove={(event) => status.picking && session.highlight(viewsAt(event)[0])}
            onPointerLeave={() => session.highlight(NONE)}
            onClick={pick}
            onWheel={scroll}
          >
            {pointing && <Marks key={drawn} pointing={pointing} scale={scale} />}
          </div>
        </div>
      </div>
      <p class="picture-caption muted">
        {width} × {height} at {Math.round(scale * 100)}%
      </p>
    </>
  );
}
