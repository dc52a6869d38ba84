import { ruleText } from '../../journal/rules.ts';
import type { TemporaryChanges } from './temporary-changes.ts';

/** A rule that still exists, or the text of one that does not. */
export type PastRule = CSSRule | string;

/**
 * Makes a sheet act as if it had the `wanted` rules. Libraries hold on to rule objects, and a deleted one never comes
 * back, so the sheet's own rules are only made to match nothing. The missing ones are inserted until the next step.
 */
export function showRules(sheet: CSSStyleSheet, own: CSSRule[], wanted: PastRule[], temporary: TemporaryChanges): void {
  const indexOf = indexRules(own);
  let cursor = 0;
  let inserted = 0;
  const silenceUpTo = (end: number): void => {
    for (; cursor < end; cursor++) silence(own[cursor]!, temporary);
  };
  for (const rule of wanted) {
    const index = indexOf(rule, cursor);
    if (index >= 0) {
      silenceUpTo(index);
      cursor++;
    } else if (insert(sheet, rule, cursor + inserted, temporary)) inserted++;
  }
  silenceUpTo(own.length);
}

function indexRules(rules: CSSRule[]): (rule: PastRule, from: number) => number {
  const byObject = new Map(rules.map((rule, i) => [rule, i]));
  let byText: Map<string, number[]> | undefined;
  return (rule, from) => {
    const index = typeof rule === 'string' ? undefined : byObject.get(rule);
    if (index !== undefined) return index >= from ? index : -1;
    if (!byText) {
      byText = new Map();
      for (const [i, { cssText }] of rules.entries()) byText.set(cssText, [...(byText.get(cssText) ?? []), i]);
    }
    return byText.get(typeof rule === 'string' ? rule : rule.cssText)?.find((i) => i >= from) ?? -1;
  };
}

function insert(sheet: CSSStyleSheet, rule: PastRule, index: number, temporary: TemporaryChanges): boolean {
  const text = typeof rule === 'string' ? rule : ruleText(rule);
  if (text.startsWith('@import')) return false;
  try {
    sheet.insertRule(text, index);
  } catch {
    // Nothing may come before an `@import` or a `@namespace`.
    return false;
  }
  const made = sheet.cssRules[index]!;
  temporary.onUndo(() => {
    const place = sheet.cssRules[index] === made ? index : [...sheet.cssRules].indexOf(made);
    if (place >= 0) sheet.deleteRule(place);
  });
  return true;
}

function silence(rule: CSSRule, temporary: TemporaryChanges): void {
  if ('selectorText' in rule) temporary.set(rule as CSSStyleRule, 'selectorText', ':not(*)');
  else if ('appendRule' in rule) temporary.set(rule as CSSKeyframesRule, 'name', 'strata-absent');
  else if ('styleSheet' in rule) temporary.set((rule as CSSImportRule).media, 'mediaText', 'not all');
  else for (const inner of (rule as Partial<CSSGroupingRule>).cssRules ?? []) silence(inner, temporary);
}
