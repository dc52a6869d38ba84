import type { ViewId } from '../../core/history/model.ts';
import type { CommandOf, ForcedState, Status } from '../../core/protocol/messages.ts';
import type { Edit } from '../adapters/replay-contract.ts';
import { shorten } from '../page/shorten.ts';
import type { View } from '../recorder/live.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { Editing } from './editing.ts';
import type { Travel } from './travel.ts';

function boundaryOf(view: View, state: ForcedState): View {
  const fits = (it: View): boolean | undefined =>
    state === 'loading' ? it.kind === 'suspense' : it.kind === 'component' && it.adapter.control?.isErrorBoundary?.(it);
  for (let at: View | undefined = view; at; at = at.parent) if (fits(at)) return at;
  throw new Error(`There is no ${state === 'loading' ? 'Suspense' : 'error'} boundary above ${view.name}.`);
}

export function editsInStatus(travel: Travel): Status['edits'] {
  const edits = [...travel.edits].filter(
    ([id, it]) => (it.props || it.forced) && (!travel.inPast || travel.tree.views.has(id)),
  );
  if (edits.length === 0) return undefined;
  return edits.map(([view, { props, forced }]) => ({
    view,
    props: [...(props?.keys() ?? [])],
    forced: forced?.state,
    by: forced?.by,
  }));
}

/** Edits props and forces boundaries. In the past each is a "what if" of the step shown. */
export class ViewEditing {
  readonly #recorder: Recorder;
  readonly #travel: Travel;
  readonly #values: Editing;

  constructor(recorder: Recorder, travel: Travel, values: Editing) {
    this.#recorder = recorder;
    this.#travel = travel;
    this.#values = values;
  }

  async setProp({ view: id, name, value, path }: CommandOf<'setProp'>): Promise<void> {
    const travel = this.#travel;
    const record = await this.#values.recordOf(id);
    if (record.server) throw new Error(`${record.name} ran on the server, so its props cannot be edited.`);
    if (record.kind !== 'component') throw new Error(`Only a component's props can be edited, not a ${record.kind}'s.`);
    const before = travel.edits.get(id);
    const shown = {
      ...(this.#values.props(id) as Record<string, unknown>),
      ...Object.fromEntries(before?.props ?? []),
    };
    const next = this.#values.patched(shown[name], path, value);
    const edit = { ...before, props: new Map(before?.props).set(name, next) };
    if (travel.inPast) return travel.suppose((it) => it.editView(id, travel.step, edit, { ...shown, [name]: next }));
    const { edits } = this.#recorder;
    const lastCrash = edits.crash;
    await this.#set(this.#liveView(id), edit, `edit prop ${name}`);
    if (!edits.crash || edits.crash === lastCrash) return;
    // The view has gone with the rest of the app, so there would be no edit left to clear.
    const { thrower = record.name, error, retry } = edits.crash;
    retry();
    await travel.settle();
    const what = error instanceof Error ? `: ${shorten(error.message)}` : '';
    throw new Error(`${thrower} threw on that value, so the app was rendered anew without it${what}`);
  }

  async force({ view: id, state }: CommandOf<'force'>): Promise<void> {
    const travel = this.#travel;
    const record = await this.#values.recordOf(id);
    const forcing = (boundary: ViewId): Edit => ({ ...travel.edits.get(boundary), forced: { state, by: id } });
    if (!travel.inPast) {
      const boundary = boundaryOf(this.#liveView(id), state);
      return this.#set(boundary, forcing(boundary.id), `force ${state}`);
    }
    await travel.supposeOfRendered((whatIf, pinning) => {
      const view = this.#recorder.views.all.list().find((it) => pinning.recordOf(it)?.id === id);
      const boundary = view && pinning.recordOf(boundaryOf(view, state));
      if (!boundary) throw new Error(`The app does not render ${record.name} in a replay of this step.`);
      whatIf.editView(boundary.id, travel.step, forcing(boundary.id));
    });
  }

  async clear({ view: id, of }: CommandOf<'clearEdit'>): Promise<void> {
    const travel = this.#travel;
    const before = travel.edits.get(id);
    if (!before?.[of]) return;
    const edit = { ...before, [of]: undefined };
    if (!travel.inPast) return this.#set(this.#liveView(id), edit, of === 'props' ? 'restore props' : 'stop forcing');
    const recorded = this.#recorder.edits.at(travel.step).get(id);
    const isAsRecorded = edit.props === recorded?.props && edit.forced === recorded?.forced;
    await travel.suppose((whatIf) => (isAsRecorded ? whatIf.keepView(id) : whatIf.editView(id, travel.step, edit)));
  }

  async clearAll(): Promise<void> {
    for (const view of this.#travel.edits.keys())
      for (const of of ['props', 'forced'] as const) await this.clear({ type: 'clearEdit', view, of });
  }

  #liveView(id: ViewId): View {
    const view = this.#recorder.views.all.get(id)!;
    if (!view.adapter.control?.applyEdit) throw new Error('This needs a development build of the app.');
    return view;
  }

  async #set(view: View, edit: Edit, name: string): Promise<void> {
    const { events, edits, step } = this.#recorder;
    const action = events.record({ kind: 'action', name, named: true, tag: 'edit', view, cause: null });
    // The render comes later, and takes the latest change for its cause.
    step.lastChange = action.event;
    events.withCause(action, () => edits.set(view, edit));
    await this.#travel.settle();
  }
}
