import { type EventId, NONE, type Reason } from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import { isSnapshot, propertyOf, type Value } from '../../core/value/snapshot.ts';
import type { Key, View } from './live.ts';

export const MOUNT: readonly Reason[] = [{ kind: 'mount' }];
const PARENT: readonly Reason[] = [{ kind: 'parent' }];
const FORCED: readonly Reason[] = [{ kind: 'forced' }];

type Props = Record<string, unknown>;

const NO_PROPS: Props = {};
const MAX_PROP_NAMES = 2_000;
/** For each name, the reason without `equal` and the one with it. The history keeps a reason for each prop that changed. */
const propReasons = new Map<string, readonly [Reason, Reason]>();

function propReason(name: string, equal: boolean): Reason {
  let both = propReasons.get(name);
  if (!both) {
    if (propReasons.size >= MAX_PROP_NAMES) propReasons.clear();
    propReasons.set(
      name,
      (both = [
        { kind: 'prop', name },
        { kind: 'prop', name, equal: true },
      ]),
    );
  }
  return both[equal ? 1 : 0];
}

const keysOf = (props: Value): readonly string[] | undefined => (isSnapshot(props) ? props.keys : undefined);

function keyChangedFor(view: View, key: Key, serial: number): boolean {
  if (key.changedIn !== serial) return false;
  let setter: View | undefined = view;
  while (setter && setter.keyChangedIn !== serial && !setter.sets(key)) setter = setter.parent;
  return setter ? setter.keyChangedIn === serial : key.kind === 'system';
}

function addChangedProps(reasons: Reason[], view: View, before: Value, after: Value): void {
  if (view.props === view.recordedProps) return;
  const props = (view.props ?? NO_PROPS) as Props;
  const recordedProps = (view.recordedProps ?? NO_PROPS) as Props;
  const names = (view.props && keysOf(after)) ?? Object.keys(props);
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    const value = props[name];
    if (Object.is(value, recordedProps[name])) continue;
    // Elements and functions are recorded as labels, which says nothing of their equality.
    const isData = typeof value === 'object' && name !== 'children';
    reasons.push(propReason(name, isData && equalValues(propertyOf(before, name), propertyOf(after, name))));
  }
  if (names === keysOf(before) && view.recordedProps) return;
  for (const name of Object.keys(recordedProps)) if (!(name in props)) reasons.push(propReason(name, false));
}

/**
 * Why a mounted view rendered in the open step. Also sets `view.renderCause`, if a cell or key of its own is the cause.
 */
export function explainRender(view: View, serial: number, propsBefore: Value, propsAfter: Value): readonly Reason[] {
  const reasons: Reason[] = [];
  let cause: EventId = NONE;
  const { cells, reads } = view;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i]!;
    if (cell.changedIn !== serial) continue;
    reasons.push({ kind: 'cell', id: cell.id });
    cause = Math.max(cause, cell.lastMutation);
  }
  let changedKey: Key | undefined;
  for (let i = 0; i < reads.length; i++) {
    const key = reads[i]!;
    if (!keyChangedFor(view, key, serial)) continue;
    reasons.push((changedKey = key).asReason[0]!);
    cause ||= key.lastChange;
  }
  addChangedProps(reasons, view, propsBefore, propsAfter);
  view.renderCause = cause;
  if (changedKey && reasons.length === 1) return changedKey.asReason;
  // A copy has no spare capacity, which a grown array keeps for as long as the history keeps it.
  if (reasons.length > 0) return reasons.slice();
  return view.parent?.renderedIn === serial || view.props !== view.recordedProps ? PARENT : FORCED;
}

const isOwnReason = ({ kind }: Reason): boolean => kind === 'cell' || kind === 'key';

/**
 * Call it when the view's output changed. If the view had no reason of its own to render, the renders above it were not
 * needless, however alike their elements look: they passed on a function that it calls, or an object that was changed
 * in place.
 */
export function noteNeededAbove(view: View, why: readonly Reason[], serial: number): void {
  for (let above = view.parent; above; above = above.parent) {
    if (above.kind !== 'component') continue;
    const render = above.needlessRender;
    if (!render || above.renderedIn !== serial || why.some(isOwnReason)) return;
    render.needless = above.needlessRender = undefined;
    why = render.why!;
  }
}
