import { start } from '../../../agent/start.ts';
import type { Adapter, Host, LiveView } from '../../../agent/adapters/contract.ts';

// The least that an adapter does. It uses nothing of the contract for replay.

function install(host: Host) {
  const views = new Map<Node, LiveView>();
  const keys = new Map();
  const adapter: Adapter = {
    name: 'Run once',
    version: '1',
    isBusy: () => false,
    nodesOf: (view) => [view.instance.node],
    viewAt: (node) => views.get(node),
  };
  const keyOf = (name) =>
    keys.get(name) ??
    keys.set(name, host.createKey({ kind: 'context', name, named: true, value: undefined })).get(name);

  function report(instance, parent: LiveView | undefined, index: number): LiveView {
    const { component, states, reads, provides, children, node } = instance;
    const site = { code: String(component) };
    const view = host.createView({
      adapter,
      parent,
      kind: 'component',
      name: component.name,
      site,
      pathPart: String(index),
    });
    view.instance = instance;
    view.cells = states.map(
      (it) => (it.cell = host.createCell({ owner: view, kind: 'state', name: it.name, named: true }, it.value)),
    );
    view.reads = reads.map(keyOf);
    view.provides = Object.entries(provides).map(([name, value]) => ({ key: keyOf(name), value }));
    views.set(node, view);
    host.rendered(view);
    host.setChildren(
      view,
      children.map((child, i) => report(child, view, i)),
    );
    return view;
  }

  window.RUN_ONCE_TOOL = {
    willMount(root) {
      host.register(adapter);
      host.willRender();
      return () => {
        report(root, undefined, 0);
        host.committed();
      };
    },
    willWrite({ cell }, value) {
      host.setCell(cell, value, host.beginWrite());
      host.willRender();
      return () => host.committed();
    },
  };
}

start([install]);
