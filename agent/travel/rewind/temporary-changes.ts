import type { Scope } from '../../journal/scopes.ts';
import { isDocument } from '../../page/nodes.ts';

/** The elements that are not as they were at the step shown, each with the reason. */
export type InexactElements = Map<Node, string>;

/**
 * The temporary changes (attributes, rules, properties) with which travel makes the page look like one step. Each is
 * made with its undo, and all are undone before the next step is shown.
 */
export class TemporaryChanges {
  readonly inexact: InexactElements = new Map();
  readonly #undos: (() => unknown)[] = [];
  readonly #ownSheets = new Map<Scope, CSSStyleSheet>();

  onUndo(undo: () => unknown): void {
    this.#undos.push(undo);
  }

  set<T extends object, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const before = target[key];
    if (before === value) return;
    target[key] = value;
    this.onUndo(() => (target[key] = before));
  }

  setAttribute(element: Element, name: string, value = ''): void {
    if (element.hasAttribute(name)) return;
    element.setAttribute(name, value);
    this.onUndo(() => element.removeAttribute(name));
  }

  /** Through a constructed sheet, which no Content Security Policy refuses. */
  addRule(scope: Scope, text: string): void {
    let sheet = this.#ownSheets.get(scope);
    if (!sheet) {
      const view = (isDocument(scope) ? scope : scope.ownerDocument).defaultView;
      if (!view) return;
      const made = (sheet = new view.CSSStyleSheet());
      this.#ownSheets.set(scope, made);
      scope.adoptedStyleSheets = [...scope.adoptedStyleSheets, made];
      this.onUndo(() => (scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((it) => it !== made)));
    }
    sheet.insertRule(text, sheet.cssRules.length);
  }

  sheetsIn(scope: Scope): CSSStyleSheet[] {
    return this.#ownSheets.has(scope) ? [this.#ownSheets.get(scope)!] : [];
  }

  /** In the order in which to run them. */
  takeUndos(): (() => unknown)[] {
    this.#ownSheets.clear();
    this.inexact.clear();
    return this.#undos.splice(0).reverse();
  }
}

/** A selector that finds this element and no other in its document, by position, so that it needs no attribute. */
export function pathTo(element: Element): string {
  const parent = element.parentElement;
  if (!parent) return isDocument(element.parentNode) ? ':root' : ':not(*)';
  return `${pathTo(parent)}>:nth-child(${Array.prototype.indexOf.call(parent.children, element) + 1})`;
}
