import browser, { type Runtime } from 'webextension-polyfill';
import { APP_FOUND, ASK_FOR_APP, FROM_AGENT, TO_AGENT } from '../core/protocol/transport.ts';
import type { Announcement, Route } from './messages.ts';
import { joiner, split } from './pieces.ts';
import { listen, post } from './port.ts';

// The content script. It joins each port to a connection of this frame's agent, and never parses what passes.

/**
 * How long a connection outlives a port that ended with no `close`, as when the background restarts. Closing it at once
 * would return a page in the past to the present.
 */
const RECONNECT_WITHIN_MS = 8000;
const LONGEST_FRAMEWORK_NAME = 40;

const ports = new Set<Runtime.Port>();
/** By connection id. A connection has no port while it waits for its panel to come back. */
const connections = new Map<string, Runtime.Port | undefined>();
/** The ids of the connections that feed a keeper. The agent ends these itself, once it has sent the last of a page. */
const feeds = new Set<string>();
let announced = false;

function tellAgent(id: string, text: string): void {
  document.dispatchEvent(new CustomEvent(TO_AGENT, { detail: `${id} ${text}` }));
}

function close(id: string): void {
  feeds.delete(id);
  if (connections.delete(id)) tellAgent(id, 'close');
}

function openConnection(port: Runtime.Port, isFeed: boolean): void {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  const join = joiner((text) => tellAgent(id, text));
  connections.set(id, port);
  if (isFeed) feeds.add(id);
  listen(
    port,
    (message) => {
      if (message.type === 'piece') join(message);
      else if (message.type === 'close') close(id);
    },
    () => {
      if (!connections.has(id)) return;
      connections.set(id, undefined);
      setTimeout(() => close(id), RECONNECT_WITHIN_MS);
    },
  );
  tellAgent(id, isFeed ? 'feed' : 'open');
  for (const [other, itsPort] of connections) if (!itsPort && feeds.has(other) === isFeed) close(other);
}

function detailOf(event: Event): string {
  const { detail } = event as CustomEvent<unknown>;
  return typeof detail === 'string' ? detail : '';
}

function askForApp(): void {
  announced = false;
  document.dispatchEvent(new CustomEvent(ASK_FOR_APP));
}

function passToPanel(event: Event): void {
  const detail = detailOf(event);
  const space = detail.indexOf(' ');
  const id = detail.slice(0, space);
  const port = connections.get(id);
  if (!port) return;
  const text = detail.slice(space + 1);
  if (text === 'open' || text === 'close') post(port, { type: text });
  else for (const piece of split(text)) post(port, piece);
  if (text !== 'close') return;
  close(id);
  port.disconnect();
}

function announceApp(event: Event): void {
  // `runtime.id` is gone once the extension has been updated or removed while this page was open.
  if (announced || !browser.runtime?.id) return;
  announced = true;
  const message: Announcement = { type: 'app-found', framework: detailOf(event).slice(0, LONGEST_FRAMEWORK_NAME) };
  browser.runtime.sendMessage(message).catch(() => (announced = false));
}

// When a page enters the back-forward cache, Chromium cuts its ports without telling it and Firefox leaves them open.
// Ending them here makes the two alike: the panel moves on to the next page, and connects afresh after Back.
function endPorts(event: Event): void {
  if (!event.isTrusted) return;
  for (const id of connections.keys()) if (!feeds.has(id)) close(id);
  for (const port of ports) port.disconnect();
  ports.clear();
}

function announcePage(): void {
  const message: Announcement = { type: 'page-started' };
  if (window === top && browser.runtime?.id) browser.runtime.sendMessage(message).catch(() => {});
}

function askAfterBack(event: PageTransitionEvent): void {
  if (!event.isTrusted || !event.persisted) return;
  announcePage();
  askForApp();
}

/** Adding a listener that is still there does nothing. */
function listenToPage(): void {
  document.addEventListener(FROM_AGENT, passToPanel);
  document.addEventListener(APP_FOUND, announceApp);
  addEventListener('pagehide', endPorts);
  addEventListener('pageshow', askAfterBack);
}

browser.runtime.onConnect.addListener((port) => {
  const { purpose } = JSON.parse(port.name) as Route;
  if (purpose !== 'feed') ports.add(port);
  port.onDisconnect.addListener(() => ports.delete(port));
  if (purpose !== 'presence') openConnection(port, purpose === 'feed');
});

browser.runtime.onMessage.addListener((message: unknown) => {
  const { type } = message as Announcement;
  if (type === 'roll-call') askForApp();
  return type === 'is-recording' ? Promise.resolve(true) : undefined;
});

listenToPage();
announcePage();

// `document.open` erases the listeners of the document and its window, and replaces the root element.
new MutationObserver(() => {
  listenToPage();
  // An inline script may have started an app meanwhile. The agent has its own listeners back by the next microtask.
  if (!announced) queueMicrotask(askForApp);
}).observe(document, { childList: true });
