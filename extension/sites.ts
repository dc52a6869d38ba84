import browser from 'webextension-polyfill';
import manifest from '../manifest.json';

// A site is on exactly when the user has granted its host permission, so there is no list of our own to keep.

/** Where the manifest injects the agent without being asked. */
const LOOPBACK = manifest.content_scripts[0]!.matches;

export function isLoopback({ hostname }: URL): boolean {
  return /^((.+\.)?localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);
}

/** It covers every port, since Firefox's patterns cannot name one. */
export function patternFor({ protocol, hostname }: URL): string {
  return `${protocol}//${hostname}/*`;
}

/** Makes the registered content scripts follow the granted permissions. */
export async function injectIntoEnabledSites(): Promise<void> {
  const { origins = [] } = await browser.permissions.getAll();
  const matches = origins.filter((origin) => !LOOPBACK.includes(origin));
  await browser.scripting.unregisterContentScripts();
  if (matches.length === 0) return;
  await browser.scripting.registerContentScripts(
    manifest.content_scripts.map(({ js, world }) => ({
      id: js.join(),
      js,
      world: world === 'MAIN' ? 'MAIN' : 'ISOLATED',
      matches,
      excludeMatches: LOOPBACK,
      runAt: 'document_start',
      allFrames: true,
      matchOriginAsFallback: true,
    })),
  );
}
