import { isOwnUi } from '../page/own-ui.ts';
import type { PageWatch } from './page-watch.ts';
import type { Realm } from './scopes.ts';
import { trackOf } from './tracks.ts';

const stateSets = new WeakMap<Element, Set<string>>();

export function statesOf(element: Element): Set<string> | undefined {
  return stateSets.get(element);
}

/** Finds each shadow root as it is made, or, if the parser made it, before any code can change it. */
export function watchShadowRoots(watch: PageWatch, { Element, ElementInternals }: Realm): void {
  const add = (root: unknown): boolean =>
    root !== null && !isOwnUi((root as ShadowRoot).host) && watch.scopes.add(root as ShadowRoot);
  watch.trap(Element.prototype, 'get shadowRoot', { isRead: true, after: (_, __, root) => add(root) });
  watch.trap(ElementInternals.prototype, 'get shadowRoot', { isRead: true, after: (_, __, root) => add(root) });
  watch.trap(Element.prototype, 'attachShadow', {
    after(host, _, root) {
      if (!add(root) || !host.isConnected || !watch.scopes.has(host.ownerDocument)) return;
      // Until now the host showed its own children.
      trackOf(host, 'hasShadow').value = false;
      watch.journal.set(host, 'hasShadow', true);
    },
  });
}

/** Finds the open declarative shadow roots that no code has asked for yet. */
export function findDeclaredRoots(scope: ParentNode): void {
  // The trapped getter does the adding.
  for (const element of scope.querySelectorAll('*')) if (element.shadowRoot) findDeclaredRoots(element.shadowRoot);
}

/** Notes the `:state()`s of custom elements. */
export function watchCustomStates(watch: PageWatch, realm: Realm): void {
  const owners = new WeakMap<object, Element>();
  watch.trap(realm.HTMLElement.prototype, 'attachInternals', {
    isRead: true,
    after(element, _, internals) {
      const { states } = internals as { states?: Set<string> };
      if (!states) return;
      owners.set(states, element);
      stateSets.set(element, states);
    },
  });
  const { CustomStateSet } = realm as { CustomStateSet?: { prototype: object } };
  watch.trap(CustomStateSet?.prototype, 'add, delete, clear', {
    after: (states) =>
      owners.has(states) && watch.journal.set(owners.get(states)!, 'states', [...(states as Set<string>)]),
  });
}
