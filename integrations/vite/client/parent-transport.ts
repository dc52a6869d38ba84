import {
  AGENT_GLOBAL,
  type AgentConnection,
  type AgentGlobal,
  type Transport,
} from '../../../core/protocol/transport.ts';

/** Calls the agent of the page that holds the drawer. This frame lives and dies with that page. */
export function parentTransport(): Transport {
  let connection: AgentConnection | undefined;
  return {
    start(listener) {
      const open = (): void => {
        const agent = Reflect.get(parent, AGENT_GLOBAL) as AgentGlobal | undefined;
        // A microtask each way keeps the panel's work off the agent's stack, and the agent's off the panel's.
        const opened = agent?.connect((text) =>
          queueMicrotask(() => connection === opened && listener.onMessage(text)),
        );
        connection = opened;
        if (opened) listener.onOpen();
      };
      const close = (): void => {
        connection?.close();
        connection = undefined;
        listener.onClose();
      };
      const stopping = new AbortController();
      addEventListener('pagehide', close, { signal: stopping.signal });
      addEventListener('pageshow', (event) => event.persisted && open(), { signal: stopping.signal });
      queueMicrotask(open);
      return () => {
        stopping.abort();
        close();
      };
    },
    send(text) {
      const target = connection;
      queueMicrotask(() => connection === target && target?.receive(text));
    },
  };
}
