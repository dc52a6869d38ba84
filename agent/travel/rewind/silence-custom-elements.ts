import type { Realm } from '../../journal/scopes.ts';
import { patchMembers } from '../../page/patch.ts';

const CALLBACKS = 'connected disconnected connectedMove adopted attributeChanged formAssociated formDisabled'
  .split(' ')
  .map((name) => `${name}Callback`);

/**
 * Keeps custom elements from hearing of what travel does to them. The registry reads a class's callbacks once, in
 * `define`, so the class is changed only for that call.
 */
export function silenceCustomElements({ CustomElementRegistry }: Realm, isSilent: () => boolean): void {
  patchMembers(CustomElementRegistry.prototype, 'define', (proceed, _, args) => {
    const prototype: unknown = (args[1] as { prototype?: unknown } | null | undefined)?.prototype;
    if (typeof prototype !== 'object' || !prototype) return proceed(args);
    const restores = CALLBACKS.map((name) => {
      const callback: unknown = Reflect.get(prototype, name);
      if (typeof callback !== 'function') return () => {};
      const own = Object.getOwnPropertyDescriptor(prototype, name);
      const value = new Proxy(callback, {
        apply: (target, element, given) => (isSilent() ? undefined : Reflect.apply(target, element, given)),
      });
      Reflect.defineProperty(prototype, name, { value, configurable: true, writable: true });
      return () => {
        if (Reflect.get(prototype, name) !== value) return;
        if (own) Reflect.defineProperty(prototype, name, own);
        else Reflect.deleteProperty(prototype, name);
      };
    });
    try {
      return proceed(args);
    } finally {
      for (const restore of restores) restore();
    }
  });
}
