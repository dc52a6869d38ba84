import { type AgentConnection, type AgentGlobal, FROM_AGENT, TO_AGENT } from '../../core/protocol/transport.ts';
import { listen } from '../page/listeners.ts';

/** Serves content scripts, which share the page's DOM but not its globals. */
export function serveRelays(agent: AgentGlobal): void {
  const connections = new Map<string, AgentConnection>();
  listen(document, TO_AGENT, (event) => {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail !== 'string') return;
    const space = detail.indexOf(' ');
    const [id, body] = [detail.slice(0, space), detail.slice(space + 1)];
    if (body !== 'open' && body !== 'feed' && body !== 'close') return connections.get(id)?.receive(body);
    const previous = connections.get(id);
    connections.delete(id);
    if (body !== 'close') {
      const send = (text: string): void =>
        void document.dispatchEvent(new CustomEvent(FROM_AGENT, { detail: `${id} ${text}` }));
      const feed = (): AgentConnection => ({ receive() {}, close: agent.feed({ send, close: () => send('close') }) });
      connections.set(id, body === 'open' ? agent.connect(send) : feed());
      send('open');
    }
    // Closed last: a page in the past returns to the present when it is left with no connection.
    previous?.close();
  });
}
