import { type ComponentChild, render } from 'preact';
import { act } from 'preact/test-utils';
import { onTestFinished } from 'vitest';

/** Makes a change, and runs the renders and effects that follow. */
export function change(body: () => unknown): void {
  void act(() => void body());
}

/** Renders into a fresh element, which is unmounted when the test ends. */
export function mount(view: ComponentChild): { root: HTMLElement; show: (next: ComponentChild) => void } {
  const root = document.body.appendChild(document.createElement('div'));
  const show = (next: ComponentChild): void => change(() => render(next, root));
  onTestFinished(() => {
    show(null);
    root.remove();
  });
  show(view);
  return { root, show };
}

/** Resolves with the next unhandled rejection, which the test runner would otherwise count as a failure. */
export function nextRejection(): Promise<unknown> {
  const others = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection');
  onTestFinished(() => others.forEach((listener) => process.on('unhandledRejection', listener)));
  return new Promise((resolve) => process.once('unhandledRejection', resolve));
}
