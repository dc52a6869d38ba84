import { MODIFIERS, type Modifier } from '../../core/tape/modifiers.ts';
import type { Cause, EventSpec } from '../adapters/cause-contract.ts';
import { afterTask, now } from '../page/clock.ts';
import { listenAcrossFrames, originOf } from '../page/listeners.ts';
import { isElement, isTag } from '../page/nodes.ts';
import { isOwnEvent } from '../page/overlay.ts';
import { Acts } from './acts.ts';
import { areaOf, controlAt, describeTarget, handleOf, type InputTarget, subjectOf } from './input-target.ts';
import type { PasswordFields } from './password-fields.ts';
import { describeBody } from './request-event.ts';
import type { Watch } from './watch.ts';

const ALWAYS_RECORDED = ['click', 'dblclick', 'input', 'change', 'submit', 'keydown'];
/** Listened to only so that they are causes in shadow trees too. Any other event is found through `window.event`. */
const RECORDED_IF_CAUSE = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'keyup', 'focusin', 'focusout'];
/** Listened to only to follow a drag or a scroll. */
const MOTIONS = ['pointermove', 'wheel', 'dragstart', 'dragover', 'dragend'];
const OTHER_INPUT = /^(scroll|scrollend|resize|copy|cut|paste|select|selectionchange|reset)$/;
const SCROLL = /^(scroll|scrollend|wheel)$/;
const COMMAND_KEY = /^(Enter|Escape|Tab|Arrow\w+|Page\w+|Home|End|F\d+)$/;
/** A `message` at a port is left out: schedulers use those to yield. */
const MESSAGE_SOURCES = [Worker, EventSource, BroadcastChannel];

interface Recorded {
  readonly type: string;
  readonly element: Element;
  readonly target: InputTarget;
  readonly cause: Cause;
}

/** Records the user's input, and makes each DOM event the cause of what its listeners do. */
export function watchInput(watch: Watch, passwords: PasswordFields): void {
  const { host, ambient } = watch;
  let previous: Recorded | undefined;
  /** The browser is still firing the events of the press or key that `previous` belongs to. */
  let isSameDispatch = false;
  const acts = new Acts();
  /** Each event's element, kept because its origin is lost once the event has been dispatched. */
  const elements = new WeakMap<Event, Element | undefined>();

  const notePrompt = (event: Event, element: Element, rank: number): void => {
    elements.set(event, element);
    watch.prompts[rank] = { time: now(), isPassing: rank === 2, cause: () => ambient.causeAt(event) };
  };

  /** A scroll makes events at each frame, and naming what scrolls reads much of its text. */
  const scrolled = new WeakMap<Element, { act: number; target: InputTarget }>();
  const describeCause = (event: Event, element: Element): InputTarget => {
    const act = SCROLL.test(event.type) ? acts.of(event, element)?.number : undefined;
    if (act === undefined) return describeTarget(element, false);
    if (scrolled.get(element)?.act !== act) scrolled.set(element, { act, target: describeTarget(element, false) });
    return scrolled.get(element)!.target;
  };

  const specOf = (
    event: Event,
    element: Element,
    describe: () => InputTarget,
    isSecret = passwords.note(element),
  ): EventSpec => {
    const state = stateOf(event, element, isSecret);
    const act = acts.of(event, element);
    let target: InputTarget | undefined;
    // Getters, because most pointer moves cause nothing and are never described.
    return {
      kind: 'input',
      tag: event.type,
      named: true,
      cause: previous && isSameDispatch && followsFrom(previous, event, element) ? previous.cause : null,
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
    if (isInput && element) return host.recordIfCause(specOf(event, element, () => describeCause(event, element)));
    const isMessage = MESSAGE_SOURCES.some((source) => target instanceof source);
    const media = target instanceof MediaQueryList ? target.media : undefined;
    if (!isMessage && !element && !media && target !== window && target !== document) return undefined;
    const act = isInput ? acts.of(event, undefined) : undefined;
    return host.recordIfCause({
      kind: isInput ? 'input' : isMessage ? 'request' : 'effect',
      tag: isInput ? type : isMessage ? 'receive' : 'event',
      name: `${isMessage ? target!.constructor.name : (element?.localName ?? media ?? '')} ${type}`.trim(),
      named: true,
      detail: act ? { act: act.number } : target instanceof EventSource ? messageOf(watch, event) : undefined,
      view: element && host.viewAt(element),
      cause: null,
    });
  };

  const onInput = host.guard((event: Event) => {
    const { type } = event;
    const element = elementOf(event);
    if (type === 'pointerdown' || type === 'keydown') isSameDispatch = false;
    const isEdit = type === 'input' || type === 'change' || type === 'focusout';
    const isSecret = isEdit ? passwords.note(element) : undefined;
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
    // While the user types, the field's description is reused.
    const isTyping = type === 'input' && previous?.type === type && previous.element === element;
    const target = isTyping ? previous!.target : describeTarget(element, true);
    const cause = host.record(specOf(event, element, () => target, isSecret));
    previous = { type, element, target, cause };
    isSameDispatch = true;
    afterTask(() => previous?.cause === cause && (isSameDispatch = false));
    ambient.explainEvent(event, cause);
  });
  for (const type of [...ALWAYS_RECORDED, ...RECORDED_IF_CAUSE]) listenAcrossFrames(type, onInput);

  const onMotion = host.guard((event: Event) => {
    const element = watch.hasFramework && !host.inPast && !isOwnEvent(event) && elementOf(event);
    if (element) notePrompt(event, element, acts.of(event, element) ? 1 : 2);
  });
  for (const type of MOTIONS) listenAcrossFrames(type, onMotion);
}

function messageOf(watch: Watch, event: Event): { data: string | undefined } | undefined {
  return event instanceof MessageEvent ? { data: describeBody(watch, event.data) } : undefined;
}

function elementOf(event: Event): Element | undefined {
  const target = originOf(event);
  if (!isElement(target)) return undefined;
  return 'clientX' in event ? controlAt(target) : target;
}

/** Whether the browser fired this event because of the previous one: the user did one thing, not two. */
function followsFrom(previous: Recorded, event: Event, element: Element): boolean {
  const isSameElement = previous.element === element;
  // Enter in a field that was edited fires `change` before it submits the form.
  const isAfterKey = previous.type === 'keydown' || previous.type === 'change';
  switch (event.type) {
    case 'submit':
      return isAfterKey || previous.type === 'click';
    case 'click':
      // A click from the keyboard has a `detail` of 0.
      return (isAfterKey && !(event as UIEvent).detail) || (previous.element as HTMLLabelElement).control === element;
    case 'input':
      return isSameElement && previous.type === 'click' && element.matches('[type=checkbox],[type=radio]');
    case 'change':
      return isSameElement && previous.type === (takesTyping(element) ? 'keydown' : 'input');
    default:
      return false;
  }
}

function isKey(event: Event): event is KeyboardEvent {
  return 'key' in event && 'getModifierState' in event;
}

function takesTyping(element: Element): boolean {
  return element.matches(':read-write');
}

/** A key that does something other than type. */
function isCommand({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, element: Element): boolean {
  if (COMMAND_KEY.test(key)) return true;
  // Control with Alt is AltGr, which types.
  if (metaKey || (ctrlKey && !altKey)) return !MODIFIERS.includes(key as Modifier);
  return key === ' ' && !takesTyping(element);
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
