import browser, { type Runtime } from 'webextension-polyfill';
import { APP_FOUND, ASK_FOR_APP, FROM_AGENT, TO_AGENT } from '../core/protocol/transport.ts';
import type { Announcement, Route } from './messages.ts';
import { joiner, split } from './pieces.ts';
import { listen, post } from './port.ts';

// The content script. It joins each port to a connection of this frame's agent, and never parses what passes.

/** How long a connection outlives a port that ended unannounced, so that a page in the past stays there. */
const RECONNECT_WITHIN_MS = 8000;
const LONGEST_FRAMEWORK_NAME = 40;

const ports = new Set<Runtime.Port>();
/** By connection id. A connection has no port while it waits for its panel to come back. */
const connections = new Map<string, Runtime.Port | undefined>();
let announced = false;

function tellAgent(id: string, text: string): void {
  document.dispatchEvent(new CustomEvent(TO_AGENT, { detail: `${id} ${text}` }));
}

function close(id: string): void {
  if (connections.delete(id)) tellAgent(id, 'close');
}

function openConnection(port: Runtime.Port): void {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  const join = joiner((text) => tellAgent(id, text));
  connections.set(id, port);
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
  tellAgent(id, 'open');
  for (const [other, itsPort] of connections) if (!itsPort) close(other);
}

function detailOf(event: Event): string {
  const { detail } = event as CustomEvent<unknown>;
  return typeof detail === 'string' ? detail : '';
}

function askForApp(): void {
  announced = false;
  document.dispatchEvent(new CustomEvent(ASK_FOR_APP));
}

document.addEventListener(FROM_AGENT, (event) => {
  const detail = detailOf(event);
  const space = detail.indexOf(' ');
  const port = connections.get(detail.slice(0, space));
  if (!port) return;
  const text = detail.slice(space + 1);
  if (text === 'open') post(port, { type: 'open' });
  else for (const piece of split(text)) post(port, piece);
});

document.addEventListener(APP_FOUND, (event) => {
  // The id is gone once the extension has been updated or removed under this page.
  if (announced || !browser.runtime?.id) return;
  announced = true;
  const message: Announcement = { type: 'app-found', framework: detailOf(event).slice(0, LONGEST_FRAMEWORK_NAME) };
  browser.runtime.sendMessage(message).catch(() => (announced = false));
});

browser.runtime.onConnect.addListener((port) => {
  ports.add(port);
  port.onDisconnect.addListener(() => ports.delete(port));
  if ((JSON.parse(port.name) as Route).purpose === 'agent') openConnection(port);
});

browser.runtime.onMessage.addListener((message: unknown) => {
  const { type } = message as Announcement;
  if (type === 'roll-call') askForApp();
  return type === 'is-recording' ? Promise.resolve(true) : undefined;
});

// When a page enters the back-forward cache, Chromium cuts its ports without telling it and Firefox leaves them open.
// Ending them here makes the two alike: the panel moves on to the next page, and connects afresh after Back.
addEventListener('pagehide', (event) => {
  if (!event.isTrusted) return;
  for (const id of connections.keys()) close(id);
  for (const port of ports) port.disconnect();
  ports.clear();
});

addEventListener('pageshow', (event) => {
  if (event.isTrusted && event.persisted) askForApp();
});
