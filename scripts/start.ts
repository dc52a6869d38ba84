import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createServer } from 'vite';
import { strata } from '../integrations/vite/index.ts';
import { findChromium, QUIET_CHROMIUM } from './browsers.ts';
import { showStrataPanel } from './show-panel.ts';

const EXTENSION = resolve('dist/extension');
/** Wide enough for the tree to stand beside the details. */
const DEVTOOLS_WIDTH = 860;

/** DevTools keeps each of its settings as JSON text. */
function dockDevTools(profile: string): void {
  const preferences = {
    currentDockState: JSON.stringify('right'),
    'inspector-view.split-view-state': JSON.stringify({ vertical: { size: DEVTOOLS_WIDTH } }),
  };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify({ devtools: { preferences } }));
}

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Resolves when the user closes the browser. Rejects with the reason if it cannot be opened. */
async function openChromium(url: string): Promise<void> {
  if (!hasDisplay()) throw new Error('There is no display.');
  const program = findChromium();
  if (!program) throw new Error('No Chromium was found on PATH or in STRATA_CHROMIUM.');

  // A used profile would keep the last build's background. It is removed now, not at exit, when it is still in use.
  const profile = resolve(`.cache/profile-${new URL(url).port}`);
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  dockDevTools(profile);
  const flags = [
    ...QUIET_CHROMIUM,
    '--no-default-browser-check',
    '--auto-open-devtools-for-tabs',
    '--remote-debugging-pipe',
    // The size holds where there is no window manager to maximise it.
    '--start-maximized',
    '--window-size=1600,1000',
    `--user-data-dir=${profile}`,
    `--load-extension=${EXTENSION}`,
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(program, [...flags, url], { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] });
  process.once('exit', () => browser.kill());
  console.log('Opening Chromium.');
  void showStrataPanel(browser).then((isShown) => {
    if (isShown) console.log('Its DevTools shows the Strata panel.');
    else if (browser.exitCode === null)
      console.log('In its DevTools, choose the Strata panel (it may be behind the » button).');
  });
  await new Promise<void>((done, fail) => {
    browser.once('error', fail);
    browser.once('exit', (code, signal) => (code === 0 ? done() : fail(new Error(`It ended with ${code ?? signal}.`))));
  });
}

process.once('SIGINT', () => process.exit(130));

const server = await createServer({
  configFile: 'demo-app/vite.config.ts',
  plugins: [strata()],
  server: process.env.PORT ? { port: Number(process.env.PORT) } : {},
  cacheDir: resolve('.cache/vite-demo'),
  clearScreen: false,
});
await server.listen();
const url = server.resolvedUrls!.local[0]!;
console.log(`\nThe demo is at ${url} until you press Ctrl+C.`);

try {
  await openChromium(url);
} catch (error) {
  console.log(`Chromium was not opened. ${(error as Error).message}

Open the address in any browser, and press Alt+Shift+S or the Strata button for the panel.
To have the panel in DevTools instead, load the extension from ${EXTENSION}
  Chrome, Edge: chrome://extensions > Developer mode > Load unpacked
  Firefox:      about:debugging > This Firefox > Load Temporary Add-on > manifest.json`);
}
