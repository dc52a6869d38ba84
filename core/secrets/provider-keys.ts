import { rules } from '@secretlint/secretlint-rule-preset-recommend';

// Secretlint's rules know how providers write their keys. Its own runner is asynchronous and made for files, so the
// rules are called directly. They import Node's modules for key files only, and package.json maps those away.

type Range = readonly [start: number, end: number];

/** The part of a rule that is used here. */
interface Rule {
  readonly meta: { readonly type: string };
  create(
    context: { createTranslator(): () => void; report(found: { range: Range }): void },
    options: { enableIDScanRule: boolean },
  ): { file?(source: { content: string; filePath: string; ext: string }): void };
}

/** Spares most ids the rules. A key has its issuer's prefix and a separator, or else a long run of one alphabet. */
const MAY_BE_KEY = /(?<![a-zA-Z])(?:[a-z]{2,}|[A-Z]{2,})[_.-]|[\da-fA-F]{32}|[A-Z\d]{20}/;

const MAX_REMEMBERED = 1_000;
/** The same file names come in every stack. */
const keyless = new Set<string>();
let reported: Range | undefined;
const context = {
  createTranslator: () => () => {},
  report: ({ range }: { range: Range }) => void (reported ??= range),
};
const scanners = (rules as unknown as Rule[])
  .filter(({ meta }) => meta.type === 'scanner')
  .map((rule) => rule.create(context, { enableIDScanRule: true }));

/** Where in the word some provider's key stands. */
export function providerKeyIn(word: string): Range | undefined {
  if (keyless.has(word) || !MAY_BE_KEY.test(word)) return undefined;
  const source = { content: word, filePath: '', ext: '' };
  reported = undefined;
  for (const scanner of scanners) scanner.file?.(source);
  if (keyless.size >= MAX_REMEMBERED) keyless.clear();
  if (!reported) keyless.add(word);
  return reported;
}
