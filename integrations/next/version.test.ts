import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { whyNoDrawer } from './version.ts';

function appOn(version: string) {
  const folder = mkdtempSync(join(tmpdir(), 'strata-next-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules/next'), { recursive: true });
  writeFileSync(join(folder, 'node_modules/next/package.json'), JSON.stringify({ version }));
  return folder;
}

test.each(['14.2.30', '15.2.4'])('Next.js %s is told that it gets no drawer', (version) => {
  expect(whyNoDrawer(appOn(version))).toContain(`needs Next.js 15.3 or later, and this is ${version}.`);
});

test.each(['15.3.0', '15.10.0-canary.1', '16.0.0'])('Next.js %s is not', (version) => {
  expect(whyNoDrawer(appOn(version))).toBeUndefined();
});
