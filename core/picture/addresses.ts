// Maps a URL in markup or CSS to another. Saving a picture maps it to an asset's name, and showing one maps that name
// to the asset's contents.

export type Readdress = (address: string) => string;

const ASSET = /^asset:(\d+)(#.*)?$/s;
/**
 * Matches `url(…)`. Comments and strings are matched first, so that a `url(` inside them is skipped. An unclosed one
 * ends with the text.
 */
const CSS_ADDRESS =
  /\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|\burl\(\s*(?:"([^"\\]*(?:\\[^][^"\\]*)*)"?|'([^'\\]*(?:\\[^][^'\\]*)*)'?|([^)\s\\]*(?:\\[^][^)\s\\]*)*))\s*\)?/gi;
const CSS_ESCAPE = /\\(?:([\da-f]{1,6})\s?|\n|([^]))/gi;
/** One candidate of a `srcset`. Its URL may contain commas, as a `data:` URL does, but cannot end in one. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(,|\s[^,]*|$)/g;

export function assetName(index: number, fragment = ''): string {
  return `asset:${index}${fragment}`;
}

export function parseAssetName(address: string): { index: number; fragment: string } | undefined {
  const match = ASSET.exec(address);
  return match ? { index: Number(match[1]), fragment: match[2] ?? '' } : undefined;
}

/** Rewrites each `url(…)`, except `url(#id)`, which refers to an element of the page. */
export function readdressCss(css: string, readdress: Readdress): string {
  if (!/url\(/i.test(css)) return css;
  return css.replace(CSS_ADDRESS, (all, double?: string, single?: string, bare?: string, ...rest: unknown[]) => {
    const written = double ?? single ?? bare;
    const at = rest[0] as number;
    const isNamespace = (): boolean => /@namespace\s+(\S+\s+)?$/.test(css.slice(Math.max(0, at - 60), at));
    if (!written || written.startsWith('#') || isNamespace()) return all;
    return `url("${readdress(unescapeCss(written)).replaceAll(/["\\\n]/g, encodeURIComponent)}")`;
  });
}

function unescapeCss(text: string): string {
  return text.replace(CSS_ESCAPE, (_, hex?: string, letter?: string) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : (letter ?? ''),
  );
}

/** A candidate whose new address is empty is dropped. */
export function readdressSrcset(srcset: string, readdress: Readdress): string {
  return [...srcset.matchAll(CANDIDATE)]
    .map(([, address, descriptor]) => [readdress(address!), descriptor!.replace(',', '').trim()])
    .filter(([address]) => address)
    .map((parts) => parts.join(' ').trim())
    .join(', ');
}

/** Whether this attribute of this element holds the address of an image. */
export function namesImage(element: string, attribute: string): boolean {
  if (attribute === 'src') return element === 'img' || element === 'input';
  if (attribute === 'href') return element === 'image' || element === 'feImage' || element === 'use';
  return attribute === 'poster' || attribute === 'background';
}

/** The name in a field such as `@href http://www.w3.org/1999/xlink`. */
export function attributeName(field: string): string {
  const end = field.indexOf(' ', 1);
  return field.slice(1, end < 0 ? undefined : end);
}
