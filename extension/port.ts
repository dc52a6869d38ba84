import browser, { type Runtime } from 'webextension-polyfill';
import type { PortMessage } from './messages.ts';

export function post(port: Runtime.Port, message: PortMessage): void {
  try {
    port.postMessage(message);
  } catch {
    // The other end has just gone. Its `onDisconnect` follows, and deals with that.
  }
}

export function listen(port: Runtime.Port, onMessage: (message: PortMessage) => void, onEnd: () => void): void {
  port.onMessage.addListener((message) => onMessage(message as PortMessage));
  port.onDisconnect.addListener(() => {
    // A port with nobody at its other end is normal here. Chromium logs an error unless this is read.
    // oxlint-disable-next-line no-unused-expressions
    browser.runtime.lastError;
    onEnd();
  });
}
