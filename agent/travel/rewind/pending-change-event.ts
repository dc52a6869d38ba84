import type { PageWatch } from '../../journal/page-watch.ts';
import { isTag } from '../../page/nodes.ts';

/**
 * A text field fires `change` when the user leaves it after typing. The browser does not if travel has written to the
 * field or moved the focus in between, so we fire it instead. Call the returned function on leaving the present.
 */
export function keepPendingChangeEvent(watch: PageWatch): () => void {
  let typedIn: EventTarget | undefined;
  let isDisturbed = false;
  watch.listen('input', (target, { isTrusted }) => {
    if (!isTrusted || !(isTag(target, 'input') || isTag(target, 'textarea'))) return;
    if (typedIn !== target) isDisturbed = false;
    typedIn = target;
  });
  watch.listen('change', (target) => target === typedIn && (typedIn = undefined));
  // The browser's own `change` would have come before `blur`.
  watch.listen('blur', (target) => {
    if (target !== typedIn) return;
    typedIn = undefined;
    if (isDisturbed) target.dispatchEvent(new Event('change', { bubbles: true }));
  });
  return () => void (isDisturbed = true);
}
