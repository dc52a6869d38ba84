import { isMisprinted, parseImport, splitRules, standAlone, withWholeAddresses } from '../../core/picture/css-text.ts';
import { type Picture, SHEET, TEXT } from '../../core/picture/format.ts';
import { rewritePicture } from '../../core/picture/rewrite.ts';
import type { Target } from '../journal/tracks.ts';
import { isTag } from '../page/nodes.ts';
import type { Download } from './download.ts';
import { sheetSource } from '../journal/kept-sources.ts';

/** Makes every CSS rule self-contained: imports inlined, URLs absolute, and nothing lost to the browser's `cssText`. */
export async function completeSheets(picture: Picture, originals: Target[], download: Download): Promise<Picture> {
  const textAt = async (address: string): Promise<string | undefined> => (await download(address))?.text();
  const nodes = [...picture.nodes];
  const removed = new Map<number, (readonly string[])[]>();
  for (const { sheet, removed: rules } of picture.changes.flatMap(({ splices }) => splices)) {
    if (!removed.get(sheet.ref)?.push(rules)) removed.set(sheet.ref, [rules]);
  }
  const finished = new Map<number, Map<string, string>>();
  const complete = async (index: number): Promise<void> => {
    const sheet = originals[index] as CSSStyleSheet;
    const { href } = sheet;
    // A cross-origin sheet hides its rules, but its server may well let it be fetched.
    const fetched = !nodes[index]!.rules && href ? await textAt(href) : undefined;
    if (fetched !== undefined) nodes[index] = { ...nodes[index]!, rules: splitRules(fetched) };
    const rules = new Set([...(nodes[index]!.rules ?? []), ...(removed.get(index) ?? []).flat()]);
    const sources = ![...rules].some(isMisprinted)
      ? []
      : href
        ? [(await textAt(href)) ?? '']
        : sourcesInPage(sheet, picture);
    const written = asWritten(sources);
    const texts = new Map<string, string>();
    for (const rule of rules)
      texts.set(rule, await standAlone(written.get(rule) ?? rule, href ?? document.baseURI, textAt));
    finished.set(index, texts);
  };
  await Promise.all(nodes.flatMap(({ name, standIn }, index) => (name === SHEET && !standIn ? complete(index) : [])));
  return rewritePicture({ ...picture, nodes }, { rule: (text, index) => finished.get(index)?.get(text) ?? text });
}

/** As much of `completeSheets` as needs no download. Each import is left as an empty rule. */
export function completeSheetsInPage(picture: Picture, originals: Target[]): Picture {
  const written = new Map<number, Map<string, string>>();
  return rewritePicture(picture, {
    rule(text, index) {
      if (picture.nodes[index]!.name !== SHEET) return text;
      if (parseImport(text)) return '';
      const sheet = originals[index] as CSSStyleSheet;
      if (!written.has(index) && !sheet.href && isMisprinted(text))
        written.set(index, asWritten(sourcesInPage(sheet, picture)));
      return withWholeAddresses(written.get(index)?.get(text) ?? text, sheet.href ?? document.baseURI);
    },
  });
}

function sourcesInPage(sheet: CSSStyleSheet, { nodes, changes }: Picture): string[] {
  if (isTag(sheet.ownerNode, 'style')) return [sheet.ownerNode.textContent];
  const given = sheetSource(sheet);
  if (given !== undefined) return [given];
  // The sheet belonged to a `style` that has other text by now, or has left the page.
  const present = nodes.map(({ name, values }) => name === TEXT && values?.text);
  const earlier = changes.flatMap(({ values }) => values.map(({ field, before }) => field === 'text' && before));
  return [...present, ...earlier].filter((text): text is string => typeof text === 'string' && text.includes('var('));
}

/** Maps a rule's `cssText` to the rule as it was written. */
function asWritten(sources: string[]): Map<string, string> {
  const written = new Map<string, string>();
  const probe = sources.length > 0 ? new CSSStyleSheet() : undefined;
  for (const rule of sources.flatMap(splitRules)) {
    if (!rule.includes('var(') || rule.startsWith('@import')) continue;
    probe!.replaceSync(rule);
    const printed = probe!.cssRules[0]?.cssText;
    if (printed && isMisprinted(printed)) written.set(printed, rule);
  }
  return written;
}
