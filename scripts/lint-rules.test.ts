import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';

const IMPORTS = 'no-restricted-imports';
const uses = (module: string) => `import { it } from '${module}';\nit();`;

/** A file, its text, and the rule that it breaks. */
const CASES: [string, string, string | string[] | undefined][] = [
  ['core/a.ts', uses('../agent/start.ts'), IMPORTS],
  ['core/value/a.ts', uses('../../panel/home.ts'), IMPORTS],
  ['core/b.ts', uses('preact/hooks'), IMPORTS],
  ['core/c.ts', uses('node:fs'), 'no-nodejs-modules'],
  ['core/d.ts', 'export const title = document.title;', 'no-undef'],
  ['core/e.ts', 'export const home = process.env.HOME;', 'no-undef'],
  ['core/f.ts', 'export const saved = localStorage.length;', 'no-restricted-globals'],
  ['core/g.ts', 'export function one() { return 1; }', 'explicit-module-boundary-types'],
  ['core/h.ts', 'export const bytes = new TextEncoder().encode(String(new Map().size));', undefined],
  ['core/h.test.ts', `${uses('node:fs')}\nexport function one() { return 1; }`, undefined],
  ['core/history/a.ts', uses('../query/tree.ts'), 'layers'],
  ['core/history/b.ts', `import type { It } from '../query/tree.ts';\nexport type Mine = It;`, undefined],
  ['core/history/c.ts', `export { it } from '../query/tree.ts';`, 'layers'],
  ['core/query/a.ts', uses('../history/tree.ts'), undefined],
  ['core/unlisted/a.ts', uses('../history/tree.ts'), 'layers'],
  ['agent/travel/rewind/a.ts', uses('../../replay/replay.ts'), 'layers'],
  ['agent/a.ts', uses('../panel/home.ts'), IMPORTS],
  ['agent/b.ts', uses('../runtime/index.ts'), IMPORTS],
  ['agent/c.ts', uses('../core/history/model.ts'), undefined],
  ['agent/travel/a.ts', uses('../adapters/react/hooks.ts'), IMPORTS],
  ['agent/adapters/react/a.ts', uses('react-dom'), IMPORTS],
  ['agent/adapters/react/b.ts', uses('../../recorder/recorder.ts'), ['layers', IMPORTS]],
  ['agent/adapters/react/libraries/a.ts', uses('../../../travel/banner.ts'), ['layers', IMPORTS]],
  ['agent/adapters/react/c.ts', uses('../../page/nodes.ts'), undefined],
  ['agent/adapters/runtime/a.ts', uses('../../../runtime/index.ts'), IMPORTS],
  ['agent/adapters/runtime/b.ts', uses('../preact/annotations.ts'), undefined],
  ['panel/hen.ts', `${uses('./egg.ts')}\nexport { it };`, 'no-cycle'],
  ['panel/egg.ts', `${uses('./hen.ts')}\nexport { it };`, 'no-cycle'],
  ['scripts/a.ts', uses('../e2e/harness/test.ts'), IMPORTS],
  ['panel/tree/a.ts', uses('../../agent/start.ts'), IMPORTS],
  ['panel/a.ts', uses('webextension-polyfill'), IMPORTS],
  ['panel/b.ts', 'export const id = chrome.runtime.id;', 'no-restricted-globals'],
  ['panel/c.ts', uses('@preact/signals'), undefined],
  ['runtime/a.ts', uses('../agent/start.ts'), IMPORTS],
  ['extension/a.ts', uses('../integrations/vite/index.ts'), IMPORTS],
  ['integrations/cli/a.ts', uses('../../extension/port.ts'), IMPORTS],
  ['demo-app/src/a.ts', uses('../../runtime/index.ts'), IMPORTS],
];

let diagnostics: { filename: string; code: string }[];

beforeAll(() => {
  const project = mkdtempSync(join(tmpdir(), 'strata-lint-'));
  cpSync('.oxlintrc.json', join(project, '.oxlintrc.json'));
  cpSync('scripts/lint-layers.js', join(project, 'scripts/lint-layers.js'));
  for (const [file, text] of CASES) {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), text);
  }
  const oxlint = [resolve('node_modules/oxlint/bin/oxlint'), '--format', 'json'];
  ({ diagnostics } = JSON.parse(spawnSync(process.execPath, oxlint, { cwd: project, encoding: 'utf8' }).stdout));
  return () => rmSync(project, { recursive: true });
});

test.each(CASES)('the linter judges %s holding %j: %s', (file, _, rule) => {
  const broken = diagnostics.filter((it) => it.filename === file).map((it) => /\((.*)\)/.exec(it.code)?.[1]);
  expect(new Set(broken)).toEqual(new Set([rule ?? []].flat()));
});
