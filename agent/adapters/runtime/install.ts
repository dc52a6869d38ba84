import type { Inspector, InspectorGlobal } from '../../../runtime/inspector.ts';
import { readShape } from '../../../core/value/shape.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { contextKeys, standIns, viewKinds } from '../preact/annotations.ts';
import { Actions } from './actions.ts';
import { Descriptions } from './descriptions.ts';
import { Models } from './models.ts';
import { States } from './states.ts';
import { reportWork, serveRuntime } from './work.ts';

const HOOK: keyof InspectorGlobal = '__STRATA_RUNTIME_1__';

/** Answers the runtime's hook. Install it before the adapters: their describers must not look into its proxies. */
export function installRuntimeBridge(host: ReplayHost): void {
  const states = new States(host);
  const models = new Models(host);
  const actions = new Actions(host, states, models);
  const descriptions = new Descriptions(states, models);
  host.describe((object) => descriptions.describe(object));

  const inspector: Inspector = {
    key: host.guard((context, name, kind, value, entry) => {
      const system = kind === 'system' ? host.systemKey(name) : undefined;
      const site = kind === 'key' || kind === 'action' ? host.site(entry) : undefined;
      contextKeys.set(context, system ?? host.createKey({ name, named: true, kind, value, site }));
    }),
    component: (type, kind) => void viewKinds.set(type, kind),
    plumbing: (effect) => serveRuntime(host, effect),

    state: host.guard((signal, report) => states.add(signal, report)),
    setState: (signal, value, entry) => states.set(signal, value, entry),
    binding: (binding, source, step) => descriptions.addBinding(binding, source, step),
    service: (service, label, state) => descriptions.addService(service, label, state),

    // `readShape` registers the prototype of what it reads, so that a replay can rebuild instances of the class.
    modelClass: host.guard((type) => void readShape(Object.create((type as () => void).prototype), [])),
    observed: host.guard((proxy, raw, isModel) => models.observe(proxy, raw, isModel)),
    owned: host.guard((model) => models.own(model)),
    notifier: (signal, raw, key) => void standIns.set(signal, () => models.cellsOf(raw, key)),
    willRead: () => models.willRead(),
    write: (raw, body, entry) => models.write(raw, body, entry),
    changed: (raw, keys, notify) => models.changed(raw, keys, notify),

    action: (report, body) => actions.run(report, body),
    work: (name, kind, code, detail) => reportWork(host, { name, tag: kind, detail }, code),
  };
  Object.defineProperty(globalThis, HOOK, { value: inspector, configurable: true });
}
