import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { counted } from '../../core/text/numbers.ts';
import { usersViewOf } from '../../core/environment/owners.ts';
import { NONE, type ViewId } from '../../core/history/model.ts';
import type { Picture } from '../../core/picture/format.ts';
import { usePanel } from '../model/panel-model.ts';
import { Marks } from './marks.tsx';
import { PictureFrame } from './picture-frame.ts';
import { Pointing } from './pointing.ts';
import { nextZoom, ZoomBar } from './zoom-bar.tsx';

const MARGIN = 16;

function faultsOf({ fault, drawing }: PictureFrame): string[] {
  const unread = drawing?.unreadSheets ?? 0;
  return [
    fault,
    drawing?.shown.isCut && 'The page is nested too deeply, or has too many frames, to be shown whole.',
    unread > 0 && `${counted(unread, 'style sheet')} of another origin could not be saved.`,
  ].filter((it) => typeof it === 'string');
}

/** One picture at the step shown, fitted in or zoomed, under a transparent overlay that handles pointer events. */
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
  const fitting = Math.max(
    0.01,
    Math.min(1, (roomSize.value[0]! - MARGIN) / width, (roomSize.value[1]! - MARGIN) / height),
  );
  const { zoom, isEnlarged } = panel.picture;
  const scale = zoom.value ?? fitting;
  // What was in the middle of the room, or under the pointer, stays there.
  const anchor = useRef<{ scale: number; at?: [number, number] | undefined }>({ scale });
  useLayoutEffect(() => {
    const box = room.current!;
    const [x, y] = anchor.current.at ?? [box.clientWidth / 2, box.clientHeight / 2];
    const growth = scale / anchor.current.scale;
    anchor.current = { scale };
    box.scrollTo((box.scrollLeft + x) * growth - x, (box.scrollTop + y) * growth - y);
  }, [scale]);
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
    isEnlarged.value = false;
    panel.selection.select(meant, exact);
    panel.layout.showDetails();
  };
  const scroll = (event: WheelEvent): void => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const { x, y } = room.current!.getBoundingClientRect();
      anchor.current.at = [event.clientX - x, event.clientY - y];
      zoom.value = nextZoom(scale, fitting, event.deltaY < 0 ? 1 : -1);
      return;
    }
    // The wheel first moves a zoomed picture, and at its edge the page in it.
    const { scrollTop, scrollHeight, clientHeight } = room.current!;
    const canMove = event.deltaY < 0 ? scrollTop > 0 : scrollTop + clientHeight < scrollHeight - 1;
    if (zoom.value !== undefined && (canMove || event.deltaY === 0)) return;
    const lineage = pointing?.lineageAt(...placeOf(event)).map((it) => pointing.drawing.realOf(it)!) ?? [];
    const elements = lineage.filter((it): it is Element => it.nodeType === Node.ELEMENT_NODE);
    if (frame.dynamicState?.scrollFrom(elements, event.deltaX, event.deltaY)) redraw();
  };

  return (
    <>
      {faultsOf(frame).map((text) => (
        <p key={text} class="picture-fault">
          {text}
        </p>
      ))}
      <div ref={room} class={zoom.value ? 'picture-room zoomed' : 'picture-room'} tabIndex={zoom.value ? 0 : undefined}>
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
      <ZoomBar size={[width, height]} scale={scale} fitting={fitting} />
    </>
  );
}
