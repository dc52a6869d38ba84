import { functionName, ownValue, readProperty, type Shape } from '../../../../core/value/shape.ts';
import type { Fiber } from '../internals.ts';
import { RefSlot } from '../ref-slot.ts';
import { StoreSlot } from '../store-slot.ts';
import type { Library } from './library.ts';

interface Box {
  name_: string;
  value_?: unknown;
}

interface Observer {
  reaction: { observing_?: Box[] } | null;
}

let isDescribed = false;

/** MobX's `observer` keeps its reaction in a `useRef`, which it calls just before `useSyncExternalStore`. */
function isMobxObserver(slot: unknown): boolean {
  return slot instanceof RefSlot && Object.hasOwn(Object(slot.ref?.current), 'stateVersion');
}

/** An observable's properties are getters, and its bookkeeping leads to every other observable. */
function describe(object: object, prototype: object | null): Shape | undefined {
  const label =
    prototype && prototype !== Object.prototype ? functionName(Object(ownValue(prototype, 'constructor'))) : '';
  if (ownValue(object, 'name_') && (ownValue(object, 'target_') ?? 'observers_' in object))
    return { type: 'opaque', label };
  const symbol = Object.getOwnPropertySymbols(object).find((it) => it.description === 'mobx administration');
  const inner = symbol && (ownValue(object, symbol) as { values_?: Map<string, Box> });
  if (!inner) return undefined;
  const data = ownValue(object, 'data_');
  if (data instanceof Set) return { type: 'set', label, children: [...data] };
  if (data instanceof Map) return { type: 'map', label, children: [...data].flatMap(([key, it]) => [key, it.value_]) };
  const keys = Object.keys(object);
  const children = keys.map((key) => {
    const box = inner.values_?.get(key);
    return box ? box.value_ : readProperty(object, key);
  });
  // The `$mobx` entry marks the object as a service rather than data, so that a replay makes no copy of it.
  return { type: 'object', label, keys: [...keys, '$mobx'], children: [...children, inner] };
}

/** MobX's snapshot only counts changes. The cell holds the properties that the view read instead. */
class MobxSlot extends StoreSlot {
  override label = { name: 'observed', named: true };

  override commit(fiber: Fiber): void {
    const { slots, renderer } = this.instance;
    if (!isDescribed) renderer.host.describe(describe);
    isDescribed = true;
    const { reaction } = (slots[slots.indexOf(this) - 1] as RefSlot).ref!.current as Observer;
    const observed: Record<string, unknown> = {};
    for (const box of reaction?.observing_ ?? []) if ('value_' in box) observed[box.name_] = box.value_;
    const before = Object(this.cell?.value) as typeof observed;
    const isSame = Object.keys({ ...before, ...observed }).every((key) => Object.is(before[key], observed[key]));
    // StrictMode disposes of the reaction between two renders.
    this.value = this.cell && !this.writes && (isSame || !reaction) ? before : observed;
    this.writes &&= this.writes.slice(-1);
    super.commit(fiber);
  }
}

export const mobx: Library = {
  standIns: { useSyncExternalStore: { recognises: isMobxObserver, type: MobxSlot, kind: 'store' } },
};
