import type { Format } from './reader.ts';

const PART = /(form-data; *name="?([^"\r\n;]*).{0,512}(?:\r?\n.{1,512}){0,8}\r?\n\r?\n)([^]*?)(?=\r?\n--|$)/gi;

/** The fields of `multipart/form-data`. */
export const multipart: Format = (text, reader) =>
  text.includes('form-data;')
    ? text.replace(
        PART,
        (_, head: string, name: string, value: string) => head + (reader.named(value, { name, outer: '' }) ?? value),
      )
    : text;
