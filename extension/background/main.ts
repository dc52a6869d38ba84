import browser from 'webextension-polyfill';
import type { Announcement } from '../messages.ts';
import { injectIntoEnabledSites } from '../sites.ts';
import { connectToFrame } from './switchboard.ts';
import { showAppFound } from './toolbar-icon.ts';

// The background keeps no state: the browser may stop it at any time.

browser.runtime.onConnect.addListener(connectToFrame);

browser.runtime.onMessage.addListener((received: unknown, { tab }: browser.Runtime.MessageSender) => {
  const message = received as Announcement;
  // Both fail if the tab has closed, and a roll call also if no frame has a relay. Nothing is left to do then.
  if (message.type === 'app-found' && tab?.id !== undefined) showAppFound(tab.id, message.framework).catch(() => {});
  if (message.type === 'roll-call' && !tab) browser.tabs.sendMessage(message.tabId, message).catch(() => {});
  return undefined;
});

// One at a time, or two updates would register the same script twice.
let lastUpdate = Promise.resolve();
function updateSites(): void {
  lastUpdate = lastUpdate.then(injectIntoEnabledSites).catch(console.error);
}

browser.permissions.onAdded.addListener(updateSites);
browser.permissions.onRemoved.addListener(updateSites);
browser.runtime.onInstalled.addListener(updateSites);
