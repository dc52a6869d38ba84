import { CLICK_SLOP } from '../../core/tape/cues.ts';

/** A pause this long ends a scroll, and keeps a key from counting as part of a drag. */
const PAUSE_MS = 1_000;
/** Events that the browser fires for an act in the next frame or task come within this time. */
const AFTERMATH_MS = 150;

const AFTERMATH = /(up|end|click|cancel|capture)$|^(contextmenu|drop|change|scroll|select|focus|blur)/;
const POINTER = /^(pointer|mouse|touch|drag|drop|(got|lost)pointer)/;

/** One press, key stroke or turn of the wheel. The browser makes many events of each. */
export interface Act {
  readonly number: number;
  /** What was pressed, once the pointer has left the spot. */
  readonly dragged: Element | undefined;
}

interface OpenAct {
  readonly number: number;
  readonly device: 'pointer' | 'key' | 'wheel';
  readonly element: Element | undefined;
  readonly x: number;
  readonly y: number;
  isHeld: boolean;
  hasMoved: boolean;
  /** The time of the act's latest event. */
  time: number;
}

/** Tells which act an input is part of, so that the timeline can show them as one. */
export class Acts {
  #current: OpenAct | undefined;
  readonly #known = new WeakMap<Event, Act | undefined>();

  /** The first call for an event must come while that event is being dispatched. */
  of(event: Event, element: Element | undefined): Act | undefined {
    if (!this.#known.has(event)) {
      const act = this.#follow(event, element);
      this.#known.set(event, act && { number: act.number, dragged: act.hasMoved ? act.element : undefined });
    }
    return this.#known.get(event);
  }

  #follow(event: Event, element: Element | undefined): OpenAct | undefined {
    const { type, timeStamp: time } = event;
    const { clientX: x = 0, clientY: y = 0, buttons, repeat } = event as Partial<PointerEvent & KeyboardEvent>;
    const device = this.#deviceStartedBy(type, time, repeat);
    if (device) {
      const number = (this.#current?.number ?? 0) + 1;
      return (this.#current = { number, device, element, x, y, isHeld: device !== 'wheel', hasMoved: false, time });
    }
    const act = this.#current;
    if (!act) return undefined;
    // The button may have been let go outside the window.
    if (act.device === 'pointer' && type === 'pointermove' && buttons === 0) act.isHeld = false;
    if (!isPartOf(act, type, time)) return undefined;
    act.time = Math.max(act.time, time);
    if (act.device === 'pointer') {
      act.hasMoved ||=
        type === 'dragstart' || (type === 'pointermove' && Math.hypot(x - act.x, y - act.y) > CLICK_SLOP);
      if (type === 'pointerup' || type === 'dragend') act.isHeld = false;
    } else if (type === 'keyup') act.isHeld = false;
    return act;
  }

  #deviceStartedBy(type: string, time: number, isRepeat: boolean | undefined): OpenAct['device'] | undefined {
    const act = this.#current;
    if (type === 'pointerdown') return 'pointer';
    // A key that is pressed during a drag, such as Shift or Escape, is part of it.
    if (act?.device === 'pointer' && act.isHeld && act.hasMoved && time - act.time < PAUSE_MS) return undefined;
    if (type === 'keydown') return isRepeat && act?.device === 'key' ? undefined : 'key';
    if (type === 'wheel' && (act?.device !== 'wheel' || time - act.time > PAUSE_MS)) return 'wheel';
    return undefined;
  }
}

function isPartOf({ device, isHeld, time: last }: OpenAct, type: string, time: number): boolean {
  if (device === 'wheel') return /^(wheel|scroll|scrollend)$/.test(type) && time - last <= PAUSE_MS;
  if (device === 'key' && POINTER.test(type)) return false;
  if (isHeld || (device === 'key' && type === 'keyup')) return true;
  // The events of a release all carry its time, however long their listeners take.
  return AFTERMATH.test(type) && time - last < AFTERMATH_MS;
}
