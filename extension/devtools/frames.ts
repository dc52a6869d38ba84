import { computed, signal } from '@preact/signals';
import browser, { type Runtime } from 'webextension-polyfill';
import type { Frame, FrameList } from '../../panel/home.ts';
import type { Announcement } from '../messages.ts';
import { listen } from '../port.ts';
import { type FrameTransport, openPort, TOP_FRAME } from './frame-transport.ts';

/** How long the shown frame is waited for when it drops out, as all do when the background restarts. */
const RETURN_WITHIN_MS = 2000;

/** Lists the tab's frames that have an app, and keeps the transport on the one that the user would want. */
export function watchFrames(tabId: number, transport: FrameTransport): FrameList {
  const labels = signal<ReadonlyMap<number, string>>(new Map());
  const current = signal(TOP_FRAME);
  const presence = new Map<number, Runtime.Port>();
  /** The user's choice. A reload gives a frame a new id, so it is also known by its label. */
  let chosen: { id: number; label: string | undefined } | undefined;
  let waiting: ReturnType<typeof setTimeout> | undefined;

  function showBest(): void {
    clearTimeout(waiting);
    waiting = undefined;
    const ids = [...labels.value.keys()];
    current.value =
      ids.find((id) => id === chosen?.id) ??
      ids.find((id) => labels.value.get(id) === chosen?.label) ??
      ids.find((id) => id === TOP_FRAME) ??
      ids.find((id) => id === current.value) ??
      ids[0] ??
      TOP_FRAME;
    transport.moveTo(current.value);
  }

  function rollCall(): void {
    const message: Announcement = { type: 'roll-call', tabId };
    // This fails only while the background restarts, and the transport's next connection calls again.
    browser.runtime.sendMessage(message).catch(() => {});
  }

  function add(frameId: number, label: string): void {
    presence.get(frameId)?.disconnect();
    const port = openPort({ tabId, frameId, purpose: 'presence' });
    presence.set(frameId, port);
    listen(
      port,
      () => {},
      () => presence.get(frameId) === port && remove(frameId),
    );
    labels.value = new Map(labels.value).set(frameId, label);
    if (waiting === undefined || frameId === current.value || label === chosen?.label) showBest();
  }

  function remove(frameId: number): void {
    presence.delete(frameId);
    labels.value = new Map([...labels.value].filter(([id]) => id !== frameId));
    if (frameId === current.value) waiting ??= setTimeout(showBest, RETURN_WITHIN_MS);
  }

  browser.runtime.onMessage.addListener((message: unknown, { tab, frameId, url }: Runtime.MessageSender) => {
    const isOurs = (message as Announcement).type === 'app-found' && tab?.id === tabId;
    if (isOurs && frameId !== undefined) add(frameId, url ?? `Frame ${frameId}`);
    return undefined;
  });
  transport.onOpen = rollCall;
  rollCall();

  return {
    all: computed(() =>
      [...labels.value].sort(([a], [b]) => a - b).map(([id, label]): Frame => ({ id: String(id), label })),
    ),
    current: computed(() => String(current.value)),
    choose(id) {
      chosen = { id: Number(id), label: labels.value.get(Number(id)) };
      showBest();
    },
  };
}
