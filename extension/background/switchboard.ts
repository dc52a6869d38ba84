import browser, { type Runtime } from 'webextension-polyfill';
import type { Route } from '../messages.ts';
import { listen, post } from '../port.ts';

/** Joins a panel's port to the relay of one frame. Firefox gives a DevTools panel no way to do that itself. */
export function connectToFrame(panel: Runtime.Port): void {
  // Only the extension's own pages may name a tab; a content script shares its process with the page.
  if (!panel.sender?.url?.startsWith(browser.runtime.getURL(''))) return panel.disconnect();

  const { tabId, frameId } = JSON.parse(panel.name) as Route;
  const relay = browser.tabs.connect(tabId, { frameId, name: panel.name });
  listen(
    relay,
    (message) => post(panel, message),
    () => panel.disconnect(),
  );
  listen(
    panel,
    (message) => {
      if (message.type !== 'keep-alive') post(relay, message);
    },
    () => {
      post(relay, { type: 'close' });
      relay.disconnect();
    },
  );
}
