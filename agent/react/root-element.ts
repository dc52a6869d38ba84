import type { LiveCell } from '../adapter.ts';
import type { Instance } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber } from './internals.ts';

interface RootElement {
  cell: LiveCell;
  /** The element that staging last asked for. */
  staged?: unknown;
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
    const write = (value: unknown): void => renderer.renderRoot(root.fiberRoot, (created.staged = value));
    const cell = host.createCell(
      { name: 'element', named: true, owner: view, kind: 'id', write, pinnedByWriting: true },
      element,
    );
    const created: RootElement = { cell };
    known.set(instance, created);
    view.cells = [cell];
  } else if (element !== it.cell.value) {
    // The app's own call cannot be made to wait, and leaving the stage would undo it.
    if (host.staging && element !== it.staged) host.hold(() => renderer.renderRoot(root.fiberRoot, element), it);
    host.setCell(it.cell, element);
  }
}
