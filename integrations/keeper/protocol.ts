// A dev server's keeper is reached by a WebSocket to `keeper`, beside the drawer's files.
//
// `?as=reruns`  the keeper sends a page the address of the server that runs the drawer's reruns.
// `?as=page`    the keeper sends the tab's key, and the page then sends its updates. With `&tab=`, the key stays that.
//               With `&rerun`, it is no tab of the user's. `mask ` and a list in JSON gives the names to mask.
// `?as=reader`  with `&tab=`, each message is a `Question`, and gets its `Answer`.
// `?as=tabs`    the keeper sends a `KeptTab` for each tab. This takes the token, as does any caller that is not a page.
// `?as=agent`   with `&tab=` and the token, a connection to the agent of that tab, for the commands that only read. On
//               the page's socket, each of its messages follows its number and a space, and so does `close` at its end.

export interface KeptTab {
  readonly key: string;
  /** A frame inside a tab has a key of its own. Empty for the top one. */
  readonly frame: string;
  readonly isOpen: boolean;
  /** The names that the user has added to those which the drawer masks. */
  readonly mask: readonly string[];
}

export const KEEPER_FILE = 'keeper';
/** By this subprotocol the agent knows that the socket is not the app's. */
export const SUBPROTOCOL = 'strata-keeper';
export const MASK_MESSAGE = 'mask ';
/** The code with which a page is told why it is refused. */
export const REFUSED = 1008;

/** On the page's window, for the panel: a function that resolves to the address for a reader of this tab. */
export const READER_ADDRESS = Symbol.for('strata:keeper');

export function isLoopbackName(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}
