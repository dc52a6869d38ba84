import { CELL_KINDS, EVENT_KINDS, KEY_KINDS, VIEW_KINDS } from '../history/model.ts';
import type { Pattern } from './pattern.ts';

/** Each field, with the line that suggestions show for it. */
export const FIELDS = {
  view: 'a view by name',
  under: 'below a view',
  env: 'a context, or name=value',
  reads: 'reads a context',
  provides: 'provides a context',
  state: 'a piece of state, or name>3',
  prop: 'a prop, or name=value',
  kind: 'a kind of event, view, context or state',
  is: 'changed, overridden or library',
} as const;
export type Field = keyof typeof FIELDS;

export const FLAGS = ['changed', 'overridden', 'library'] as const;
export type Flag = (typeof FLAGS)[number];

const SOURCES = ['default', 'document', 'override'];
const EVENT_TAGS = ['cleanup', 'task', 'timer', 'storage', 'caught'];
export const KINDS: readonly string[] = [
  ...new Set([...EVENT_KINDS, ...EVENT_TAGS, ...VIEW_KINDS, 'server', ...KEY_KINDS, ...SOURCES, ...CELL_KINDS]),
];

export type Comparison =
  | { readonly operator: '=' | '!='; readonly operand: Pattern }
  | { readonly operator: '<' | '<=' | '>' | '>='; readonly operand: number };

export interface ValueCondition {
  readonly field: 'env' | 'reads' | 'provides' | 'state' | 'prop';
  readonly name: Pattern;
  readonly comparison: Comparison | undefined;
}

export type Condition =
  /** `name` is a bare word. */
  | { readonly field: 'name' | 'view' | 'under'; readonly name: Pattern }
  | ValueCondition
  | { readonly field: 'kind'; readonly kinds: ReadonlySet<string> }
  | { readonly field: 'is'; readonly flag: Flag };

/** A term about a key of the environment. */
export function isKeyTerm(term: Condition): term is ValueCondition {
  return term.field === 'env' || term.field === 'reads' || term.field === 'provides';
}

export type Term = Condition & { readonly negated: boolean; readonly start: number; readonly end: number };

/** With no terms, it matches everything. */
export interface Filter {
  readonly text: string;
  readonly terms: readonly Term[];
}

/** Joins the tests for a filter's terms into one. */
export function allTerms<T>(filter: Filter, compile: (term: Term) => (item: T) => boolean): (item: T) => boolean {
  const tests = filter.terms.map((term) => {
    const holds = compile(term);
    return term.negated ? (item: T) => !holds(item) : holds;
  });
  return tests.length === 1 ? tests[0]! : (item) => tests.every((holds) => holds(item));
}
