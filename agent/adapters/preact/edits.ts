import type { LiveView } from '../contract.ts';
import { EditedProps } from '../edited-props.ts';
import type { Edit } from '../replay-contract.ts';
import { type Instance, instanceOf } from './instance.ts';
import { suspend } from './internals.ts';
import { force, host } from './running.ts';

const withEditedProps = new WeakSet<Instance>();
/** For each forced boundary, what brings its children back. */
const endings = new WeakMap<Instance, () => void>();

export function isErrorBoundary(view: LiveView): boolean {
  const instance = instanceOf(view);
  return !!instance && ('getDerivedStateFromError' in instance.type || !!instance.component.componentDidCatch);
}

/** Whether an edited prop may be what the view has thrown on. */
export function isUnderEdit(view: LiveView | undefined): boolean {
  return view !== undefined && (view.edit?.props !== undefined || isUnderEdit(view.parent));
}

export function applyEdit(view: LiveView, before: Edit | undefined): void {
  const instance = instanceOf(view)!;
  force(() => {
    if (view.edit?.props !== before?.props) showProps(instance);
    if (view.edit?.forced?.state === before?.forced?.state) return;
    if (!view.edit?.forced) endings.get(instance)?.();
    else endings.set(instance, view.kind === 'suspense' ? suspend(instance.component) : fail(instance, view));
  });
}

function showProps(instance: Instance): void {
  if (!withEditedProps.has(instance)) new EditedProps(host, () => instance.view).watch(instance.component, 'props');
  withEditedProps.add(instance);
  instance.component.forceUpdate();
}

/** Hands the boundary an error as Preact would. Gives the function that puts its state back. */
function fail({ component, type, classState }: Instance, view: LiveView): () => void {
  const error = new Error('This error was forced in Strata.');
  const own = view.cells.filter(({ owner, kind }) => owner === view && (kind === 'state' || kind === 'class'));
  const before = new Map(own.map((cell) => [cell, cell.value]));
  // The error must go into the real state, and not into one that a replay has pinned.
  if (host.inReplay) classState?.cell?.write?.(classState.cell.value);
  if (type.getDerivedStateFromError) component.setState(type.getDerivedStateFromError(error));
  // A "what if" reports nothing, unless the boundary has no other way to hear of the error.
  if (!host.inReplay || !type.getDerivedStateFromError) component.componentDidCatch?.(error, {});
  // A class that had no state has got its cell just now.
  if (classState?.cell && !before.has(classState.cell)) before.set(classState.cell, {});
  const changed = [...before].filter(([cell, value]) => !Object.is(cell.value, value));
  return () => changed.forEach(([cell, value]) => cell.write?.(value));
}
