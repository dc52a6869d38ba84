import { interceptAcrossFrames, originOf, stopEvent } from './listeners.ts';
import { isNode } from './nodes.ts';
import { isOwnEvent } from './overlay.ts';

export interface PickListener {
  onHover(node: Node): void;
  onPick(node: Node, withAlt: boolean): void;
  onCancel(): void;
}

const POINTER_EVENTS = ['down', 'up', 'move', 'over', 'out', 'enter', 'leave'].flatMap((phase) => [
  `pointer${phase}`,
  `mouse${phase}`,
]);
const OTHER_EVENTS = ['click', 'auxclick', 'dblclick', 'contextmenu', 'touchstart', 'touchend', 'keydown', 'keyup'];

let listener: PickListener | undefined;
let hovered: Node | undefined;
/** The rest of the click that ended the picking, which the app must not see either. */
let trailing: string[] = [];

/** Picking ends with a pick, with Escape, or when the returned function is called. */
export function startPicking(next: PickListener): () => void {
  listener = next;
  hovered = undefined;
  return () => {
    if (listener === next) listener = undefined;
  };
}

function intercept(event: Event): void {
  if ((!listener && trailing.length === 0) || !event.isTrusted) return;
  const { type } = event;
  const current = listener;
  if (!current) {
    if (trailing.includes(type)) swallow(event);
    if (type === trailing.at(-1) || type === 'pointerdown' || type === 'keydown') trailing = [];
    return;
  }
  if (isOwnEvent(event)) return;
  if (type.startsWith('key')) {
    if (type !== 'keydown' || (event as KeyboardEvent).key !== 'Escape') return;
    swallow(event);
    listener = undefined;
    trailing = ['keyup'];
    return current.onCancel();
  }
  swallow(event);
  const node = originOf(event);
  if (!isNode(node)) return;
  // Not `click`, which a disabled control never gets.
  if (type === 'pointerup' && (event as PointerEvent).button === 0) {
    listener = undefined;
    trailing = ['touchend', 'mousedown', 'mouseup', 'click'];
    current.onPick(node, (event as PointerEvent).altKey);
  } else if (type === 'pointermove' && node !== hovered) {
    current.onHover((hovered = node));
  }
}

function swallow(event: Event): void {
  stopEvent(event);
  // Touch listeners are passive, so that scrolling never waits for them.
  if (!event.type.startsWith('touch')) event.preventDefault();
}

// At import, because interceptors run in the order in which they were added: these must come first.
for (const type of [...POINTER_EVENTS, ...OTHER_EVENTS]) interceptAcrossFrames(type, intercept);
