import type { Scopes } from '../../journal/scopes.ts';
import { statesOf } from '../../journal/shadow-roots.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

/** Gives custom elements the `:state()`s of a step, and their own children if they had no shadow root yet. */
export function showCustomElements(past: Past, scopes: Scopes, temporary: TemporaryChanges): void {
  for (const [element, then] of past.changed('states')) {
    const states = statesOf(element as Element)!;
    const present = [...states];
    const fill = (names: string[]): void => {
      states.clear();
      for (const name of names) states.add(name);
    };
    fill(then ?? []);
    temporary.onUndo(() => fill(present));
  }
  for (const [target, hadShadow] of past.changed('hasShadow')) {
    const host = target as Element;
    const root = scopes.shadowOf(host);
    if (hadShadow || !root || !host.isConnected) continue;
    // A shadow root cannot be removed, but with a `<slot>` for each name it shows all the host's children.
    for (const name of new Set(['', ...Array.from(host.children, (child) => child.slot)])) {
      const slot = root.appendChild(Object.assign(host.ownerDocument.createElement('slot'), { name }));
      temporary.onUndo(() => slot.remove());
    }
  }
}
