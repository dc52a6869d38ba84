import { MODIFIERS, type Modifier } from '../../core/tape/modifiers.ts';
import { afterTask } from '../page/clock.ts';
import { type Heard, listenAcrossFrames } from '../page/listeners.ts';
import { isToolUi } from '../page/tools.ts';
import type { Watch } from '../side-effects/watch.ts';
import { captureSite } from '../page/site.ts';

const STACK_FRAMES = 16;

/** What the watchers of the pointer, the keys and the focus share. */
export class Dispatch {
  /** The press or key that the browser is still acting on. What that leads to needs no cue of its own. */
  current: 'pointer' | 'key' | undefined;
  held: 'scroll bar' | undefined;
  readonly watch: Watch;
  readonly #appElements = new WeakSet<Element>();
  #serial = 0;

  constructor(watch: Watch) {
    this.watch = watch;
  }

  begin(kind: 'pointer' | 'key'): void {
    const serial = ++this.#serial;
    this.current = kind;
    afterTask(() => serial === this.#serial && this.end());
  }

  end(): void {
    this.current = undefined;
  }

  /** Calls back for input that reaches the app, or with no element for input at a tool's interface or ours. */
  listen<E extends Event>(types: string, listener: (event: E, element: Element | undefined) => void): void {
    const { host, tape } = this.watch;
    const guarded = host.guard((event: Event, { element, isOwn }: Heard) => {
      if (tape.takesInput) listener(event as E, element && !isOwn && this.#isApps(element) ? element : undefined);
    });
    for (const type of types.split(' ')) listenAcrossFrames(type, guarded);
  }

  #isApps(element: Element): boolean {
    if (this.#appElements.has(element)) return true;
    if (isToolUi(element)) return false;
    this.#appElements.add(element);
    return true;
  }
}

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifier[] | undefined {
  const { ctrlKey, altKey, metaKey, shiftKey } = event;
  return ctrlKey || altKey || metaKey || shiftKey ? MODIFIERS.filter((it) => event.getModifierState(it)) : undefined;
}

/** For an event that a script has dispatched. A test runner's code has no address. */
export function isSentByApp(): boolean {
  return /\b(https?|file|blob|webpack[\w-]*):\/\//.test(captureSite(isSentByApp, STACK_FRAMES).stack ?? '');
}
