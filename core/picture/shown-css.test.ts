import { expect, test } from 'vitest';
import { readdressCss, readdressSrcset } from './addresses.ts';
import { parseImport, splitRules } from './css-text.ts';
import { shownCss, shownSelector } from './shown-css.ts';

test.each([
  ['a:hover>b:focus-visible', 'a[data-strata-hover]>b[data-strata-focus-visible]'],
  [String.raw`.hover\:focus:active, [title=":hover"]`, String.raw`.hover\:focus[data-strata-active], [title=":hover"]`],
  ['x-tab::part(base):hover', 'x-tab::part(base strata-hover)'],
  ['::-webkit-scrollbar-thumb:hover', '::-webkit-scrollbar-thumb:hover'],
  [':not(:defined):state(on)', ':not(:not([data-strata-undefined]))[data-strata-states~="on"]'],
  ['a[href^="http"][hreflang]', 'a[data-strata-href^="http"][hreflang]'],
])('%s is shown as %s', (selector, shown) => expect(shownSelector(selector)).toBe(shown));

test('declarations and other conditions are left alone, and recorded media features answer as they did', () => {
  const css = '@media (hover:hover) and (min-width:9px){a{--state:active;&:hover{content:"{:focus"}}}';
  expect(shownCss(css, new Map([['hover', 'none']]), String)).toBe(
    '@layer strata;@media (min-width:999999px) and (min-width:9px){a{--state:active;&[data-strata-hover]{content:"{:focus"}}}',
  );
});

test('addresses are found in each way of writing them, and nowhere else', () => {
  const css = String.raw`@namespace s url(n);a{b:URL( one ),url("t\"wo"),url('th\72 ee'),url(#id);c:"url(x)"/*url(y)*/}`;
  expect(readdressCss(css, (it) => it.toUpperCase())).toBe(
    '@namespace s url(n);a{b:url("ONE"),url("T%22WO"),url("THREE"),url(#id);c:"url(x)"/*url(y)*/}',
  );
  expect(readdressSrcset('a.png, data:,b 2x,c.png 3x', (it) => (it === 'c.png' ? '' : `<${it}>`))).toBe(
    '<a.png>, <data:,b> 2x',
  );
});

test('a font of many megabytes in a rule is one address', () => {
  const rule = `@font-face{src:url("data:;base64,${'A'.repeat(12e6)}")}`;
  expect(splitRules(`${rule}a{}`).map((it) => readdressCss(it, () => 'x'))).toEqual([
    '@font-face{src:url("x")}',
    'a{}',
  ]);
});

test('a sheet splits into its rules, and an import keeps its conditions', () => {
  const rules = splitRules('/* ; */ @import url(a;b.css) layer(x) print; a{b:"}"} @media all{c{d:e}}');
  expect(rules).toEqual(['@import url(a;b.css) layer(x) print;', 'a{b:"}"}', '@media all{c{d:e}}']);
  const imported = parseImport(rules[0]);
  expect([imported.address, imported.enclose('f{}')]).toEqual(['a;b.css', '@media print{@layer x{f{}}}']);
});
