// First, so that the picker's listeners come before those that block input in the past.
import './page/picker.ts';
import { AGENT_GLOBAL, type AgentGlobal, APP_FOUND, ASK_FOR_APP } from '../core/protocol/transport.ts';
import { Agent } from './agent.ts';
import { createHost } from './host.ts';
import { listen } from './page/listeners.ts';
import { isOwnUi } from './page/own-ui.ts';
import { installSystemValues } from './page/system-values.ts';
import { installReact } from './react/install.ts';
import { installPreact } from './preact/install.ts';
import { installPresetOverrides } from './preset-overrides.ts';
import { serveRelays } from './relay-channel.ts';
import { installRuntimeBridge } from './runtime/install.ts';
import { installSideEffects } from './side-effects/install.ts';

function start(): void {
  const agent = new Agent();
  const { recorder, travel, notices, pointing } = agent;
  const announceApp = (): void => {
    const [root] = recorder.views.roots;
    if (root) document.dispatchEvent(new CustomEvent(APP_FOUND, { detail: root.adapter.name }));
  };
  const host = createHost(recorder, travel, notices, announceApp);

  const api: AgentGlobal = {
    connect: (send) => agent.connect(send),
    nodesOf: (view) => pointing.nodesOf(view),
    viewAt: (node) => pointing.viewAt(node as Node),
    journal: (idOf) => recorder.page.journal.save(idOf),
  };
  Object.defineProperty(window, AGENT_GLOBAL, { value: api, configurable: true });
  serveRelays((send) => agent.connect(send));
  listen(document, ASK_FOR_APP, announceApp);

  const parts: (() => unknown)[] = [
    () => installSystemValues(host.guard((name, value) => recorder.setSystemValue(name, value))),
    () => {
      const sideEffects = installSideEffects(host, (time) => recorder.events.changeSince(time));
      agent.secrets = () => sideEffects.secrets();
    },
    () => installPresetOverrides(host),
    // Before the adapters: its describer must be the first to see the runtime's proxies.
    () => installRuntimeBridge(host),
    () => installPreact(host),
    () => installReact(host),
  ];
  // One part that cannot start must not take the others with it.
  for (const install of parts) host.guard(install)();
}

const isOurPanel = isOwnUi(document.documentElement) || isOwnUi(window.frameElement);
if (!isOurPanel && !Object.hasOwn(window, AGENT_GLOBAL)) start();
