import browser from 'webextension-polyfill';

/** Browsers put back the manifest's grey icon and its title when the tab loads another page. */
export async function showAppFound(tabId: number, framework: string): Promise<void> {
  await browser.action.setIcon({ tabId, path: { 16: '/icons/on-16.png', 32: '/icons/on-32.png' } });
  await browser.action.setTitle({ tabId, title: `Strata: found ${framework}` });
}
