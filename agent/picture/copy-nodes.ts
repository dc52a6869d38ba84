import type { SavedChanges } from '../../core/journal/entries.ts';
import { COMMENT, DOCUMENT, NAMESPACES, type SavedNode, SHADOW_ROOT, SHEET, TEXT } from '../../core/picture/format.ts';
import { withRefs } from '../journal/journal.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { rulesOf, ruleText } from '../journal/rules.ts';
import { attributeField, findTrack, tracksOf, type Target } from '../journal/tracks.ts';
import { nativeGetter } from '../page/native-getter.ts';
import { hostOf, isDocument, isElement, isNode } from '../page/nodes.ts';
import { standsAside } from '../page/own-ui.ts';
import { scriptedFonts } from '../journal/kept-sources.ts';

export interface Copy {
  readonly nodes: SavedNode[];
  readonly changes: SavedChanges[];
  /** What each of `nodes` was copied from. */
  readonly originals: Target[];
  readonly indexes: ReadonlyMap<Target, number>;
}

/** Where a copy takes up. The nodes of an earlier one keep their indexes. */
export interface Since {
  readonly first: number;
  readonly originals: readonly Target[];
}

/** Copies the page as it is now, the journal, and all that the journal refers to. The root element comes first. */
export function copyNodes(page: PageRecord, since?: Since): Copy {
  const indexes = new Map<Target, number>();
  const originals: Target[] = [];
  const indexOf = (target: Target): number => {
    if (!indexes.has(target)) indexes.set(target, originals.push(target) - 1);
    return indexes.get(target)!;
  };
  const valuesOf = (target: Target): Record<string, unknown> => {
    const values: Record<string, unknown> = {};
    for (const { field, value } of tracksOf(target)) if (value !== null) values[field] = withRefs(value, indexOf);
    return values;
  };
  const childrenOf = (parent: Node): number[] | undefined => {
    const children: number[] = [];
    for (let child = firstChildOf(parent); child; child = nextSiblingOf(child)) {
      if (!standsAside(child)) children.push(indexOf(child));
    }
    return children.length > 0 ? children : undefined;
  };

  const copyElement = (element: Element): SavedNode => {
    const { localName: name, namespaceURI, ownerDocument } = element;
    const values = valuesOf(element);
    for (const it of attributesOf(element)) values[attributeField(it.localName, it.namespaceURI)] = it.value;
    const shadow = page.scopes.shadowOf(element) ?? element.shadowRoot;
    // If a style's tracked sheet never changed, its rules say all that its text does, so the text is left out.
    const sheet = name === 'style' ? findTrack(element, 'sheet') : undefined;
    return {
      name,
      namespace: namespaceURI === NAMESPACES.svg ? 'svg' : namespaceURI === NAMESPACES.math ? 'math' : undefined,
      values,
      children: sheet?.value && !sheet.latest ? undefined : childrenOf(element),
      shadow: shadow ? indexOf(shadow) : undefined,
      document: name === 'html' ? indexOf(ownerDocument) : undefined,
      isUndefined: (name.includes('-') && !element.matches(':defined')) || undefined,
    };
  };
  const copy = (target: Target): SavedNode => {
    if (!isNode(target)) return { name: SHEET, values: valuesOf(target), rules: rulesOf(target)?.map(ruleText) };
    if (isElement(target)) return copyElement(target);
    if (isDocument(target)) {
      const isQuirks = target.compatMode === 'BackCompat' || undefined;
      return { name: DOCUMENT, values: valuesOf(target), isQuirks, fonts: scriptedFonts(target) };
    }
    if (hostOf(target)) return { name: SHADOW_ROOT, values: valuesOf(target), children: childrenOf(target) };
    const isText = target.nodeType === Node.TEXT_NODE || target.nodeType === Node.CDATA_SECTION_NODE;
    return isText ? { name: TEXT, values: { text: target.nodeValue } } : { name: COMMENT };
  };

  indexOf(document.documentElement);
  since?.originals.forEach((it) => indexOf(it));
  const changes = page.journal.save(indexOf, since?.first);
  const nodes: SavedNode[] = [];
  for (const target of originals) nodes.push(copy(target));
  return { nodes, changes, originals, indexes };
}

// Native getters, because a form's named fields shadow the form's properties of the same name.
const firstChildOf = nativeGetter<Node | null>(Node.prototype, 'firstChild');
const nextSiblingOf = nativeGetter<Node | null>(Node.prototype, 'nextSibling');
const attributesOf = nativeGetter<Iterable<Attr>>(Element.prototype, 'attributes');
