/** A set that can be listed, and keeps nothing alive. */
export class WeakList<T extends object> {
  readonly #references = new Set<WeakRef<T>>();
  readonly #members = new WeakSet<T>();
  #sizeToPrune = 64;

  /** Returns whether it is new. */
  add(member: T): boolean {
    if (this.#members.has(member)) return false;
    this.#members.add(member);
    this.#references.add(new WeakRef(member));
    if (this.#references.size > this.#sizeToPrune) this.#sizeToPrune = 2 * this.list().length + 64;
    return true;
  }

  has(member: T): boolean {
    return this.#members.has(member);
  }

  list(): T[] {
    const members: T[] = [];
    if (this.#references.size === 0) return members;
    for (const reference of this.#references) {
      const member = reference.deref();
      if (member) members.push(member);
      else this.#references.delete(reference);
    }
    return members;
  }
}
