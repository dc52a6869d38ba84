import { Edits, type Format } from './reader.ts';

const FIRST_SEPARATOR = /^\uFEFF?[^\n,;\t]{0,66}([,;\t])/;
const HEADING = /^[\p{L}\d_ .()/#-]{0,64}$/u;

/** CSV and its kin with tabs or semicolons. A value is named by its column, or in two columns by its row. */
export const table: Format = (text, reader) => {
  const separator = text.includes('\n') ? FIRST_SEPARATOR.exec(text)?.[1] : undefined;
  if (!separator) return text;
  const cells = new RegExp(`\uFEFF?(?:"([^"]*(?:""[^"]*)*)"|([^${separator}\r\n]*))(${separator}|\r?\n|$)`, 'gy');
  const edits = new Edits(text);
  const headings: string[] = [];
  let [row, column, first] = [0, 0, ''];
  for (const { 0: cell, 1: quoted, 2: bare = '', 3: end = '', index } of text.matchAll(cells)) {
    const value = quoted?.replaceAll('""', '"') ?? bare.trim();
    if (row === 0) {
      if (!HEADING.test(value)) return text;
      headings.push(value);
    } else {
      const alias = headings.length === 2 && column === 1 ? first : undefined;
      const masked =
        reader.named(value, { name: headings[column] ?? '', outer: '', alias }) ??
        (value.includes('"') ? reader.inner(value) : value);
      const written = quoted === undefined ? masked : `"${masked.replaceAll('"', '""')}"`;
      if (masked !== value) edits.put(index, index + cell.length - end.length, written);
    }
    if (column === 0) first = value;
    [row, column] = end === separator ? [row, column + 1] : [row + 1, 0];
  }
  return edits.toString();
};
