import { expectArray, expectInteger, expectString, malformed } from './expect.ts';

// The stacks of a page's elements differ in a line or two, and would be two thirds of its first message.

/** Numbers the lines of stacks, and sends each once. */
export class StackLineWriter {
  readonly #ids = new Map<string, number>();
  readonly #unsent: string[] = [];

  write(stack: string): number[] {
    return stack.split('\n').map((line) => {
      const known = this.#ids.get(line);
      if (known !== undefined) return known;
      this.#unsent.push(line);
      return this.#ids.set(line, this.#ids.size).size - 1;
    });
  }

  take(): string[] {
    return this.#unsent.splice(0);
  }
}

export class StackLineReader {
  readonly #lines: string[] = [];

  add(wire: unknown): void {
    for (const line of expectArray(wire, 'lines')) this.#lines.push(expectString(line, 'a line'));
  }

  read(ids: readonly unknown[]): string {
    return ids.map((id) => this.#lines[expectInteger(id, 'a line')] ?? malformed('a line is missing')).join('\n');
  }
}
