import { type Picture, TEXT } from '../picture/format.ts';

const SHOWN_ATTRIBUTES = ['@placeholder', '@title', '@alt', '@aria-label'];
/** Where a message has a value or markup put in: `{count}`, `%{min}`, `%s`, `<b>`. */
const SLOT = /%?\{+[^{}]*\}+|<[^<>]*>|%[sd]/;

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^[ *]+|[ *.:!]{1,4}$/g, '');

function* textsOf({ nodes, changes }: Picture): Generator {
  // What a field holds is the user's, and a style sheet is not read.
  const unread = new Set(
    nodes.flatMap(({ name, children = [] }) => (name === 'style' || name === 'textarea' ? children : [])),
  );
  const isShown = (index: number, field: string): boolean =>
    field === 'text' ? nodes[index]!.name === TEXT && !unread.has(index) : SHOWN_ATTRIBUTES.includes(field);
  for (const [index, { values }] of nodes.entries())
    for (const field in values) if (isShown(index, field)) yield values[field];
  for (const { values } of changes)
    for (const { target, field, before } of values) if (isShown(target.ref, field)) yield before;
}

/**
 * What the page displayed at any step. That is the evidence that a text under a name such as `password` is a label or a
 * message, and no secret.
 */
export class Displayed {
  readonly #pictures: readonly Picture[];
  readonly #answers = new Map<string, boolean>();
  /** Read at the first doubt, which most recordings never raise. */
  #texts: { each: Set<string>; all: string } | undefined;

  constructor(pictures: readonly Picture[]) {
    this.#pictures = pictures;
  }

  /** A word must have stood alone, or after a label: "Welcome back" does not vouch for the password `Welcome`. */
  has(text: string): boolean {
    if (!this.#answers.has(text)) {
      const { each, all } = this.#read();
      const wanted = plain(text);
      const isShown = wanted.includes(' ')
        ? wanted.split(SLOT).every((part) => all.includes(plain(part)))
        : each.has(wanted) || all.includes(`: ${wanted}\n`);
      this.#answers.set(text, isShown);
    }
    return this.#answers.get(text)!;
  }

  /** Also as a part of a longer text. */
  mentions(text: string): boolean {
    return this.#read().all.includes(plain(text));
  }

  #read(): { each: Set<string>; all: string } {
    if (this.#texts) return this.#texts;
    const each = new Set<string>();
    for (const picture of this.#pictures)
      for (const text of textsOf(picture)) if (typeof text === 'string') each.add(plain(text));
    return (this.#texts = { each, all: `${[...each].join('\n')}\n` });
  }
}
