import { ownValue } from '../../core/value/shape.ts';
import type { Host } from '../adapter.ts';
import { typeName } from './component-types.ts';
import { discoverPreact } from './discovery.ts';
import { instances } from './instance.ts';
import { type Component, isVNode } from './internals.ts';
import { host, setHost } from './now.ts';
import { describeSignal } from './signal-cells.ts';

export function installPreact(agent: Host): void {
  setHost(agent);
  host.describe((object) => {
    if (isVNode(object)) return { type: 'element', label: typeName(ownValue(object, 'type')) };
    const instance = instances.get(object as Component);
    return instance ? { type: 'opaque', label: instance.info.name } : describeSignal(object);
  });
  discoverPreact();
}
