/** What a plain assignment would have done, had no accessor been in the way. */
export function assign(target: object, name: string, value: unknown): void {
  Reflect.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

export interface Trap {
  /** Called after the assignment has taken effect. `setter` is the function that the assigning code ran into. */
  set?: (target: object, value: unknown, setter: (value: unknown) => void) => void;
  /** Called before the read, which then finds whatever own property this has defined. */
  get?: (target: object) => void;
}

/**
 * Puts an accessor on `prototype`, to see the use of a property that objects inheriting from it do not have yet.
 * Returns the function that removes the accessor.
 */
export function trap(prototype: object, name: string, { get, set }: Trap): () => void {
  if (Object.hasOwn(prototype, name)) return () => {};
  function write(this: object, value: unknown): void {
    assign(Object(this), name, value);
    set?.(this, value, write);
  }
  function read(this: object): unknown {
    get?.(this);
    // hoist-non-react-statics copies this very accessor from Function.prototype to the components that it wraps.
    const own = Object.getOwnPropertyDescriptor(this, name);
    return own && own.get !== read ? Reflect.get(this, name) : undefined;
  }
  Reflect.defineProperty(prototype, name, { configurable: true, ...(get && { get: read }), set: write });
  return () => {
    if (Object.getOwnPropertyDescriptor(prototype, name)?.set === write) Reflect.deleteProperty(prototype, name);
  };
}

/** Tells of each call to `Symbol.for`, before it returns. Returns the function that stops it. */
export function watchSymbols(listener: (key: string, symbol: symbol) => void): () => void {
  const { for: original } = Symbol;
  const { for: wrapper } = {
    for(this: void, key: string): symbol {
      const symbol = original(key);
      listener(key, symbol);
      return symbol;
    },
  };
  Symbol.for = wrapper;
  return () => {
    if (Symbol.for === wrapper) Symbol.for = original;
  };
}
