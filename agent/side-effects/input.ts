import type { Cause, EventSpec } from '../adapter.ts';
import { after, now } from '../clock.ts';
import { listenAcrossFrames } from '../page/listeners.ts';
import { isElement, isTag } from '../page/nodes.ts';
import { isOwnEvent } from '../page/overlay.ts';
import { Acts } from './acts.ts';
import { areaOf, controlAt, describeTarget, handleOf, type InputTarget, subjectOf } from './input-target.ts';
import type { PasswordFields } from './password-fields.ts';
import type { Watch } from './watch.ts';

const ALWAYS_RECORDED = ['click', 'dblclick', 'input', 'change', 'submit', 'keydown'];
/** Listened to only so that they are causes in shadow trees too. Any other event is found through `window.event`. */
const RECORDED_IF_CAUSE = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'keyup', 'focusin', 'focusout'];
/** Listened to only to follow a drag or a scroll. */
const MOTIONS = ['pointermove', 'wheel', 'dragstart', 'dragover', 'dragend'];
const OTHER_INPUT = /^(scroll|scrollend|resize|copy|cut|paste|select|selectionchange|reset)$/;
const SCROLL = /^(scroll|scrollend|wheel)$/;
const COMMAND_KEY = /^(Enter|Escape|Tab|Arrow\w+|Page\w+|Home|End|F\d+)$/;
const MODIFIERS = ['Control', 'Alt', 'Meta', 'Shift'];
/** A `message` at a port is left out: schedulers use those to yield. */
const MESSAGE_SOURCES = [Worker, EventSource, BroadcastChannel];

interface Recorded {
  readonly type: string;
  readonly element: Element;
  readonly target: InputTarget;
  readonly cause: Cause;
}

export function watchInput(watch: Watch, passwords: PasswordFields): void {
  const { host, ambient } = watch;
  let previous: Recorded | undefined;
  /** `previous` is part of the gesture that the browser is still dispatching. */
  let isSameGesture = false;
  const acts = new Acts();
  /** An event forgets its path once it has been dispatched. */
  const elements = new WeakMap<Event, Element | undefined>();

  const notePrompt = (event: Event, element: Element, rank: number): void => {
    elements.set(event, element);
    watch.prompts[rank] = { time: now(), isPassing: rank === 2, cause: () => ambient.causeAt(event) };
  };

  const specOf = (event: Event, element: Element, describe: () => InputTarget): EventSpec => {
    const state = stateOf(event, element, passwords.note(element));
    const act = acts.of(event, element);
    let target: InputTarget | undefined;
    // Getters, because most pointer moves cause nothing and are never described.
    return {
      kind: 'input',
      tag: event.type,
      named: true,
      cause: previous && isSameGesture && followsFrom(previous, event, element) ? previous.cause : null,
      get view() {
        return host.viewAt(element);
      },
      get name() {
        return `${event.type} ${state.key ?? (SCROLL.test(event.type) ? areaOf(element) : subjectOf(element, (target ??= describe()).name))}`;
      },
      get detail() {
        const dragged = act?.dragged && { dragged: handleOf(act.dragged) };
        return { ...(target ??= describe()), ...state, ...(act && { act: act.number }), ...dragged };
      },
    };
  };

  ambient.causeOfEvent = (event) => {
    const { target, type } = event;
    const isInput = 'view' in event || OTHER_INPUT.test(type);
    if (host.inPast || isOwnEvent(event) || !(event.isTrusted || isInput)) return undefined;
    const element = elements.get(event) ?? elementOf(event);
    if (isInput && element) return host.recordIfCause(specOf(event, element, () => describeTarget(element, false)));
    const isMessage = MESSAGE_SOURCES.some((source) => target instanceof source);
    const media = target instanceof MediaQueryList ? target.media : undefined;
    if (!isMessage && !element && !media && target !== window && target !== document) return undefined;
    const act = isInput ? acts.of(event, undefined) : undefined;
    return host.recordIfCause({
      kind: isInput ? 'input' : isMessage ? 'request' : 'effect',
      tag: isInput ? type : isMessage ? 'receive' : 'event',
      name: `${isMessage ? target!.constructor.name : (element?.localName ?? media ?? '')} ${type}`.trim(),
      named: true,
      detail: act && { act: act.number },
      view: element && host.viewAt(element),
      cause: null,
    });
  };

  const onInput = host.guard((event: Event) => {
    const { type } = event;
    const element = elementOf(event);
    if (type === 'pointerdown' || type === 'keydown') isSameGesture = false;
    if (type === 'input' || type === 'change' || type === 'focusout') passwords.note(element);
    if (type === 'submit') for (const field of element?.querySelectorAll('input') ?? []) passwords.note(field);
    if (!element || !watch.hasFramework || host.inPast || isOwnEvent(event)) return;
    if (element.ownerDocument !== document && !host.viewAt(element)) return;
    // An event that already has a cause is the app's own doing, such as `element.click()` in a handler.
    ambient.withholdCause(event);
    const outer = host.currentCause;
    if (outer) return ambient.explainEvent(event, outer);
    acts.of(event, element);
    const isAlwaysRecorded = ALWAYS_RECORDED.includes(type) && !(isKey(event) && !isCommand(event, element));
    notePrompt(event, element, isAlwaysRecorded ? 0 : 1);
    if (!isAlwaysRecorded) return ambient.expectEvent(event);
    // While the user types, the field stays what it was.
    const isTyping = type === 'input' && previous?.type === type && previous.element === element;
    const target = isTyping ? previous!.target : describeTarget(element, true);
    const cause = host.record(specOf(event, element, () => target));
    previous = { type, element, target, cause };
    isSameGesture = true;
    after(0, () => previous?.cause === cause && (isSameGesture = false));
    ambient.explainEvent(event, cause);
  });
  for (const type of [...ALWAYS_RECORDED, ...RECORDED_IF_CAUSE]) listenAcrossFrames(type, onInput);

  const onMotion = host.guard((event: Event) => {
    const element = watch.hasFramework && !host.inPast && !isOwnEvent(event) && elementOf(event);
    if (element) notePrompt(event, element, acts.of(event, element) ? 1 : 2);
  });
  for (const type of MOTIONS) listenAcrossFrames(type, onMotion, true);
}

function elementOf(event: Event): Element | undefined {
  const [target] = event.composedPath();
  if (!isElement(target)) return undefined;
  return 'clientX' in event ? controlAt(target) : target;
}

/** The browser made this event of the one before: the user did one thing, not two. */
function followsFrom(previous: Recorded, event: Event, element: Element): boolean {
  const isSameElement = previous.element === element;
  // Enter in a field that was edited fires `change` before it submits the form.
  const isAfterKey = previous.type === 'keydown' || previous.type === 'change';
  switch (event.type) {
    case 'submit':
      return isAfterKey || previous.type === 'click';
    case 'click':
      // A click made by a key has a `detail` of 0.
      return (isAfterKey && !(event as UIEvent).detail) || (previous.element as HTMLLabelElement).control === element;
    case 'input':
      return isSameElement && previous.type === 'click' && element.matches('[type=checkbox],[type=radio]');
    case 'change':
      return isSameElement && previous.type === (isTextField(element) ? 'keydown' : 'input');
    default:
      return false;
  }
}

function isKey(event: Event): event is KeyboardEvent {
  return 'key' in event && 'getModifierState' in event;
}

function isTextField(element: Element): boolean {
  return element.matches(':read-write');
}

/** A key that does something other than type. */
function isCommand({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, element: Element): boolean {
  if (COMMAND_KEY.test(key)) return true;
  // Control with Alt is AltGr, which types.
  if (metaKey || (ctrlKey && !altKey)) return !MODIFIERS.includes(key);
  return key === ' ' && !isTextField(element);
}

interface InputState {
  value?: string | string[];
  checked?: boolean;
  key?: string;
  /** What was just typed into an editor, whose whole text says little. */
  text?: string;
  secret?: true;
}

function stateOf(event: Event, element: Element, isSecret: boolean): InputState {
  const state: InputState = isSecret ? { secret: true } : {};
  if (isKey(event)) {
    const held = MODIFIERS.filter((it) => it !== event.key && event.getModifierState(it));
    if (!isSecret || isCommand(event, element))
      state.key = [...held, event.key === ' ' ? 'Space' : event.key].join('+');
  } else if (!isSecret && (event.type === 'input' || event.type === 'change' || event.type === 'click')) {
    const field = element as HTMLInputElement;
    if (field.type === 'checkbox' || field.type === 'radio') state.checked = field.checked;
    else if (event.type !== 'click') state.value = valueOf(element);
  }
  const { data } = event as Partial<InputEvent>;
  if (!isSecret && data && event.type.endsWith('input') && (element as HTMLElement).isContentEditable)
    state.text = data;
  return state;
}

function valueOf(element: Element): string | string[] {
  if (isTag(element, 'select') && element.multiple) {
    return Array.from(element.selectedOptions, (option) => option.value);
  }
  const { value } = element as Partial<HTMLInputElement>;
  return typeof value === 'string' ? value : element.textContent;
}
