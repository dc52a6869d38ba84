import { ownValue } from '../../../core/value/shape.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { whenFlushed } from './commits.ts';
import { typeName } from './component-types.ts';
import { discoverPreact } from './discovery.ts';
import { instances } from './instance.ts';
import { type Component, isVNode } from './internals.ts';
import { host, setHost } from './running.ts';
import { closeRenders } from './renders.ts';
import { describeSignal } from './signal-cells.ts';

export function installPreact(agent: ReplayHost): void {
  setHost(agent);
  whenFlushed(closeRenders);
  host.describe((object) => {
    if (isVNode(object)) return { type: 'element', label: typeName(ownValue(object, 'type')) };
    const instance = instances.get(object as Component);
    return instance ? { type: 'opaque', label: instance.info.name } : describeSignal(object);
  });
  discoverPreact();
}
