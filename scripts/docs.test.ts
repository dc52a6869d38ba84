import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** Blocks in these languages are output or shell commands. Any other is code, which a test must run. */
const NOT_CODE = ['', 'text', 'console', 'sh'];
/** Pages whose TypeScript blocks are all run by one test. Other blocks are claimed by a call of `docExample`. */
const RUN_WHOLE = {
  'docs/playwright.md': { by: 'e2e/playwright/report.spec.ts', languages: ['ts'] },
  'docs/runtime.md': { by: 'runtime/docs.test.tsx', languages: ['ts', 'tsx'] },
};
const FENCE = /^ *```(\w*)\n(.*?)^ *```/gms;

const read = (file: string) => readFileSync(file, 'utf8');

function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return /^(node_modules|\..*)$/.test(entry.name) ? [] : filesIn(path, ending);
    return path.endsWith(ending) ? [path] : [];
  });
}

const pages = ['README.md', ...filesIn('docs', '.md')];
const blocksOf = (page: string) => Array.from(read(page).matchAll(FENCE), ([, language, code]) => ({ language, code }));
const proseOf = (page: string) => read(page).replace(FENCE, '');

/** The anchors that GitHub gives to the page's headings. */
function anchorsOf(page: string) {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page: string) {
  return Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)/g), ([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

test('every block of code in the manual is run by a test', () => {
  const claims = filesIn('e2e', '.spec.ts').flatMap((spec) => [
    ...read(spec).matchAll(/docExample\(\s*'(.+?)',\s*'(.+?)'/g),
  ]);
  const unclaimed = pages.flatMap((page) => {
    const blocks = blocksOf(page);
    const claimed = claims
      .filter(([, claimedPage]) => claimedPage === page)
      .map(([, , text]) => blocks.find(({ code }) => code.includes(text)));
    const exempt = [...NOT_CODE, ...(RUN_WHOLE[page]?.languages ?? [])];
    return blocks
      .filter((block) => !exempt.includes(block.language) && !claimed.includes(block))
      .map(({ code }) => `${page}: ${code.split('\n')[0]}`);
  });
  expect(unclaimed, 'Run these through docExample, as e2e/docs/examples.spec.ts does').toEqual([]);
  for (const [page, { by }] of Object.entries(RUN_WHOLE)) expect(read(by)).toContain(page);
});

test('every link in the manual leads to a file, and to a heading that it has', () => {
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
      .map(({ file, anchor }) => `${page} links to ${file}${anchor ? `#${anchor}` : ''}`),
  );
  expect(broken).toEqual([]);
});

test('the README links to every page, or to the index of the internals that does', () => {
  const index = 'docs/internals/README.md';
  const listOf = (page: string) => (page.startsWith('docs/internals/') && page !== index ? index : 'README.md');
  const isListed = (page: string) => linksOf(listOf(page)).some(({ file }) => file === page);
  expect(pages.slice(1).filter((page) => !isListed(page))).toEqual([]);
});
