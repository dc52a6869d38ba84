import type { Arrival, Cue, CueOf, Input, Tape, Target } from './format.ts';

const ARRIVALS = new Set(['timer', 'head', 'chunk', 'message', 'end', 'fail', 'progress', 'posted', 'closed', 'media']);
/** These only lead up to an input, and are blamed only for what they set off themselves. */
const LEADING_UP = new Set(['move', 'leave', 'focus']);
const MODIFIER_KEY = /^(Control|Alt|AltGraph|Meta|Shift|CapsLock)$/;
const EDITING_KEY = /^(.|Backspace|Delete)$/u;
const MAX_NAME_LENGTH = 40;
/** A press that wanders up to this many pixels is a click, and beyond that a drag: in the timeline, a rerun and a test. */
export const CLICK_SLOP = 4;
/** A pressed pointer that stands still for this many milliseconds has paused. */
export const PAUSE_MS = 150;

/** To a hundredth: an element often starts within a pixel, and a colour picker tells one pixel from the next. */
export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

export function isArrival(cue: Cue): cue is Arrival {
  return ARRIVALS.has(cue.type);
}

export function isInput(cue: Cue): cue is Input {
  return !isArrival(cue);
}

/** Whether a person would count the cue as an input. */
export function isCounted(cue: Cue): boolean {
  return 'check' in cue && !!cue.check && !LEADING_UP.has(cue.type);
}

export function isModifierKey(key: string): boolean {
  return MODIFIER_KEY.test(key);
}

/** Control with Alt is AltGr, which types. So does Alt on a Mac, but never a plain letter. */
export function isShortcut({ key, modifiers = [] }: CueOf<'key'>): boolean {
  const [control, alt] = [modifiers.includes('Control'), modifiers.includes('Alt')];
  return modifiers.includes('Meta') || (control && !alt) || (alt && /^[a-z\d]$/i.test(key));
}

export type Typing = CueOf<'key' | 'fill' | 'paste'>;

/** Puts text into a field or an editor, or takes some out. */
export function isTyping(cue: Cue, targets: readonly Target[]): boolean {
  if (cue.type === 'fill' || cue.type === 'paste') return true;
  return cue.type === 'key' && !!targets[cue.target]!.takesText && EDITING_KEY.test(cue.key) && !isShortcut(cue);
}

export function typedText(cue: Typing): string {
  if (cue.type === 'fill') return cue.text;
  if (cue.type === 'paste') return cue.data.find(([type]) => type === 'text/plain')?.[1] ?? '';
  return /^.$/u.test(cue.key) ? cue.key : '';
}

/** As Playwright's `press` takes it: `Control+Shift+K`. */
export function chordOf({ key, modifiers = [] }: CueOf<'key'>): string {
  return [...modifiers.filter((it) => it !== key), key === ' ' ? 'Space' : key].join('+');
}

/** What the user would call a field. */
export function fieldNameOf({
  label,
  name,
  placeholder,
  selector,
}: Pick<Target, 'label' | 'name' | 'placeholder' | 'selector'>): string {
  return label || name || placeholder || selector.split(' > ').at(-1)!;
}

export function targetText({ name, role, tag }: Target): string {
  const short = name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name;
  return short ? `"${short}"` : role || tag;
}

/** Whether the pointer leaves the place of the press at this index before it is let go. */
export function isDrag(cues: readonly Cue[], press: number): boolean {
  for (let i = press + 1; i < cues.length; i++) {
    const cue = cues[i]!;
    if ((cue.type === 'move' || cue.type === 'up') && Math.hypot(cue.x, cue.y) > CLICK_SLOP) return true;
    if (cue.type === 'up') break;
  }
  return false;
}

/** The input that starts at this cue, in a few words: `click "Add"`. */
export function inputText({ cues, targets }: Tape, index: number): string {
  const cue = cues[index] as Input;
  const subject = (it: Cue | undefined): string =>
    it && 'target' in it && it.target !== undefined ? targetText(targets[it.target]!) : 'the page';
  switch (cue.type) {
    case 'down': {
      const click = cue.button === 2 ? 'right-click' : cue.clicks > 1 ? 'double-click' : 'click';
      return `${isDrag(cues, index) ? 'drag' : click} ${subject(cue)}`;
    }
    case 'up':
      return `drop ${subject(cues.slice(0, index).findLast(({ type }) => type === 'down'))}`;
    case 'move': {
      const end = cues.findIndex((it, i) => i > index && isInput(it) && it.type !== 'move');
      return `hover ${subject(cues.slice(index, end < 0 ? undefined : end).findLast(({ type }) => type === 'move'))}`;
    }
    case 'key':
      return `press ${chordOf(cue)} in ${subject(cue)}`;
    case 'secret':
      return `fill ${subject(cue)}`;
    case 'wheel':
      return `scroll over ${subject(cue)}`;
    case 'choose':
    case 'files':
      return `choose in ${subject(cue)}`;
    case 'traverse':
      return cue.by < 0 ? 'go back' : cue.by > 0 ? 'go forward' : 'change the address';
    case 'resize':
      return `resize to ${cue.width} × ${cue.height}`;
    case 'scheme':
      return `switch to ${cue.dark ? 'dark' : 'light'}`;
    case 'window':
      return `window ${cue.event}`;
    default:
      return `${cue.type} ${subject(cue)}`;
  }
}

/** The milliseconds that a timer waits for this argument. */
export function delayOf(given: unknown): number {
  const delay = typeof given === 'number' || typeof given === 'string' ? Math.round(Number(given)) : 0;
  return Number.isFinite(delay) && delay > 0 ? delay : 0;
}
