import { CLICK_SLOP, isInput, rounded } from '../../core/tape/cues.ts';
import type { CueOf } from '../../core/tape/format.ts';
import { after, now } from '../page/clock.ts';
import { toViewport } from '../page/nodes.ts';
import { type Dispatch, isSentByApp, modifiersOf } from './input-watcher-state.ts';
import { boxOf, pointedAt } from './targets.ts';

const LINE_PIXELS = 40;
const REST_MS = 80;

interface Press {
  readonly cue: Pick<CueOf<'down'>, 'button' | 'clicks'>;
  readonly x: number;
  readonly y: number;
  readonly timeStamp: number;
  /** Where the pointer has got to, from the press. */
  offset: { x: number; y: number };
}

function pointOf({ clientX, clientY }: MouseEvent, element: Element): DOMRect {
  return toViewport(new DOMRect(clientX, clientY), element);
}

function sincePress(press: Press, { timeStamp }: Event): { sincePress: number } {
  return { sincePress: rounded(timeStamp - press.timeStamp) };
}

/** A rerun's browser may have no scroll bars. Where the scrolling ends up is kept instead. */
function isOnScrollBar({ offsetX, offsetY, clientX, clientY }: MouseEvent, element: Element): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  if (!clientWidth) return false;
  if (element === document.documentElement)
    return clientX >= clientWidth || (document.compatMode !== 'BackCompat' && clientY >= clientHeight);
  return (
    (scrollHeight > clientHeight && offsetX > clientWidth) || (scrollWidth > clientWidth && offsetY > clientHeight)
  );
}

export function watchPointer(dispatch: Dispatch): void {
  const { tape, host } = dispatch.watch;
  let hovered: { element: Element; target: number } | undefined;
  /** Where the pointer last was, and since when. */
  let place = { x: NaN, y: NaN, time: 0 };
  let isAwaitingRest = false;
  let press: Press | 'scroll bar' | undefined;
  let lastClick: Press['cue'][] = [];

  const over = (event: MouseEvent, element: Element, isActedOn: boolean) => {
    const control = pointedAt(element);
    if (isActedOn || hovered?.element !== control)
      hovered = { element: control, target: tape.addTarget(control, isActedOn) };
    const [point, box] = [pointOf(event, element), boxOf(control)];
    return {
      target: hovered.target,
      x: rounded(point.x - box.x),
      y: rounded(point.y - box.y),
      modifiers: modifiersOf(event),
    };
  };
  const follow = (held: Press, event: MouseEvent, element: Element): Press['offset'] => {
    const { x, y } = pointOf(event, element);
    place = { x, y, time: now() };
    return (held.offset = { x: rounded(x - held.x), y: rounded(y - held.y) });
  };
  const release = (event: MouseEvent, target?: ReturnType<typeof over>): void => {
    if (typeof press === 'object') {
      const { cue, offset } = press;
      const { button, clicks } = cue;
      const isDrag = Math.hypot(offset.x, offset.y) > CLICK_SLOP;
      const up = { type: 'up' as const, ...offset, ...target, button, clicks, modifiers: modifiersOf(event) };
      lastClick = [cue, tape.addInput({ ...up, ...sincePress(press, event) }, isDrag ? 'check' : 'none')];
    }
    press = hovered = dispatch.held = undefined;
  };
  const leave = (): void => {
    if (!Number.isNaN(place.x)) tape.addInput({ type: 'leave' }, 'check');
    hovered = undefined;
    place = { x: NaN, y: NaN, time: 0 };
  };
  const onRest = host.guard((): void => {
    isAwaitingRest = now() - place.time < REST_MS;
    if (isAwaitingRest) after(REST_MS, onRest);
    else if (hovered) tape.describeInFull(hovered.target);
  });
  /** The browser also tells of a pointer that stands still, when the page moves under it. */
  const hasMoved = (event: MouseEvent, element: Element): boolean => {
    const { x, y } = pointOf(event, element);
    if (Math.abs(x - place.x) < 1 && Math.abs(y - place.y) < 1) return false;
    place = { x, y, time: now() };
    return true;
  };
  const hover = (event: MouseEvent, element: Element | undefined): void => {
    if (!element) return leave();
    if (!hasMoved(event, element)) return;
    if (!isAwaitingRest) after(REST_MS, onRest);
    isAwaitingRest = true;
    const startsPath = tape.recent(isInput)?.type !== 'move';
    tape.addInput({ type: 'move', ...over(event, element, false) }, startsPath ? 'check' : 'none');
  };

  // These come before the move, and the app may already answer them.
  dispatch.listen<PointerEvent>('pointerout pointerover', (event, element) => {
    if (!event.isTrusted || press || event.pointerType === 'touch') return;
    const to = event.type === 'pointerover' ? element : (event.relatedTarget as Element | null);
    if (!to) leave();
    else if (event.type === 'pointerover') hover(event, to);
  });

  dispatch.listen<PointerEvent>('pointermove dragover', (event, element) => {
    if (!event.isTrusted) return;
    // The button may have been let go over a native menu, or outside the window.
    if (press && event.type === 'pointermove' && event.buttons === 0) release(event);
    if (!press) return hover(event, element);
    if (press === 'scroll bar') return;
    const { x, y } = press.offset;
    const offset = follow(press, event, event.target as Element);
    if (offset.x !== x || offset.y !== y)
      tape.addInput({ type: 'move', ...offset, ...sincePress(press, event), modifiers: modifiersOf(event) }, 'none');
  });

  dispatch.listen<PointerEvent>('pointerdown', (event, element) => {
    if (!event.isTrusted || !event.isPrimary || !element || event.button > 2) return;
    release(event);
    dispatch.begin('pointer');
    if (event.pointerType !== 'mouse') tape.gaps.add('Touch and pen input is given as mouse input.');
    if (isOnScrollBar(event, element)) return void (press = dispatch.held = 'scroll bar');
    const button = event.button as 0 | 1 | 2;
    const cue = tape.addInput({ type: 'down', ...over(event, element, true), button, clicks: 1 }, 'check');
    const { x, y } = pointOf(event, element);
    place = { x, y, time: now() };
    press = { cue, x, y, timeStamp: event.timeStamp, offset: { x: 0, y: 0 } };
  });

  dispatch.listen<PointerEvent>('pointerup', (event) => {
    if (!event.isTrusted || !event.isPrimary) return;
    if (press) dispatch.begin('pointer');
    if (typeof press === 'object') follow(press, event, event.target as Element);
    release(event);
  });

  // The browser's own drag and drop takes the pointer over, and names where it lands.
  dispatch.listen<DragEvent>('drop dragend', (event, element) => {
    if (!event.isTrusted) return;
    if (!press && event.type === 'drop') tape.gaps.add('Something was dropped on the page from outside.');
    release(event, press && element && event.type === 'drop' ? over(event, element, true) : undefined);
  });

  // Only mouse events count the clicks.
  dispatch.listen<MouseEvent>('mousedown click', (event, element) => {
    const counted = event.type === 'click' ? lastClick : typeof press === 'object' ? [press.cue] : [];
    if (event.isTrusted) for (const cue of event.detail > 1 ? counted : []) cue.clicks = event.detail;
    else if (element && event.type === 'click' && !dispatch.current && !isSentByApp())
      tape.addInput({ type: 'click', target: tape.addTarget(element, true) }, 'check');
  });

  dispatch.listen<WheelEvent>('wheel', (event, element) => {
    if (!event.isTrusted || !element) return;
    if (!press) hover(event, element);
    const before = tape.recent(isInput)?.type;
    const goesOn = before === 'wheel' || before === 'scroll';
    // Firefox gives pixels only if these are read before the mode.
    const { deltaX, deltaY } = event;
    const scale = [1, LINE_PIXELS, innerHeight][event.deltaMode]!;
    const deltas = { deltaX: deltaX * scale, deltaY: deltaY * scale };
    tape.addInput(
      { type: 'wheel', target: hovered?.target, modifiers: modifiersOf(event), ...deltas },
      goesOn ? 'none' : 'check',
    );
  });
}
