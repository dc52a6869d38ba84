// First, so that the picker's listeners come before those that block input in the past.
import './page/picker.ts';
import { AGENT_GLOBAL, type AgentGlobal, APP_FOUND, ASK_FOR_APP } from '../core/protocol/transport.ts';
import type { ReplayHost } from './adapters/replay-contract.ts';
import { Agent } from './commands/agent.ts';
import { createHost } from './recorder/host.ts';
import { listen } from './page/listeners.ts';
import { isOwnUi } from './page/own-ui.ts';
import { installSystemValues } from './page/system-values.ts';
import { installPresetOverrides } from './commands/preset-overrides.ts';
import { serveRelays } from './commands/relay-channel.ts';
import { Player } from './rerun/player.ts';
import { installSideEffects } from './side-effects/install.ts';

/** Starts the agent with these adapters, unless the page has one already or is our own panel. */
export function start(adapters: readonly ((host: ReplayHost) => void)[]): void {
  const isOurPanel = isOwnUi(document.documentElement) || isOwnUi(window.frameElement);
  if (isOurPanel || Object.hasOwn(window, AGENT_GLOBAL)) return;
  const agent = new Agent();
  const { recorder, travel, notices, pointing, tape, feeds } = agent;
  const announceApp = (): void => {
    const [root] = recorder.views.roots;
    if (root) document.dispatchEvent(new CustomEvent(APP_FOUND, { detail: root.adapter.name }));
  };
  const host = createHost(recorder, travel, notices, announceApp);
  feeds.currentCause = () => host.currentCause?.event;

  let player: Player | undefined;
  const api: AgentGlobal = {
    connect: (send) => agent.connect(send),
    feed: (sink) => feeds.add(sink),
    flush: () => feeds.flush(),
    nodesOf: (view) => pointing.nodesOf(view),
    viewAt: (node) => pointing.viewAt(node as Node),
    rerun: (plan) => (plan ? (player ??= new Player(plan, recorder, tape)) : player),
    journal: (idOf) => recorder.page.journal.save(idOf),
  };
  Object.defineProperty(window, AGENT_GLOBAL, { value: api, configurable: true });
  serveRelays(api);
  listen(document, ASK_FOR_APP, announceApp);

  const parts: (() => unknown)[] = [
    () =>
      installSystemValues({
        set: host.guard((name, value) => recorder.setSystemValue(name, value)),
        defer: (name, read) => recorder.keys.deferSystemValue(name, host.guard(read)),
        whenActive: (it) => host.whenActive(it),
      }),
    () => (agent.sideEffects = installSideEffects(host, tape, (time) => recorder.events.changeSince(time))),
    () => installPresetOverrides(host),
    ...adapters.map((install) => () => install(host)),
  ];
  // One part that cannot start must not take the others with it.
  for (const install of parts) host.guard(install)();
}
