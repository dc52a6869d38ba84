import { NONE, type ViewId } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { highlight } from '../page/highlight.ts';
import { lineageOf, parentOrHost } from '../page/nodes.ts';
import { startPicking } from '../page/picker.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { Travel } from './travel.ts';

/** Finds the DOM of a view and the view of a node, at the step that the page shows. */
export class Pointing {
  readonly #recorder: Recorder;
  readonly #travel: Travel;
  #stopPicking: (() => void) | undefined;
  #hovered: ViewId = NONE;
  #former: { range: string; nodes: WeakRef<Map<ViewId, Node[]>> } | undefined;

  constructor(recorder: Recorder, travel: Travel) {
    this.#recorder = recorder;
    this.#travel = travel;
    travel.viewAt = (node) => this.viewAt(node);
  }

  get isPicking(): boolean {
    return this.#stopPicking !== undefined;
  }

  nodesOf(id: ViewId): Node[] {
    const { all } = this.#recorder.views;
    const pinning = this.#pinning;
    const view = pinning ? all.list().find((it) => pinning.recordOf(it)?.id === id) : all.get(id);
    const former = view && (pinning || !this.#travel.inPast) ? [] : (this.#formerNodes().get(id) ?? []);
    const nodes = [...former, ...(view?.adapter.nodesOf(view) ?? [])].filter((it) => it.isConnected);
    if (nodes.length > 0 || !this.#travel.inPast) return nodes;
    // The view has no nodes of its own here: what it showed at this step came from children that have unmounted since.
    return this.#travel.tree.childrenOf(id).flatMap((child) => this.nodesOf(child));
  }

  viewAt(node: Node): ViewId {
    const pinning = this.#pinning;
    const live = this.#recorder.viewAt(node);
    if (!this.#travel.inPast || pinning) return (live && pinning ? pinning.recordOf(live) : live)?.id ?? NONE;
    const { views } = this.#travel.tree;
    // A child's id is above its parent's, so of the views that hold the node, the highest id is the innermost.
    let innermost = NONE;
    const lineage = lineageOf(node, parentOrHost);
    for (const at of lineage) {
      if (innermost) break;
      const view = this.#recorder.viewAt(at);
      if (view && views.has(view.id)) innermost = view.id;
    }
    for (const [id, nodes] of this.#formerNodes()) {
      if (id > innermost && views.has(id) && nodes.some((it) => lineage.includes(it))) innermost = id;
    }
    return innermost;
  }

  highlight(id: ViewId, label?: string): void {
    // A label is for the view under the picker, which may have moved on or ended since.
    if (label !== undefined && id !== this.#hovered) return;
    // The tree is built only on request, and taking the highlight away needs none.
    const tree = id === NONE ? undefined : this.#travel.tree;
    const view = tree?.views.get(id);
    highlight(view ? this.nodesOf(id) : [], label ?? (tree && view ? viewName(tree, view) : ''));
  }

  /** `onEnd` gets the picked view, or nothing if the user gave up. */
  startPicking(onEnd: (view: ViewId, exact: boolean) => void, onHover?: (view: ViewId) => void): void {
    const end = (view: ViewId, exact = false): void => {
      this.stopPicking();
      onEnd(view, exact);
    };
    this.stopPicking();
    this.#stopPicking = startPicking({
      onHover: (node) => {
        const view = this.viewAt(node);
        if (view === this.#hovered) return;
        this.highlight((this.#hovered = view));
        onHover?.(view);
      },
      onPick: (node, withAlt) => end(this.viewAt(node), withAlt),
      onCancel: () => end(NONE),
    });
  }

  stopPicking(): void {
    this.#stopPicking?.();
    this.#stopPicking = undefined;
    this.highlight((this.#hovered = NONE));
  }

  /** The outermost nodes that views have lost since the step shown. */
  #formerNodes(): Map<ViewId, Node[]> {
    const { history, epoch, budget } = this.#recorder.step;
    const range = `${epoch} ${this.#travel.step} ${history.last}`;
    let former = this.#former?.range === range ? this.#former.nodes.deref() : undefined;
    if (former) return former;
    former = budget.formerNodes(this.#travel.step);
    this.#former = { range, nodes: new WeakRef(former) };
    return former;
  }

  /** The replay's pinning, if the page shows a replay rather than a rewound DOM. */
  get #pinning(): Travel['pinning'] {
    return this.#recorder.page.past ? undefined : this.#travel.pinning;
  }
}
