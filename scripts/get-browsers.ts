import { existsSync, readFileSync } from 'node:fs';
import { findChromium, findFirefox } from './browsers.ts';
import { run } from './run.ts';

/** Only on Debian itself: Ubuntu's browser packages are snaps, which do not run in a container. */
function canUseApt(): boolean {
  const release = '/etc/os-release';
  return process.getuid?.() === 0 && existsSync(release) && /^ID=debian$/m.test(readFileSync(release, 'utf8'));
}

/** Tries to install the browsers that are missing. */
export function getBrowsers(): void {
  const missing = [
    ...(findChromium() ? [] : ['chromium', 'chromium-headless-shell']),
    ...(findFirefox() ? [] : ['firefox-esr']),
  ];
  if (missing.length > 0 && canUseApt()) {
    run('apt-get update');
    run(`apt-get install --yes --no-install-recommends fonts-liberation ${missing.join(' ')}`, {
      DEBIAN_FRONTEND: 'noninteractive',
    });
  }
  if (!findChromium()) run('playwright install --no-shell chromium');
}
