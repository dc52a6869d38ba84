import { Edits, type Format, type Names, type Reader } from './reader.ts';

const TAG = /<(\/?)([a-z][\w:.-]*)(\s[^<>]*|\/)?>|<!\[CDATA\[([^]*?)(?:\]\]>|$)|<|$/gi;
const ATTRIBUTE = /(?<=\s)([\w:.-]+)(\s*=\s*)("[^"]*"|'[^']*'|[^\s"']+)/g;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;
/** Elements that name the value after them, as in a property list or in XML-RPC. */
const LABEL = /^(key|name)$/i;
const LABELLED = /^(value|string)$/i;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MAX_DEPTH = 100;

function decode(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,4}|x[\da-f]{1,4}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name]! : String.fromCharCode(Number(`0${code}`)),
  );
}

const encode = (text: string): string => text.replace(/[&<>"']/g, (it) => `&#${it.charCodeAt(0)};`);
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
const unquoted = (value: string): string => (/^["']/.test(value) ? value.slice(1, -1) : value);

function replaceEscaped(written: string, names: Names, reader: Reader): string | undefined {
  const value = decode(written);
  const mask = reader.named(value, names);
  if (mask !== undefined || value === written) return mask;
  const masked = reader.inner(value);
  return masked === value ? undefined : encode(masked);
}

/** What the attributes call the element's value: `<input name="csrf" value>`, `<entry key="password">`. */
function aliasIn(attributes: string): string | undefined {
  const values = new Map(Array.from(attributes.matchAll(ATTRIBUTE), (it) => [it[1]!.toLowerCase(), unquoted(it[3]!)]));
  return values.get('type') === 'password' ? 'password' : (values.get('name') ?? values.get('key'));
}

/** XML and HTML: the text of elements, and attributes. */
export const markup: Format = (text, reader) => {
  if (!/<[a-z]/i.test(text)) return text;
  const edits = new Edits(text);
  const above: { name: string; alias: string | undefined }[] = [];
  let label: string | undefined;
  let at = 0;
  const putContent = (start: number, written: string, isEscaped: boolean): void => {
    const [value, element] = [written.trim(), above.at(-1)];
    if (!value || !element) return;
    const { name } = element;
    const alias = element.alias ?? (LABELLED.test(name) ? label : undefined);
    const names = { name, outer: above.at(-2)?.name ?? '', above, alias };
    const from = start + written.indexOf(value);
    edits.put(from, from + value.length, isEscaped ? replaceEscaped(value, names, reader) : reader.named(value, names));
    label = LABEL.test(name) ? value : undefined;
  };
  for (const { 0: whole, 1: closes, 2: tag, 3: attributes = '', 4: data, index } of text.matchAll(TAG)) {
    putContent(at, text.slice(at, index), true);
    at = index + whole.length;
    if (data) putContent(index + '<![CDATA['.length, data, false);
    if (!tag) continue;
    const name = localName(tag);
    if (closes) {
      // HTML leaves some elements open.
      const opened = above.findLastIndex((it) => it.name === name);
      if (opened >= 0) above.length = opened;
      continue;
    }
    const alias = /name|key|password/i.test(attributes) ? aliasIn(attributes) : undefined;
    above.push({ name, alias });
    const masked = attributes.replace(ATTRIBUTE, (all, key: string, equals: string, value: string) => {
      const names = {
        name: localName(key),
        outer: name,
        above,
        alias: /^(value|content)$/i.test(key) ? alias : undefined,
      };
      const replacement = replaceEscaped(unquoted(value), names, reader);
      const quote = value.startsWith("'") ? "'" : '"';
      return replacement === undefined ? all : key + equals + quote + replacement + quote;
    });
    if (masked !== attributes) edits.put(at - 1 - attributes.length, at - 1, masked);
    if (attributes.endsWith('/') || VOID.test(tag)) above.pop();
    if (above.length > MAX_DEPTH) above.shift();
  }
  return edits.toString();
};
