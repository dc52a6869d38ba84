import type { Format } from './reader.ts';

/** The outer name that a reader is given for a parameter. */
export const PARAMETERS = '(parameters)';

/** An apostrophe is not encoded, so one in the middle of a value does not end it. */
const PARAMETER =
  /(?<=^|[?&#;\s>])([\w.%[\]-]{1,64})=(?!')((?:\[masked \d+\]|[^\s&#;"'<>?]+|'+(?=[\w%])|(?<=%\w\w)')+)/g;

export function percentDecoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** `name=value` in a query, a fragment, an encoded form, a connection string or a log line. */
export const parameters: Format = (text, reader) => {
  if (!text.includes('=')) return text;
  return text.replace(PARAMETER, (whole, name: string, written: string) => {
    // A plus is a space in a form, and itself in base64.
    const isForm = written.includes('%') || !/\d/.test(written) || /^[\d+]+$/.test(written);
    const value = percentDecoded(isForm ? written.replaceAll('+', ' ') : written);
    const mask = reader.named(value, { name: percentDecoded(name), outer: PARAMETERS });
    if (mask !== undefined) return `${name}=${mask}`;
    const masked = value === written ? value : reader.inner(value);
    return masked === value ? whole : `${name}=${encodeURIComponent(masked.replace(/\p{Cs}/gu, '\uFFFD'))}`;
  });
};
