import {
  type Capture,
  CAPTURE_SOURCES,
  type Change,
  type Changes,
  type Checkpoint,
  type Closure,
  type Ending,
  KEY_KINDS,
  type KeyRecord,
  type Origin,
  OUTCOMES,
  type Site,
  type Step,
} from '../history/model.ts';
import { expectInteger } from './expect.ts';
import {
  count,
  type Field,
  flag,
  integer,
  list,
  number,
  oneOf,
  optional,
  record,
  site,
  string,
  text,
  value,
} from './fields.ts';
import { TERSE_CELL, TERSE_EVENT, TERSE_VIEW } from './terse-rows.ts';

// How each record is written as JSON and read back. Messages and recording files share this form: a field may be
// added, with a default, but never renamed or removed.

/** A changed record is written whole, a removed one as its id. */
function changes<T extends { id: number }>(field: Field<T>): Field<readonly Change<T>[]> {
  return list<Change<T>>({
    write: ({ id, after }, writer) => (after ? field.write(after, writer) : id),
    read(wire, reader, what) {
      const after = typeof wire === 'number' ? undefined : field.read(wire, reader, what);
      return { id: after?.id ?? expectInteger(wire, what), before: undefined, after };
    },
  });
}

const changedRecords = {
  views: changes(TERSE_VIEW),
  cells: changes(TERSE_CELL),
  keys: changes(
    record<KeyRecord>('a key', { id: integer, kind: oneOf(KEY_KINDS), name: text, named: flag, site, value }),
  ),
};

const ending = record<Ending>('an ending', {
  event: integer,
  outcome: oneOf(OUTCOMES),
  duration: number,
  status: optional(string),
});

const closure = record<Closure>('a closure', {
  id: string,
  unlisted: list(
    record<Capture>('a capture', { name: string, from: oneOf(CAPTURE_SOURCES), source: text, path: list(string) }),
  ),
  runs: optional(oneOf(['async', 'timer'] as const)),
});

export const SITE = record<Site>('a site', {
  stack: optional(string),
  code: optional(string),
  origin: optional(
    record<Origin>('an origin', {
      url: string,
      path: optional(string),
      line: integer,
      column: integer,
      library: oneOf([true, false], false),
      variable: optional(string),
      hook: optional(string),
      tag: optional(string),
      hasRival: flag,
      within: optional(string),
      component: optional(string),
      dependencies: optional(list(string)),
      fields: optional(list(record<{ key: string; variable: string }>('a field', { key: string, variable: string }))),
      closure: optional(closure),
      takesValue: flag,
    }),
  ),
});

/** What one message or one file says of a history. */
export interface Batch {
  checkpoint?: Checkpoint | undefined;
  steps: readonly Step[];
  /** The steps up to this one have been thinned, even those that were sent whole. */
  thinnedTo?: number | undefined;
  /** "What if" changes on top of the step shown. They are never part of the history. */
  overlay?: Changes | undefined;
}

export const CHECKPOINT = record<Checkpoint>('the checkpoint', { number: count, ...changedRecords });

export const STEP = record<Step>('a step', {
  number: integer,
  time: number,
  ...changedRecords,
  events: list(TERSE_EVENT),
  endings: list(ending),
  dropped: optional(integer),
});

export const BATCH = record<Batch>('the history', {
  checkpoint: optional(CHECKPOINT),
  steps: list(STEP),
  thinnedTo: optional(integer),
  overlay: optional(record<Changes>('the overlay', changedRecords)),
});
