export interface Member {
  readonly id: number;
  /** The member's index in its roster's array. */
  position: number;
}

/** A set in order of arrival. Views and cells come and go by the thousand, and a hash table made that slow. */
export class Roster<T extends Member> {
  #members: (T | undefined)[] = [];
  #vacancies = 0;
  /** Built on first use: the page records without ever asking by id. */
  #byId: Map<number, T> | undefined;

  add(member: T): void {
    if (this.#vacancies * 2 > this.#members.length) this.#compact();
    member.position = this.#members.push(member) - 1;
    this.#byId?.set(member.id, member);
  }

  delete(member: T): void {
    if (this.#members[member.position] !== member) return;
    this.#members[member.position] = undefined;
    this.#vacancies++;
    this.#byId?.delete(member.id);
  }

  get(id: number): T | undefined {
    return (this.#byId ??= new Map(this.list().map((member) => [member.id, member]))).get(id);
  }

  list(): T[] {
    return this.#members.filter((member) => member !== undefined);
  }

  /** Call it when members have taken other ids. */
  reindex(): void {
    this.#byId = undefined;
  }

  #compact(): void {
    this.#members = this.list();
    this.#vacancies = 0;
    this.#members.forEach((member, position) => (member!.position = position));
  }
}
