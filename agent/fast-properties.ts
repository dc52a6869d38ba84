/**
 * Putting an accessor in place of a value makes V8 keep the whole object as a hash table, which slows the framework
 * that owns it. Listing the keys of an heir turns it back, and changes nothing that code can see.
 */
export function restoreFastProperties(object: object): void {
  for (const _ in Object.create(object)) break;
}
