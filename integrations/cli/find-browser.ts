import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** Keeps Chromium from making requests of its own. */
export const QUIET_CHROMIUM = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const NO_CHROMIUM =
  'No Chromium was found. Install it (Debian: apt-get install chromium; elsewhere: npx playwright install chromium), ' +
  'or set STRATA_CHROMIUM to its path.';

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isProgram);
}

export function fromSetting(setting: string): string | undefined {
  const value = process.env[setting];
  if (!value) return undefined;
  const program = isProgram(value) ? value : onPath(value);
  if (!program) throw new Error(`${setting} is set to "${value}", which is not a program that can be run.`);
  return program;
}

/** Branded Chrome is left out: it ignores `--load-extension`. */
export function findChromium(): string | undefined {
  return (
    fromSetting('STRATA_CHROMIUM') ??
    onPath('chromium', 'chromium-browser') ??
    ['/Applications/Chromium.app/Contents/MacOS/Chromium', chromium.executablePath()].find(isProgram)
  );
}

/** Where no extension is needed. The headless shell opens pages several times faster than the full browser. */
export function findHeadlessChromium(): string | undefined {
  return fromSetting('STRATA_CHROMIUM') ?? onPath('chromium-headless-shell') ?? findChromium();
}
