import browser, { type Runtime } from 'webextension-polyfill';
import { Keeper } from '../../core/keeper/keeper.ts';
import type { Announcement } from '../messages.ts';
import { joiner } from '../pieces.ts';
import { listen, post } from '../port.ts';
import { KEEP_ALIVE_MS, openPort, TOP_FRAME } from './frame-transport.ts';
import { answerPanel } from './keeper-link.ts';

/** Follows the tab for as long as DevTools is open, whether or not the panel has been shown. */
export function keepTab(tabId: number): void {
  const keeper = new Keeper();
  const ports = new Map<number, Runtime.Port>();

  // The port to the frame's page before is left to end by itself: the last of that page may still be on its way.
  function follow(frameId: number): void {
    const port = openPort({ tabId, frameId, purpose: 'feed' });
    const intake = keeper.open('');
    const join = joiner((text) => intake.receive(text));
    let isFeeding = false;
    ports.set(frameId, port);
    listen(
      port,
      (message) => {
        if (message.type === 'piece') join(message);
        else isFeeding = message.type === 'open';
      },
      () => {
        if (ports.get(frameId) !== port) return;
        ports.delete(frameId);
        // With no `close` from the page, it may be the background that has gone.
        if (isFeeding && browser.runtime?.id) follow(frameId);
      },
    );
  }

  browser.runtime.onMessage.addListener((message: unknown, { tab, frameId }: Runtime.MessageSender) => {
    const { type } = message as Announcement;
    if (tab?.id !== tabId || frameId === undefined) return undefined;
    if (type === 'page-started' || (type === 'app-found' && !ports.has(frameId))) follow(frameId);
    return undefined;
  });
  setInterval(() => ports.forEach((port) => post(port, { type: 'keep-alive' })), KEEP_ALIVE_MS);
  follow(TOP_FRAME);
  browser.runtime.sendMessage({ type: 'roll-call', tabId } satisfies Announcement).catch(() => {});
  answerPanel(tabId, (question) => keeper.answer('', question));
}
