import { inMicrotask } from '../page/clock.ts';
import { isOwnUi } from '../page/own-ui.ts';
import { patchMethod } from '../page/patch.ts';
import type { Dispatch } from './input-watcher-state.ts';

const FOCUSING = [
  [HTMLElement, ['focus', 'blur', 'showPopover', 'hidePopover']],
  [SVGElement, ['focus', 'blur']],
  [HTMLInputElement, ['select']],
  [HTMLDialogElement, ['show', 'showModal', 'close']],
] as const;

/** Focus that moves with no press or key, and not by the app's code: a test's `focus`, or a visit to DevTools. */
export function watchFocus(dispatch: Dispatch): void {
  const { tape, host } = dispatch.watch;
  let isAppFocusing = false;

  dispatch.listen<FocusEvent>('focusin focusout', ({ type, isTrusted, relatedTarget }, element) => {
    if (!isTrusted || !element || dispatch.current || isAppFocusing) return;
    if (type === 'focusin')
      return void tape.addInput({ type: 'focus', target: tape.addTarget(element, true) }, 'check');
    if (relatedTarget && !isOwnUi(relatedTarget)) return;
    // An element that is being taken out of the page is blurred too, and is gone once the script has run.
    inMicrotask(
      host.guard(() => {
        if (element.isConnected && element.checkVisibility() && !element.closest(':disabled,[inert]') && !isAppFocusing)
          tape.addInput({ type: 'blur', target: tape.addTarget(element, true) }, 'none');
      }),
    );
  });

  // Playwright calls `focus` from a world of its own, which these patches do not reach.
  host.whenActive(() => {
    for (const [{ prototype }, names] of FOCUSING) {
      for (const name of names) {
        patchMethod(prototype as HTMLElement, name as 'focus', (proceed, _, args) => {
          const before = isAppFocusing;
          isAppFocusing = true;
          try {
            return proceed(args);
          } finally {
            isAppFocusing = before;
          }
        });
      }
    }
  });
}
