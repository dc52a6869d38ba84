import { writtenName } from '../environment/owners.ts';
import { isState, type Provision } from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import { isFolded } from '../outline/outline.ts';
import type { Tree } from '../history/tree.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { isWholeName } from './pattern.ts';
import { someProp, someState } from './scope.ts';
import { FIELDS, FLAGS, KINDS } from './terms.ts';

const MAX_SUGGESTIONS = 12;
const MAX_LABEL = 60;
const TERM = /(?:"(?:[^"\\]|\\.)*"?|[^\s"])+/gs;
const PARTS = /^(-?)(?:([a-z]+):(?:("[^"]*"|[^=!<>]*)(!?=))?)?(.*)$/is;

export interface Suggestion {
  /** The whole term, as the list shows it. */
  readonly label: string;
  readonly detail: string;
  /** The filter once the suggestion is accepted, and where the caret goes. */
  readonly text: string;
  readonly caret: number;
}

/** A name or value as it must be typed. */
export function quoteForFilter(text: string): string {
  return /^[^\s"'/=<>!:-][^\s"=<>!:]*$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function forEachNamedValue(tree: Tree, field: string, visit: (name: string, value: Value) => void): void {
  const visitAll = (name: string, value: Value): boolean => (visit(name, value), false);
  if (field === 'prop') return tree.views.forEach((view) => someProp(view, visitAll));
  if (field === 'state') {
    for (const cell of tree.cells.values()) if (isState(cell)) someState(nameOf(cell), cell.value, visitAll);
    return;
  }
  const visitProvision = ({ key, value }: Provision): void => {
    if (tree.keys.has(key)) visit(nameOf(tree.keys.get(key)!), value);
  };
  for (const view of tree.views.values()) {
    view.provides.forEach(visitProvision);
    if (field !== 'provides') view.overrides.forEach(visitProvision);
  }
  if (field !== 'provides') for (const key of tree.keys.values()) visit(nameOf(key), key.value);
}

function candidates(tree: Tree, field: string, name: string | undefined): Iterable<string> {
  if (field === 'kind') return KINDS;
  if (field === 'is') return FLAGS;
  const found = new Set<string>();
  if (field === 'view' || field === 'under') {
    for (const view of tree.views.values())
      if (!isFolded(tree, view)) found.add(viewName(tree, view)).add(writtenName(tree, view));
  } else if (Object.hasOwn(FIELDS, field)) {
    forEachNamedValue(tree, field, (own, value) => {
      if (name === undefined) found.add(own);
      else if (own.toLowerCase() === name && !isSnapshot(value)) found.add(String(value));
    });
  }
  return found;
}

/**
 * Ways to complete the term at the caret: fields, then the names and values in `tree`. A plain word or a finished term
 * gets no names, since the list would cover the rows that it has found. `known` keeps what was read from the tree, for
 * the next key press.
 */
export function suggest(text: string, caret: number, tree: Tree, known = new Map<string, string[]>()): Suggestion[] {
  const term = [...text.matchAll(TERM)].find(({ index, 0: whole }) => index <= caret && caret <= index + whole.length);
  const start = term?.index ?? caret;
  const after = text.slice(start + (term?.[0].length ?? 0));
  const [, sign = '', field = '', name, operator = '', rest = ''] = PARTS.exec(text.slice(start, caret))!;
  const unquote = (word: string): string => word.replaceAll('"', '').toLowerCase();
  const typed = unquote(rest);
  const lead = sign + (field && `${field.toLowerCase()}:`) + (name ?? '') + operator;
  const offer = (label: string, detail: string): Suggestion => {
    const before = text.slice(0, start) + label;
    return { label, detail, text: before + after, caret: before.length };
  };

  const fields = field ? [] : Object.entries(FIELDS).filter(([it]) => it.startsWith(typed));
  const isOrdering = !operator && /^[^"]*[<>]/.test(rest);
  if (!isOrdering && !known.has(lead))
    known.set(lead, [...candidates(tree, field.toLowerCase(), name && unquote(name))]);
  const words = isOrdering ? [] : known.get(lead)!;
  if (typed && words.some((word) => isWholeName(typed, word))) return [];
  const position = (word: string): number => word.toLowerCase().indexOf(typed);
  const completions = words
    .filter((word) => word.length <= MAX_LABEL && position(word) >= 0)
    .sort((a, b) => Math.sign(position(a)) - Math.sign(position(b)));
  return [
    ...fields.map(([it, detail]) => offer(`${sign}${it}:`, detail)),
    ...completions.slice(0, MAX_SUGGESTIONS).map((word) => offer(lead + quoteForFilter(word), '')),
  ].slice(0, MAX_SUGGESTIONS);
}
