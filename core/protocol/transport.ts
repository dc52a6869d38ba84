import type { SavedChanges } from '../journal/entries.ts';
import type { PagePlayer, Plan } from '../rerun/player.ts';

export interface TransportListener {
  /** A new agent connection is ready. Called again after each reconnection, reload or change of frame. */
  onOpen(): void;
  onMessage(text: string): void;
  onClose(): void;
}

/** Carries JSON strings, in order, between one client and one agent. It reconnects by itself. */
export interface Transport {
  /** Returns the function that stops the transport. */
  start(listener: TransportListener): () => void;
  send(text: string): void;
}

export interface AgentConnection {
  receive(text: string): void;
  /** When the last connection closes, a page in the past returns to the present. */
  close(): void;
}

/** Takes a page's updates to a keeper, in order. */
export interface KeeperSink {
  send(text: string): void;
  /** The tab has left the page. */
  close?(): void;
}

/** What the agent puts on `window`, for clients that can call into the page's own world. */
export interface AgentGlobal {
  connect(send: (text: string) => void): AgentConnection;
  /** Sends this page load to a keeper, from its start. Gives the function that stops that. */
  feed(sink: KeeperSink): () => void;
  /** Sends the keepers all that they lack, at once. */
  flush(): void;
  /** The DOM nodes at the top of a view, at the step shown. */
  nodesOf(view: number): unknown[];
  /** The id of the view that rendered a DOM node, or 0. */
  viewAt(node: unknown): number;
  /** With a plan, and before the page's first script, makes this page load a rerun. Gives its player. */
  rerun(plan?: Plan): PagePlayer | undefined;
  /** The journal as JSON, with the number that `idOf` gives in place of each node and style sheet. */
  journal(idOf: (target: object) => number): SavedChanges[];
}

export const AGENT_GLOBAL = '__STRATA__';

/**
 * Content scripts reach the agent through events on `document`, which the app's `message` listeners never see.
 * Each event's `detail` is a string: a connection's id, a space, then `open`, `close` or a JSON message. With `feed` in
 * place of `open`, the agent sends a keeper's updates, and `close` after the last.
 */
export const TO_AGENT = 'strata:to-agent';
export const FROM_AGENT = 'strata:from-agent';
/** The agent fires this when it finds an app, and again when asked with `ASK_FOR_APP`. `detail` names the framework. */
export const APP_FOUND = 'strata:app-found';
export const ASK_FOR_APP = 'strata:ask-for-app';
