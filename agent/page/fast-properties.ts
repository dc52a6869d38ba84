/**
 * Replacing a data property with an accessor puts the whole object in V8's dictionary mode, which slows the framework
 * that owns it. A `for…in` over an object that inherits from it makes V8 optimise it as a prototype, which restores
 * fast properties and changes nothing that code can see.
 */
export function restoreFastProperties(object: object): void {
  for (const _ in Object.create(object)) break;
}
