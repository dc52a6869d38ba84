import type { Cue, Target } from '../../core/tape/format.ts';
import { listen } from '../page/listeners.ts';
import { isTag } from '../page/nodes.ts';
import { patchGetter } from '../page/patch.ts';
import { isTypedField } from '../tape/text-field-types.ts';

/** What real input cannot do alone: selecting a field's text, filling the clipboard, and keeping native menus shut. */
export class RerunControls {
  #copying: readonly [string, string][] | undefined;
  #isPlaying = true;
  #isOffline: boolean;

  constructor(isOffline: boolean) {
    this.#isOffline = isOffline;
    // The browser itself stays online, for the app's code.
    patchGetter(Navigator.prototype, 'onLine', (read) => (this.#isPlaying ? !this.#isOffline : read()));
    const onCopy = (event: ClipboardEvent): void => {
      if (!this.#copying) return;
      event.stopImmediatePropagation();
      event.preventDefault();
      for (const [type, data] of this.#copying) event.clipboardData?.setData(type, data);
    };
    listen(window, 'copy', onCopy, true);
    // An open menu would take the keys that follow. What was chosen in it has a cue of its own.
    listen(window, 'mousedown', (event) => {
      const [target] = event.composedPath();
      if (!this.#isPlaying || event.defaultPrevented || !isTag(target, 'select') || target.multiple || target.size > 1)
        return;
      event.preventDefault();
      target.focus();
    });
    listen(window, 'contextmenu', (event) => this.#isPlaying && event.preventDefault());
  }

  release(): void {
    this.#isPlaying = false;
  }

  focused(): Element | undefined {
    let element = document.activeElement;
    for (
      let inner;
      (inner = (isTag(element, 'iframe') ? element.contentDocument : element?.shadowRoot)?.activeElement);
    )
      element = inner;
    return element ?? undefined;
  }

  prepare(cue: Cue, target: Target | undefined): void {
    if (cue.type === 'window' && cue.event.endsWith('line')) this.#isOffline = cue.event === 'offline';
    if (cue.type === 'window')
      (cue.event === 'visibilitychange' ? document : window).dispatchEvent(
        new Event(cue.event, { bubbles: cue.event === 'visibilitychange' }),
      );
    if (cue.type === 'paste') {
      this.#copying = cue.data;
      document.execCommand('copy');
      this.#copying = undefined;
    }
    const focused = this.focused();
    if (!focused || !target?.takesText || !(cue.type === 'secret' || ('all' in cue && cue.all))) return;
    if (isTypedField(focused)) focused.select();
    else focused.ownerDocument.getSelection()?.selectAllChildren(focused);
  }
}
