import { MODIFIERS, type Modifier } from '../../core/tape/modifiers.ts';
import type { Cause, EventSpec } from '../adapters/cause-contract.ts';
import { areaOf, describeTarget, handleOf, type InputTarget, subjectOf } from '../page/input-target.ts';
import { isTag } from '../page/nodes.ts';
import type { Act } from './acts.ts';

export const SCROLL = /^(scroll|scrollend|wheel)$/;
const COMMAND_KEY = /^(Enter|Escape|Tab|Arrow\w+|Page\w+|Home|End|F\d+)$/;

/** What is said of an element. Each part is read from the page when first asked for, and serves a whole gesture. */
export class Description {
  readonly element: Element;
  readonly #countsTwins: boolean;
  #target: InputTarget | undefined;
  #subject: string | undefined;
  #area: string | undefined;
  #handle: string | undefined;

  constructor(element: Element, countsTwins: boolean) {
    this.element = element;
    this.#countsTwins = countsTwins;
  }

  get target(): InputTarget {
    return (this.#target ??= describeTarget(this.element, this.#countsTwins));
  }

  get subject(): string {
    return (this.#subject ??= subjectOf(this.element, this.target.name));
  }

  get area(): string {
    return (this.#area ??= areaOf(this.element));
  }

  get handle(): string {
    return (this.#handle ??= handleOf(this.element));
  }
}

export interface InputFacts {
  readonly description: Description;
  readonly dragged: Description | undefined;
  readonly act: Act | undefined;
  readonly isSecret: boolean;
  readonly view: EventSpec['view'];
  readonly cause: Cause | null;
}

/** A DOM event of the user's. Most pointer moves cause nothing, so its name and detail are made only if it is recorded. */
export class InputSpec implements EventSpec {
  readonly kind = 'input';
  readonly named = true;
  readonly tag: string;
  readonly view: EventSpec['view'];
  readonly cause: Cause | null;
  readonly #facts: InputFacts;
  readonly #state: InputState;
  #detail: object | undefined;

  constructor(event: Event, facts: InputFacts) {
    this.tag = event.type;
    this.view = facts.view;
    this.cause = facts.cause;
    this.#facts = facts;
    this.#state = stateOf(event, facts.description.element, facts.isSecret);
  }

  get name(): string {
    const { description } = this.#facts;
    return `${this.tag} ${this.#state.key ?? (SCROLL.test(this.tag) ? description.area : description.subject)}`;
  }

  get detail(): object {
    const { description, act, dragged } = this.#facts;
    return (this.#detail ??= {
      ...description.target,
      ...this.#state,
      ...(act && { act: act.number }),
      ...(dragged && { dragged: dragged.handle }),
    });
  }
}

export function isKey(event: Event): event is KeyboardEvent {
  return 'key' in event && 'getModifierState' in event;
}

export function takesTyping(element: Element): boolean {
  return element.matches(':read-write');
}

/** A key that does something other than type. */
export function isCommand({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, element: Element): boolean {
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
