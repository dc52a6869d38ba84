/** Calls `listener` when `key` is first assigned on an object that inherits from `prototype`. */
export function trapAssignment<T>(
  prototype: object,
  key: string,
  listener: (target: T, above: () => void) => void,
): void {
  if (Object.hasOwn(prototype, key)) return;
  function set(this: T & object, value?: unknown): void {
    Reflect.defineProperty(this, key, { value, configurable: true, enumerable: true, writable: true });
    listener(this, set);
  }
  Reflect.defineProperty(prototype, key, { configurable: true, set });
}
