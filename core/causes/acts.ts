import type { Chain } from './cause-chain.ts';
import type { EventRecord } from '../history/model.ts';
import { isSnapshot, propertyOf } from '../value/snapshot.ts';

// An act is one press, one key stroke or one turn of the wheel. The browser makes many inputs of each, and the agent
// gives them all one number, `detail.act`.

export type ActType = 'press' | 'drag' | 'key' | 'typing' | 'scroll' | 'hover' | 'other';

const DELIBERATE = /^(click|dblclick|contextmenu|input|change|submit|keydown|drop|paste|cut)$/;
const PRESS = /^((pointer|mouse)(down|up)|touch(start|end)|(dbl|aux)?click|contextmenu)$/;
const MOTION = /move$|^(drag|drop|input$|select|scroll)/;
const SCROLL = /^(wheel|scroll|scrollend)$/;
const PASSING = /(move|over|out|enter|leave)$/;
const INCIDENTAL = /^(focus|focusin|blur|select|selectionchange|resize|keyup)$/;
const TEXT_ROLE = /^(textbox|searchbox|combobox|spinbutton)$/;
const TYPING_KEY = /^(Shift\+)?(.|Space|Backspace|Delete|Shift|CapsLock|AltGraph|Dead|Process|Unidentified)$/u;

export function detailText({ detail }: EventRecord, name: string): string | undefined {
  const value = propertyOf(detail, name);
  return typeof value === 'string' ? value : isSnapshot(value) && value.type === 'text' ? value.data : undefined;
}

export function actNumberOf({ kind, detail }: EventRecord): number | undefined {
  const act = kind === 'input' ? propertyOf(detail, 'act') : undefined;
  return typeof act === 'number' ? act : undefined;
}

/** Whether the user made this input on purpose, unlike a move of the pointer or of the focus. */
export function isDeliberate({ kind, tag = '' }: EventRecord): boolean {
  return kind === 'input' && DELIBERATE.test(tag);
}

/** Whether it is the pointer's passing over something, which is what a hover consists of. */
export function isPointerPassing(event: EventRecord | undefined): boolean {
  return event?.kind === 'input' && PASSING.test(event.tag ?? '');
}

function hasConsequences({ groups }: Chain): boolean {
  return groups.length > 1;
}

function isText(event: EventRecord): boolean {
  return /^(before)?input$/.test(event.tag ?? '') && propertyOf(event.detail, 'checked') === undefined;
}

function isTypingKey(event: EventRecord): boolean {
  const isField = TEXT_ROLE.test(detailText(event, 'role') ?? '') || propertyOf(event.detail, 'secret') === true;
  // A password field's `keydown` is recorded without its `key`, and still counts as typing.
  return isField && TYPING_KEY.test(detailText(event, 'key') ?? 'Unidentified');
}

function isDrag(chains: readonly Chain[]): boolean {
  const moved = chains.filter(({ root }) => propertyOf(root.detail, 'dragged') !== undefined);
  // The pointer often moves a little during a click, which does not make the click a drag.
  const isClick = chains.some((chain) => chain.root.tag === 'click' && hasConsequences(chain));
  return isClick ? moved.some(({ root }) => MOTION.test(root.tag ?? '')) : moved.length > 0;
}

/** `chains` start with the inputs of one act. */
export function typeOfAct(chains: readonly Chain[]): ActType {
  const roots = chains.map(({ root }) => root);
  const has = (tags: RegExp): boolean => roots.some(({ tag = '' }) => tags.test(tag));
  if (isDrag(chains)) return 'drag';
  const keys = roots.filter(({ tag }) => tag === 'keydown' || tag === 'keypress');
  if (keys.length > 0) {
    const types = (key: EventRecord): boolean =>
      isTypingKey(key) || (roots.some(isText) && TYPING_KEY.test(detailText(key, 'key') ?? ''));
    return keys.every(types) ? 'typing' : 'key';
  }
  if (has(PRESS)) return 'press';
  // A choice from a list fires `change` at once, and typing does not.
  const isChoice = chains.some(({ groups }) => groups[1]?.events[0]!.tag === 'change');
  if (roots.some(isText)) return isChoice ? 'other' : 'typing';
  if (has(SCROLL)) return 'scroll';
  return roots.every(({ tag = '' }) => PASSING.test(tag) || INCIDENTAL.test(tag)) ? 'hover' : 'other';
}

/** The event that names a gesture: the click of a press, the last text of a run of typing. */
export function leadOf(type: ActType | 'repeat', chains: readonly Chain[]): EventRecord {
  // A fast path: this runs at each key stroke, so it must not scan the whole run of typing.
  const typed = type === 'typing' && chains.findLast(({ root }) => root.tag === 'input');
  if (typed) return typed.root;
  const inputs = type === 'repeat' ? chains : chains.filter(({ root }) => root.kind === 'input');
  const first = (tags: RegExp): Chain | undefined => inputs.find(({ root }) => tags.test(root.tag ?? ''));
  const lastEventful = inputs.findLast(hasConsequences) ?? inputs.at(-1)!;
  switch (type) {
    case 'press': {
      // When a menu opens on `pointerdown`, the `click` lands on whatever is behind it, and should not name the press.
      const isMeant = (chain: Chain): boolean =>
        hasConsequences(chain) || (chain.root.tag === 'click' && !!detailText(chain.root, 'role'));
      const click = inputs.findLast((it) => /click$|^contextmenu$/.test(it.root.tag ?? '') && isMeant(it));
      return (click ?? first(/down$/) ?? first(PRESS) ?? lastEventful).root;
    }
    case 'drag':
      return inputs.find(({ root }) => propertyOf(root.detail, 'dragged') !== undefined)!.root;
    case 'key':
      return first(/^key(down|press)$/)!.root;
    case 'typing':
      return (inputs.findLast(({ root }) => isText(root)) ?? lastEventful).root;
    case 'scroll':
      return (first(/^scroll$/) ?? first(SCROLL)!).root;
    default:
      return (inputs.find(({ root }) => isDeliberate(root)) ?? lastEventful).root;
  }
}
