import type { CueOf } from '../../core/tape/format.ts';
import { listen } from '../page/listeners.ts';
import type { Dispatch } from './input-watcher-state.ts';

/** Scrolling, the window's size and focus, and the colour scheme. */
export function watchSurroundings(dispatch: Dispatch): void {
  const { tape, host } = dispatch.watch;
  /** A grid scrolls its scroll bar and its header along with itself, so several elements take turns. */
  let targets = new WeakMap<Element, number>();
  let last: { element: Element | undefined; cue: Pick<CueOf<'scroll'>, 'left' | 'top'> } | undefined;
  const targetOf = (element: Element): number =>
    targets.get(element) ?? targets.set(element, tape.addTarget(element, true)).get(element)!;

  dispatch.listen('scroll', (event, element) => {
    if (!event.isTrusted || (!element && event.target !== document)) return;
    const place = element ? { left: element.scrollLeft, top: element.scrollTop } : { left: scrollX, top: scrollY };
    if (last && last.element === element && last.cue === tape.cues.at(-1)) return void Object.assign(last.cue, place);
    const target = element && targetOf(element);
    last = { element, cue: tape.addInput({ type: 'scroll', target, ...place, byBar: dispatch.held && true }, 'none') };
  });
  // After a press the page may be another, in which the element has another place.
  dispatch.listen('pointerdown', () => (targets = new WeakMap()));

  const on = (target: EventTarget, type: string, add: () => unknown): void =>
    listen(
      target,
      type,
      host.guard((event: Event) => event.isTrusted && event.target === target && tape.takesInput && add()),
      true,
    );
  on(window, 'resize', () => {
    const size = { width: innerWidth, height: innerHeight };
    const cue = tape.cues.at(-1);
    return cue?.type === 'resize' ? Object.assign(cue, size) : tape.addInput({ type: 'resize', ...size }, 'check');
  });
  for (const event of ['focus', 'blur'] as const)
    on(window, event, () => tape.addInput({ type: 'window', event }, 'none'));
  on(
    document,
    'visibilitychange',
    () => document.hidden || tape.addInput({ type: 'window', event: 'visibilitychange' }, 'none'),
  );
  for (const event of ['online', 'offline'] as const)
    on(window, event, () => tape.addInput({ type: 'window', event }, 'check'));
  const dark = matchMedia('(prefers-color-scheme: dark)');
  on(dark, 'change', () => tape.addInput({ type: 'scheme', dark: dark.matches }, 'check'));
}
