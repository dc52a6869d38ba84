import type { Scope, Scopes } from '../../journal/scopes.ts';
import { lastSeen, sameData } from '../../journal/tracks.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

/** Gives each scope the adopted sheets of a step. */
export class ShownAdoptedSheets {
  readonly #past: Past;
  readonly #scopes: Scopes;
  readonly #lists = new Map<Scope, { present: CSSStyleSheet[]; shown: CSSStyleSheet[] }>();

  constructor(past: Past, scopes: Scopes) {
    this.#past = past;
    this.#scopes = scopes;
  }

  /** Before nodes move. What page code has added to a list shown, or taken from it, counts for the present. */
  absorb(): void {
    for (const [scope, lists] of this.#lists) {
      const now = [...scope.adoptedStyleSheets];
      const kept = lists.present.filter((sheet) => now.includes(sheet) || !lists.shown.includes(sheet));
      lists.present = [...kept, ...now.filter((sheet) => !lists.shown.includes(sheet) && !kept.includes(sheet))];
    }
  }

  /** Once nodes are in place: a shadow root loses its sheets when it moves to another document. */
  show(temporary: TemporaryChanges): void {
    const changed = [...this.#lists.keys(), ...(this.#past.changed('adopted').keys() as Iterable<Scope>)];
    for (const scope of this.#scopes.documents().length > 1 ? this.#scopes.list() : new Set(changed)) {
      const present = this.#lists.get(scope)?.present ?? lastSeen(scope, 'adopted') ?? [];
      const wanted = this.#past.valueOf(scope, 'adopted', present) ?? [];
      const own = temporary.sheetsIn(scope);
      try {
        if (!sameData([...scope.adoptedStyleSheets], [...wanted, ...own]))
          scope.adoptedStyleSheets = [...wanted, ...own];
      } catch {
        // The scope is hidden in another document than the one that made the sheets.
      }
      this.#lists.set(scope, { present, shown: scope.adoptedStyleSheets.filter((sheet) => !own.includes(sheet)) });
    }
  }
}
