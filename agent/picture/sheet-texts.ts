import { isMisprinted, parseImport, splitRules, withWholeAddresses } from '../../core/picture/css-text.ts';
import { type Picture, SHEET, TEXT } from '../../core/picture/format.ts';
import { rewritePicture } from '../../core/picture/rewrite.ts';
import type { Target } from '../journal/tracks.ts';
import { isTag } from '../page/nodes.ts';
import type { Download } from './download.ts';
import { sheetSource } from './kept-sources.ts';

const MAX_IMPORT_DEPTH = 4;

/** Makes every CSS rule self-contained: imports inlined, URLs absolute, and nothing lost to the browser's `cssText`. */
export async function completeSheets(picture: Picture, originals: Target[], download: Download): Promise<Picture> {
  const textAt = async (address: string): Promise<string | undefined> => (await download(address))?.text();
  const standAlone = async (rule: string, base: string, depth = 0): Promise<string> => {
    const imported = parseImport(rule);
    if (!imported) return withWholeAddresses(rule, base);
    const address = URL.canParse(imported.address, base) && new URL(imported.address, base).href;
    const text = address && depth < MAX_IMPORT_DEPTH ? await textAt(address) : undefined;
    if (!address || text === undefined) return '';
    const rules = await Promise.all(splitRules(text).map((it) => standAlone(it, address, depth + 1)));
    return imported.enclose(rules.join('\n'));
  };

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
    for (const rule of rules) texts.set(rule, await standAlone(written.get(rule) ?? rule, href ?? document.baseURI));
    finished.set(index, texts);
  };
  await Promise.all(nodes.flatMap(({ name, standIn }, index) => (name === SHEET && !standIn ? complete(index) : [])));
  return rewritePicture({ ...picture, nodes }, { rule: (text, index) => finished.get(index)?.get(text) ?? text });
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
