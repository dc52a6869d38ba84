import type { LiveCell } from '../contract.ts';
import type { Instance } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';

interface RootElement {
  cell: LiveCell;
  /** The element that the replay last asked for. */
  replayed?: unknown;
}

const known = new WeakMap<Instance, RootElement>();

/**
 * Records what the app passed to a root's `render`. The Pages Router of Next.js keeps the page there, and Storybook the
 * story, so a what-if on an earlier one needs it.
 */
export function commitRootElement(instance: Instance, rootFiber: Fiber): void {
  const { renderer, view, root } = instance;
  const { host } = renderer;
  const element = react.elementOf(rootFiber);
  const it = known.get(instance);
  if (!it) {
    const write = (value: unknown): void => renderer.renderRoot(root.fiberRoot, (created.replayed = value));
    const cell = host.createCell(
      { name: 'element', named: true, owner: view, kind: 'id', write, pinnedByWriting: true },
      element,
    );
    const created: RootElement = { cell };
    known.set(instance, created);
    view.cells = [cell];
  } else if (element !== it.cell.value) {
    // The app's own `root.render` cannot be held, and the end of the replay would undo it. So it is repeated
    // afterwards.
    if (host.inReplay && element !== it.replayed) host.hold(() => renderer.renderRoot(root.fiberRoot, element), it);
    host.setCell(it.cell, element);
  }
}
