/** Reads a built-in property as the browser defines it, past our own traps and whatever the page has put over it. */
export function nativeGetter<T = unknown>(prototype: object, name: string): (owner: object) => T {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
  return (owner) => descriptor.get!.call(owner);
}
