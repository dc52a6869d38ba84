import { framePath } from '../../../agent/keeper/frame-path.ts';
import { AGENT_GLOBAL, type AgentConnection, type AgentGlobal } from '../../../core/protocol/transport.ts';
import { isLoopbackName, KEEPER_FILE, MASK_MESSAGE, READER_ADDRESS, SUBPROTOCOL } from '../protocol.ts';

// This runs in the app's own page, so it uses no timer, chance or storage call that the agent would take for the app's.

/**
 * The tab's key is in session storage only between two pages. So the app can neither see nor clear it, and a tab that is
 * opened from this one gets no copy.
 */
function takeKey(name: string): string | undefined {
  try {
    const key = sessionStorage[name] as string | undefined;
    delete sessionStorage[name];
    return key;
  } catch {
    return undefined;
  }
}

function leaveKey(name: string, key: string): void {
  try {
    sessionStorage[name] = key;
  } catch {
    // Where storage is blocked or full, the next page counts as another tab's, and says that it lacks this one.
  }
}

/** Where the drawer, which shares this origin, stores the names that the user has added to the masking. */
const MASKED_NAMES = 'strata:mask-patterns';

function sendMaskedNames(socket: WebSocket | undefined): void {
  try {
    if (socket?.readyState === WebSocket.OPEN) socket.send(MASK_MESSAGE + (localStorage[MASKED_NAMES] ?? '[]'));
  } catch {
    // Where storage is blocked, the drawer has stored none.
  }
}

function whyNotKept({ origin, hostname }: URL): string | undefined {
  if (origin !== location.origin) return 'the dev server keeps only the pages of its own origin';
  return isLoopbackName(hostname) ? undefined : 'the dev server keeps only pages that are opened on localhost';
}

/** Has the agent feed the keeper of the dev server that serves the file at `beside`. */
export function feedDevServer(beside: string): void {
  const keeper = new URL(KEEPER_FILE, beside);
  const name = `strata:tab ${framePath()}`.trim();
  const addressFor = (role: string): string => `${keeper.href.replace(/^http/, 'ws')}?as=${role}&tab=${key ?? ''}`;
  let key: string | undefined;
  let socket: WebSocket | undefined;
  /** Resolves when the socket has a key, or with the reason why it will get none. */
  let opening = Promise.resolve(whyNotKept(keeper));

  function connect(): void {
    if (socket && socket.readyState <= socket.OPEN) return;
    const agentNow = (): AgentGlobal | undefined => Reflect.get(window, AGENT_GLOBAL);
    const opened = (socket = new WebSocket(addressFor('page') + (agentNow()?.rerun() ? '&rerun' : ''), SUBPROTOCOL));
    const send = (text: string): unknown => opened.readyState === opened.OPEN && opened.send(text);
    const programs = new Map<string, AgentConnection | undefined>();
    const relay = (number: string, message: string): void => {
      if (message === 'close') {
        programs.get(number)?.close();
        return void programs.delete(number);
      }
      if (!programs.has(number))
        programs.set(
          number,
          agentNow()?.connect((text) => send(`${number} ${text}`)),
        );
      programs.get(number)?.receive(message);
    };
    let stop: (() => void) | undefined;
    opening = new Promise((resolve) => {
      opened.onmessage = ({ data }) => {
        // A rerun hands binary messages to every tool's socket.
        if (typeof data !== 'string') return;
        const gap = data.indexOf(' ');
        if (gap > 0) return relay(data.slice(0, gap), data.slice(gap + 1));
        key = data;
        sendMaskedNames(opened);
        stop = agentNow()?.feed({ send, close: () => opened.close() });
        resolve(undefined);
      };
      opened.onclose = ({ reason }) => {
        resolve(reason || 'the dev server did not answer');
        for (const number of programs.keys()) relay(number, 'close');
        if (!stop) return;
        stop();
        // Firefox closes it as a navigation begins, even one to a download. Input shows that the page has stayed.
        for (const type of ['pointerdown', 'keydown']) addEventListener(type, connect, { once: true, capture: true });
      };
    });
  }

  const readerAddress = async (): Promise<string> => {
    const fault = await opening;
    if (fault) throw new Error(fault);
    return addressFor('reader');
  };
  Object.defineProperty(window, READER_ADDRESS, { value: readerAddress });
  if (whyNotKept(keeper)) return;
  const arrive = (): void => {
    key = takeKey(name) ?? key;
    connect();
  };
  addEventListener('storage', (event) => event.key === MASKED_NAMES && sendMaskedNames(socket));
  addEventListener('pagehide', ({ isTrusted }) => isTrusted && key && leaveKey(name, key));
  addEventListener('pageshow', ({ isTrusted, persisted }) => isTrusted && persisted && arrive());
  arrive();
}
