import type { Site } from '../history/model.ts';
import type { Value } from '../value/snapshot.ts';
import { expectArray, expectInteger, expectNumber, expectObject, expectOneOf, expectString } from './expect.ts';
import type { LabelWriter, WireLabel } from './terse-rows.ts';

// How one field of a record is written as JSON and read back.

export interface Writer {
  value(value: Value): unknown;
  site(site: Site): number;
  /** Set if records may be written as rows. */
  readonly labels?: LabelWriter | undefined;
}

export interface Reader {
  value(wire: unknown): Value;
  site(wire: unknown): Site;
  /** Set if records may come as rows. */
  readonly labels?: readonly WireLabel[] | undefined;
}

export interface Field<T> {
  /** Undefined leaves the field out. */
  write(value: T, writer: Writer): unknown;
  read(wire: unknown, reader: Reader, what: string): T;
}

export function plain<T>(check: (wire: unknown, what: string) => T, omitted?: T): Field<T> {
  return {
    write: (value) => (value === omitted ? undefined : value),
    read: (wire, _, what) => (wire === undefined && omitted !== undefined ? omitted : check(wire, what)),
  };
}

export function optional<T>(field: Field<T>): Field<T | undefined> {
  return {
    write: (value, writer) => (value === undefined ? undefined : field.write(value, writer)),
    read: (wire, reader, what) => (wire === undefined ? undefined : field.read(wire, reader, what)),
  };
}

const EMPTY: readonly never[] = [];

export function list<T>(field: Field<T>): Field<readonly T[]> {
  return {
    write: (items, writer) => (items.length > 0 ? items.map((item) => field.write(item, writer)) : undefined),
    read: (wire, reader, what) =>
      wire === undefined ? EMPTY : expectArray(wire, what).map((item) => field.read(item, reader, what)),
  };
}

export function record<T>(name: string, fields: { [K in keyof Required<Omit<T, 'original'>>]: Field<T[K]> }): Field<T> {
  const entries = Object.entries<Field<unknown>>(fields).map(([key, field]) => ({
    key,
    field,
    what: `${name}'s ${key}`,
  }));
  return {
    write(value, writer) {
      const wire: Record<string, unknown> = {};
      for (const { key, field } of entries) {
        const written = field.write((value as Record<string, unknown>)[key], writer);
        if (written !== undefined) wire[key] = written;
      }
      return wire;
    },
    read(wire, reader) {
      const source = expectObject(wire, name);
      const value: Record<string, unknown> = {};
      for (const { key, field, what } of entries) value[key] = field.read(source[key], reader, what);
      return value as T;
    },
  };
}

export const oneOf = <T>(choices: readonly T[], omitted?: T): Field<T> =>
  plain((wire, what) => expectOneOf(wire, choices, what), omitted);
export const integer = plain(expectInteger);
export const count = plain(expectInteger, 0);
export const number = plain(expectNumber);
export const string = plain(expectString);
export const flag = optional(oneOf([true, false]));
export const value = optional<Value>({
  write: (it, writer) => writer.value(it),
  read: (wire, reader) => reader.value(wire),
});
export const site = optional<Site>({
  write: (it, writer) => writer.site(it),
  read: (wire, reader) => reader.site(wire),
});
export const text = plain(expectString, '');
