import { attributeName, namesImage, readdressCss, readdressSrcset } from '../../core/picture/addresses.ts';
import { NAMESPACES, type SavedNode } from '../../core/picture/format.ts';
import { DISARMED, OWN, shownMedia } from '../../core/picture/shown-css.ts';
import { type AssetAddresses, NOWHERE } from './asset-addresses.ts';

// Every element and attribute of a picture is made here. The frame's sandbox stops scripts and its Content Security
// Policy stops requests, but neither stops a `preconnect` link, an iframe's `src` or a `meta` refresh from opening a
// connection.

/** Elements that could load or run something, each with an inert one that takes the same room. */
const SUBSTITUTES = new Map([
  ...['script', 'noscript', 'base', 'frame', 'frameset', 'title', 'track'].map((it) => [it, 'template'] as const),
  ...['object', 'embed', 'applet', 'portal', 'fencedframe', 'webview', 'model'].map((it) => [it, 'canvas'] as const),
  ['link', 'style'],
]);
const DROPPED =
  /^(on|data-strata-|(src|srcdoc|data|ping|formaction|http-equiv|is|nonce|attributionsrc|manifest|lowsrc|longdesc|loading|crossorigin|autoplay|sandbox|allow|csp|credentialless|base|browsingtopics)$)/;
/** The only attributes that an iframe keeps, since any other might load or permit something. */
const OF_FRAME =
  /^(class|id|style|width|height|hidden|slot|part|frameborder|scrolling|marginwidth|marginheight|title)$/;
const NAME = /^[a-z_][\w.-]*$/i;

export interface Setting {
  readonly assets: AssetAddresses;
  readonly media: ReadonlyMap<string, string>;
}

/**
 * The element's name in lower case. An unusual one becomes `span`, since it might turn into another element once parsed
 * or created.
 */
export function plainName({ name }: Pick<SavedNode, 'name'>): string {
  return NAME.test(name) ? name.toLowerCase() : 'span';
}

export function createSafeElement(owner: Document, node: Pick<SavedNode, 'name' | 'namespace'>): Element {
  const name = plainName(node);
  if (!node.namespace) return owner.createElement(SUBSTITUTES.get(name) ?? name);
  // SVG names are case-sensitive, as in `clipPath`, so the recorded spelling is used.
  const foreign = name === 'script' ? 'metadata' : NAME.test(node.name) ? node.name : 'g';
  return owner.createElementNS(NAMESPACES[node.namespace], foreign);
}

export function safeAttributes(
  node: Pick<SavedNode, 'name' | 'namespace'>,
  values: Iterable<[field: string, value: unknown]>,
  { assets, media }: Setting,
): Map<string, string> {
  const element = plainName(node);
  const safe = new Map<string, string>();
  if (element === 'link' || SUBSTITUTES.get(element) === 'template') return safe;
  for (const [field, value] of values) {
    if (!field.startsWith('@') || typeof value !== 'string') continue;
    const written = attributeName(field);
    const name = written.toLowerCase();
    if (!NAME.test(name) || (element === 'iframe' && !OF_FRAME.test(name))) continue;
    if (DISARMED.has(name)) safe.set(OWN + name, value);

    if (namesImage(node.name, name))
      safe.set(name, value.startsWith('#') && node.namespace ? value : assets.readdress(value));
    else if (name === 'srcset') safe.set(name, readdressSrcset(value, assets.readdress));
    else if (name === 'href')
      safe.set(name, value.startsWith('#') && node.namespace && element !== 'a' ? value : NOWHERE);
    else if (name === 'media') safe.set(name, shownMedia(value, media));
    // Elsewhere `name` is dropped: it would shadow members of the element's form or document, and group radio buttons.
    else if (name === 'name' && (element === 'slot' || value === 'color-scheme')) safe.set(name, value);
    else if (DROPPED.test(name) || DISARMED.has(name) || (element === 'style' && name === 'title')) continue;
    // An SVG animation could set any of the above.
    else if (name === 'attributename' && /href|src|^on/i.test(value)) continue;
    else
      safe.set(
        node.namespace ? written : name,
        name === 'style' || node.namespace ? readdressCss(value, assets.readdress) : value,
      );
  }
  return safe;
}

/** Calls through `Element.prototype`, because a form's named fields shadow the form's own members. */
export function setAttributes(element: Element, wanted: ReadonlyMap<string, string>, isNew: boolean): void {
  const { prototype } = Element;
  for (const name of isNew ? [] : prototype.getAttributeNames.call(element)) {
    if (!wanted.has(name)) prototype.removeAttribute.call(element, name);
  }
  for (const [name, value] of wanted) {
    if (isNew || prototype.getAttribute.call(element, name) !== value)
      prototype.setAttribute.call(element, name, value);
  }
}
