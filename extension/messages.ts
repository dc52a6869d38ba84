/** Where a port from the panel leads. As JSON, it is the port's name. */
export interface Route {
  readonly tabId: number;
  readonly frameId: number;
  /**
   * A `presence` port carries no messages: when it disconnects, the panel knows that the frame is gone. A `feed` port
   * carries the agent's updates to the keeper.
   */
  readonly purpose: 'agent' | 'presence' | 'feed';
}

/** All that travels on a port. */
export type PortMessage =
  /** Relay to panel: the agent has answered. */
  | { readonly type: 'open' }
  /**
   * Background to relay: the panel has left. Relay to keeper: the tab has left the page. A port that ends without this
   * may only have lost the background.
   */
  | { readonly type: 'close' }
  /** Panel to background, which browsers stop when it is idle. */
  | { readonly type: 'keep-alive' }
  | Piece;

/** Part of a protocol message. */
export interface Piece {
  readonly type: 'piece';
  readonly text: string;
  readonly last: boolean;
}

/** One-off messages between the extension's parts. None holds more of the page's than a framework's name. */
export type Announcement =
  /** Relay to background and panels. The browser adds the tab and the frame. */
  | { readonly type: 'app-found'; readonly framework: string }
  /** The top frame's relay to the keeper: there is a new page to follow, with or without an app. */
  | { readonly type: 'page-started' }
  /** Panel to background, and on to the tab's relays: each frame that has an app says so again. */
  | { readonly type: 'roll-call'; readonly tabId: number }
  /** Popup to the top frame's relay, which answers true. */
  | { readonly type: 'is-recording' };
