import { fromSetting, isProgram, onPath, QUIET_CHROMIUM } from '../integrations/cli/find-browser.ts';

export { findChromium, findHeadlessChromium, NO_CHROMIUM, QUIET_CHROMIUM } from '../integrations/cli/find-browser.ts';

// Chromium reads only the last `--disable-features`, so what tests need of Playwright's own list is repeated here.
const NEEDED_OFF =
  'AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,' +
  'HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch';
/** Each of these starts a renderer for the browser's own toolbar, in every window. */
const TOOLBAR_RENDERERS =
  'InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton';

/** These drop a page from the back-forward cache when the machine is slow or short of memory. */
const CACHE_EVICTIONS = 'BackForwardCacheEntryTimeout,BackForwardCacheMemoryControls';

export const TEST_FLAGS = [
  ...QUIET_CHROMIUM,
  `--disable-features=${NEEDED_OFF},${TOOLBAR_RENDERERS},${CACHE_EVICTIONS}`,
];

export function findFirefox(): string | undefined {
  return (
    fromSetting('STRATA_FIREFOX') ??
    onPath('firefox-esr', 'firefox') ??
    ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'].find(
      isProgram,
    )
  );
}

export const NO_FIREFOX =
  'No Firefox was found. Install Firefox or Firefox ESR (Debian: apt-get install firefox-esr), ' +
  'or set STRATA_FIREFOX to its path.';
