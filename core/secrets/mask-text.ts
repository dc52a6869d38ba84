import { maskAddresses, type MaskFound } from './addresses.ts';
import { replaceJsonValues } from './formats/json.ts';
import { lines } from './formats/lines.ts';
import { literals } from './formats/literals.ts';
import { markup } from './formats/markup.ts';
import { multipart } from './formats/multipart.ts';
import { parameters } from './formats/parameters.ts';
import type { Format, Reader } from './formats/reader.ts';
import { table } from './formats/table.ts';
import { replaceShapedSecrets } from './secret-shapes.ts';

/** Those whose values may hold spaces come first, so that a passphrase is not masked by its first word only. */
const FORMATS: readonly Format[] = [multipart, markup, table, lines, literals, parameters];
/** How many times over a text is decoded: JSON in a URL in JSON, and so on. */
const MAX_ENCODINGS = 6;
/** A text with none of these has no names and no addresses. */
const SYNTAX = /[:=/"<\n]/;
const MIN_SHAPED = 14;
const HAS_JSON = /"\s?:|\["|\\["n]/;
const BASE64 = /(?<![\w+/-])(?:base64-)?([\w+/-]{16,}={0,2})/g;
const SCHEME = /\b(Bearer|Basic) (?=[\w.~+/-]{0,64}[\d=])([\w.~+/-]{8,}=*)/g;

/** Decides what is secret, and what stands in its place. */
export interface Judge extends Omit<Reader, 'inner'> {
  /** For a text that is secret whatever its name. */
  readonly found: MaskFound;
}

/** The text that a run of base64 encodes, if it encodes text. */
function textIn(run: string): string | undefined {
  const decode = (part: string): string => atob(part.replaceAll('-', '+').replaceAll('_', '/'));
  if (!/^[\t\n\r\x20-\x7e]+$/.test(decode(run.slice(0, 8)))) return undefined;
  const digits = run.replaceAll('=', '');
  return decode(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

/** Masks the secrets in a text of any format, also in what is encoded inside it. */
export function maskInText(text: string, judge: Judge, encodings = MAX_ENCODINGS): string {
  const hasSyntax = SYNTAX.test(text);
  if (encodings === 0 || (!hasSyntax && text.length < MIN_SHAPED)) return text;
  const reader: Reader = {
    minds: judge.minds,
    named: judge.named,
    inner: (part) => maskInText(part, judge, encodings - 1),
  };
  if (HAS_JSON.test(text))
    text = replaceJsonValues(text, (value, place) => {
      const names = place.isNumberInList ? { name: '', outer: '', above: place.above } : place;
      return judge.named(value, names) ?? reader.inner(value);
    });
  text = replaceShapedSecrets(text, judge.found);
  if (hasSyntax)
    text = maskAddresses(
      FORMATS.reduce((rest, format) => format(rest, reader), text),
      judge.found,
    );
  return text
    .replace(SCHEME, (_, scheme: string, token: string) => `${scheme} ${judge.found(token, `a ${scheme} token`)}`)
    .replace(BASE64, (whole, run: string) => {
      const decoded = textIn(run);
      if (decoded === undefined || reader.inner(decoded) === decoded) return whole;
      return whole.slice(0, -run.length) + judge.found(run, 'text in base64');
    });
}
