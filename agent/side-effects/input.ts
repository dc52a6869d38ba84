import type { Cause } from '../adapters/cause-contract.ts';
import { afterTask, now } from '../page/clock.ts';
import { type Heard, listenAcrossFrames, originOf } from '../page/listeners.ts';
import { isElement } from '../page/nodes.ts';
import { isOwnEvent } from '../page/overlay.ts';
import { type Act, Acts } from './acts.ts';
import { controlAt } from '../page/input-target.ts';
import { Description, InputSpec, isCommand, isKey, SCROLL, takesTyping } from './input-spec.ts';
import type { PasswordFields } from './password-fields.ts';
import { describeBody } from './request-event.ts';
import type { Watch } from './watch.ts';

const ALWAYS_RECORDED = ['click', 'dblclick', 'input', 'change', 'submit', 'keydown'];
/** Listened to only so that they are causes in shadow trees too. Any other event is found through `window.event`. */
const RECORDED_IF_CAUSE = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'keyup', 'focusin', 'focusout'];
/** Listened to only to follow a drag or a scroll. */
const MOTIONS = ['pointermove', 'wheel', 'dragstart', 'dragover', 'dragend'];
const OTHER_INPUT = /^(scroll|scrollend|resize|copy|cut|paste|select|selectionchange|reset)$/;
const MOVE = /(move|^drag|^dragover)$/;
const TYPING = /^(key|beforeinput|input)/;
/** A `message` at a port is left out: schedulers use those to yield. */
const MESSAGE_SOURCES = [Worker, EventSource, BroadcastChannel];

interface Recorded {
  readonly type: string;
  readonly element: Element;
  readonly description: Description;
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

  /** The later moves of a drag or a scroll reuse what the first found. */
  const moved = new WeakMap<Element, { act: number; description: Description }>();
  const describeOnce = (element: Element, { number }: Act): Description => {
    if (moved.get(element)?.act !== number)
      moved.set(element, { act: number, description: new Description(element, false) });
    return moved.get(element)!.description;
  };

  const describe = (type: string, element: Element, act: Act | undefined, countsTwins: boolean): Description => {
    // So do the later keys in a field, but not a command, whose effect may depend on what the page has become.
    const isTyping = previous?.type === 'input' && previous.element === element;
    if (isTyping && (countsTwins ? type === 'input' : TYPING.test(type))) return previous!.description;
    const isMoving = act && (SCROLL.test(type) || MOVE.test(type));
    return isMoving ? describeOnce(element, act) : new Description(element, countsTwins);
  };

  const specOf = (event: Event, description: Description, isSecret: boolean | undefined): InputSpec => {
    const { element } = description;
    const act = acts.of(event, element);
    return new InputSpec(event, {
      description,
      dragged: act?.dragged && describeOnce(act.dragged, act),
      act,
      isSecret: isSecret ?? passwords.note(element),
      view: host.viewAt(element),
      cause: previous && isSameDispatch && followsFrom(previous, event, element) ? previous.cause : null,
    });
  };

  ambient.causeOfEvent = (event) => {
    const { target, type } = event;
    const isInput = 'view' in event || OTHER_INPUT.test(type);
    if (host.inPast || isOwnEvent(event) || !(event.isTrusted || isInput)) return undefined;
    const element = elements.get(event) ?? elementOf(event);
    if (isInput && element)
      return host.recordIfCause(specOf(event, describe(type, element, acts.of(event, element), false), undefined));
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

  const onInput = host.guard((event: Event, { type, origin, isOwn }: Heard) => {
    const element = elementOf(event, origin);
    if (type === 'pointerdown' || type === 'keydown') isSameDispatch = false;
    const isEdit = type === 'input' || type === 'change' || type === 'focusout';
    const isSecret = isEdit ? passwords.note(element) : undefined;
    if (type === 'submit') for (const field of element?.querySelectorAll('input') ?? []) passwords.note(field);
    if (!element || !watch.hasFramework || host.inPast || isOwn) return;
    if (element.ownerDocument !== document && !host.viewAt(element)) return;
    // An event that already has a cause is the app's own doing, such as `element.click()` in a handler.
    ambient.withholdCause(event);
    const outer = host.currentCause;
    if (outer) return ambient.explainEvent(event, outer);
    acts.of(event, element);
    const isAlwaysRecorded = ALWAYS_RECORDED.includes(type) && !(isKey(event) && !isCommand(event, element));
    notePrompt(event, element, isAlwaysRecorded ? 0 : 1);
    if (!isAlwaysRecorded) return ambient.expectEvent(event);
    const description = describe(type, element, undefined, true);
    const cause = host.record(specOf(event, description, isSecret));
    previous = { type, element, description, cause };
    isSameDispatch = true;
    afterTask(() => previous?.cause === cause && (isSameDispatch = false));
    ambient.explainEvent(event, cause);
  });
  for (const type of [...ALWAYS_RECORDED, ...RECORDED_IF_CAUSE]) listenAcrossFrames(type, onInput);

  const onMotion = host.guard((event: Event, { origin, isOwn }: Heard) => {
    const element = watch.hasFramework && !host.inPast && !isOwn && elementOf(event, origin);
    if (element) notePrompt(event, element, acts.of(event, element) ? 1 : 2);
  });
  for (const type of MOTIONS) listenAcrossFrames(type, onMotion);
}

function messageOf(watch: Watch, event: Event): { data: string | undefined } | undefined {
  return event instanceof MessageEvent ? { data: describeBody(watch, event.data) } : undefined;
}

function elementOf(event: Event, target = originOf(event)): Element | undefined {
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
