import { type Picture, TEXT } from '../picture/format.ts';
import { type PaperNode, PaperPage } from '../picture/paper-page.ts';
import { drawsChildren } from '../picture/walk.ts';
import { groupBy } from '../value/group.ts';
import type { Needle } from './needle.ts';

export interface PageText {
  /** The first at which the element showed it. */
  readonly step: number;
  readonly tag: string;
  readonly text: string;
  /** The views whose outermost element is the nearest around it. */
  readonly views: number[];
}

/** A framework writes `Total: {total}` as two nodes, so an element's own texts are read together. */
function ownText(element: PaperNode): string {
  return element
    .children()
    .map((child) => (child.name === TEXT ? (child.get('text') ?? '') : ' '))
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The elements that ever showed the text. After the first step, only what each step changed is read. */
export function searchPage(needle: Needle, picture: Picture): PageText[] {
  const page = new PaperPage(picture);
  const hosts = new Map(
    page.nodes.flatMap((it) => (it.saved.shadow === undefined ? [] : [[page.at(it.saved.shadow), it]])),
  );
  const owners = groupBy(
    picture.views.flatMap(([view, ...nodes]) => nodes.map((node) => ({ view, node }))),
    ({ node }) => node,
  );
  const found = new Map<PaperNode, PageText>();

  const read = (element: PaperNode | undefined, step: number): void => {
    const text = element && !found.has(element) ? ownText(element) : '';
    if (!element || !needle.isIn(text)) return;
    // A set, because a damaged file may hold a loop.
    const lineage = new Set([element]);
    for (const node of lineage) lineage.add(node.parent ?? hosts.get(node) ?? node);
    if (!lineage.has(page.root) || ![...lineage].every(drawsChildren)) return;
    const owned = [...element.children().filter(({ name }) => name === TEXT), ...lineage].find(({ index }) =>
      owners.has(index),
    );
    const views = owned ? owners.get(owned.index)!.map(({ view }) => view) : [];
    found.set(element, { step, tag: element.name, text, views });
  };
  const readBelow = (tops: PaperNode[], step: number): void => {
    const nodes = new Set(tops);
    for (const node of nodes) {
      if (node.firstChild) read(node, step);
      for (const child of [page.at(node.saved.shadow) ?? node, ...node.children()]) nodes.add(child);
    }
  };

  page.moveTo(picture.first);
  readBelow([page.root], picture.first);
  for (const { step, values, moves } of picture.changes) {
    if (step <= picture.first || step > picture.last) continue;
    page.moveTo(step);
    const moved = moves.map(({ node }) => page.at(node)!);
    const rewritten = values.flatMap(({ field, target }) => (field === 'text' ? page.at(target)! : []));
    for (const parent of new Set([...moved, ...rewritten].map((it) => it.parent))) read(parent, step);
    readBelow(moved, step);
  }
  return [...found.values()];
}
