import { NONE, type ViewId } from '../../core/history/model.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import type { Tree } from '../../core/history/tree.ts';
import { CONTROL_FIELDS, CONTROLS, type ControlValue } from '../journal/controls.ts';
import { queryAll } from '../journal/scopes.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { EditsByView } from '../recorder/view-edits.ts';
import { RecordedStatePins } from './pin-recorded-state.ts';
import { type Check, checkPage } from './check-page.ts';
import { compareSummaries } from './compare-summaries.ts';
import type { Replayed } from './continue-from-here.ts';
import { differenceNotices, elementsToMark } from './difference-notices.ts';
import { editOf } from './form-fields.ts';
import { isShown } from './style-differences.ts';
import { mismatchNotice } from './tree-mismatches.ts';
import { findUnloaded } from './missing-code.ts';
import { UnrenderedState } from './unrendered-state.ts';
import { summarizePage } from './summarize-page.ts';
import type { NodeSummary } from './node-summary.ts';

const UNCHECKED = 'This replay could not be checked: the recording has no picture of the page at this step.';
const UNLOADED = 'its code is not loaded in this page. If it is a route, visit it once, then load the recording again';
const SUSPENDED = 'its code or its data is not loaded in this page yet';
const EMPTIED = 'the app has no such root here, or it threw on the recorded state';
const ABSENT = 'the app does not render it here';

export interface Request {
  readonly step: number;
  /** As recorded. */
  readonly tree: Tree;
  /** With a "what if" applied. */
  readonly supposed: Tree | undefined;
  /** With those of the "what if". */
  readonly edits: EditsByView;
  /** Whether the "what if" changes cells or props, and so perhaps what a controlled field holds. */
  readonly editsState: boolean;
  readonly isForeign: boolean;
  readonly recorded: () => NodeSummary | undefined;
}

/** Has the app render recorded steps, and compares the result with what the page really showed. */
export class Replay {
  readonly pinning: RecordedStatePins;
  unrendered = new UnrenderedState();
  /** What to say of the step drawn last. */
  notices: Notice[] = [];
  /** Code for the step drawn last may still arrive, as that of a `lazy` view does. */
  awaitsCode = false;
  readonly #recorder: Recorder;
  readonly #presentValues = new Map<Element, ControlValue>();
  #verdict: Notice[] = [];
  #last: { step: number; tree: Tree; check: Check | undefined } | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
    for (const control of queryAll(recorder.page.scopes.list(), CONTROLS)) {
      const edit = editOf(control);
      if (edit) this.#presentValues.set(control, CONTROL_FIELDS[edit].read(control));
    }
    this.pinning = new RecordedStatePins(recorder);
  }

  /** The elements to mark as not being as they were. */
  get differing(): Set<Node> {
    return elementsToMark(this.#last?.check?.differences ?? []);
  }

  get replayed(): Replayed {
    return { ...this.#last!, recorder: this.#recorder, pinning: this.pinning, presentValues: this.#presentValues };
  }

  async draw({ step, tree, supposed, edits, editsState, isForeign, recorded }: Request): Promise<void> {
    const { pinning } = this;
    // A "what if" differs on purpose, so it is its starting point that is checked, once for each step.
    if (!supposed || this.#last?.step !== step) {
      this.unrendered.undo();
      this.unrendered = new UnrenderedState();
      await pinning.show(tree, isForeign, this.#recorder.edits.at(step));
      pinning.showTypedValues();
      const summary = recorded();
      if (summary && tree.views.size === 0) {
        this.unrendered.hideExtra(compareSummaries(summary, summarizePage(this.#recorder.page), isShown).mismatches);
      }
      const viewAt = (node: Node): ViewId => {
        const view = this.#recorder.viewAt(node);
        for (let at = view; at; at = at.parent) if (pinning.recordOf(at)) return pinning.recordOf(at)!.id;
        return NONE;
      };
      this.#last = { step, tree, check: summary && checkPage(this.#recorder.page, summary, viewAt, this.unrendered) };
      this.#verdict = await this.#judge(supposed ? 'where this "what if" starts' : 'in this replay', isForeign);
    }
    this.notices = this.#verdict;
    if (!supposed) return;
    await pinning.show(supposed, isForeign, edits);
    if (!editsState) pinning.showTypedValues();
    const emptied = pinning.mismatches().absent.filter(({ kind }) => kind === 'root');
    this.notices = [...emptied.map(({ id }) => mismatchNotice(supposed, id, undefined, EMPTIED)), ...this.#verdict];
  }

  async #judge(where: string, isForeign: boolean): Promise<Notice[]> {
    const { tree, check } = this.#last!;
    const { absent, reshaped } = this.pinning.mismatches();
    this.awaitsCode = false;
    // A view that is absent, or a function that is missing, matters only if it shows.
    if (check?.differences.length === 0) return reshaped;
    const live = this.#recorder.views.all.list();
    const mounted = new Set(live.map(({ name }) => name));
    const notices: Notice[] = [];
    const explained = new Set(reshaped.map(({ view }) => view));
    for (const view of absent) {
      const unloaded = isForeign ? await findUnloaded(tree, view, mounted) : undefined;
      const isSuspended = tree.views.get(view.parent)?.kind === 'suspense';
      const isAwaited = unloaded !== undefined || isSuspended;
      this.awaitsCode ||= isAwaited;
      // For an absent library view, the notice about the user's own view around it says more than the library's name.
      if (check && !isAwaited && view.site?.origin?.library) continue;
      const problem = unloaded ? UNLOADED : isSuspended ? SUSPENDED : view.kind === 'root' ? EMPTIED : ABSENT;
      notices.push(mismatchNotice(tree, (unloaded ?? view).id, undefined, problem));
      if (view.kind !== 'root' && !isAwaited) explained.add(view.parent);
    }
    // If a parent has no element of its own, its absent child shows as a difference in the element around the parent.
    const parents = live.filter((it) => explained.has(this.pinning.recordOf(it)?.id ?? -1));
    const around = new Set(parents.flatMap((it) => it.adapter.nodesOf(it)).map((it) => it.parentNode));
    const differences = check?.differences.filter(
      ({ view, element, kind }) =>
        !explained.has(view) && !(view === NONE && kind === 'content' && around.has(element)),
    );
    const verdict: Notice[] = differences
      ? differenceNotices(tree, differences, where)
      : [{ topic: 'travel', text: UNCHECKED }];
    return [...notices, ...verdict, ...reshaped, ...this.pinning.lacking];
  }
}
