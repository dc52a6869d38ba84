import { NONE, type ViewId } from '../core/model.ts';
import { viewName } from '../core/names.ts';
import { highlight } from './page/highlight.ts';
import { lineageOf, parentOrHost } from './page/nodes.ts';
import { startPicking } from './page/picker.ts';
import { LoggedStep } from './recorder/logged-step.ts';
import type { Recorder } from './recorder/recorder.ts';
import type { Travel } from './travel/travel.ts';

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
    const stage = this.#stage;
    const view = stage ? all.list().find((it) => stage.recordOf(it)?.id === id) : all.get(id);
    const former = view && (stage || !this.#travel.inPast) ? [] : (this.#formerNodes().get(id) ?? []);
    const nodes = [...former, ...(view?.adapter.nodesOf(view) ?? [])].filter((it) => it.isConnected);
    if (nodes.length > 0 || !this.#travel.inPast) return nodes;
    // What it showed then came from children that have gone since.
    return this.#travel.tree.childrenOf(id).flatMap((child) => this.nodesOf(child));
  }

  viewAt(node: Node): ViewId {
    const stage = this.#stage;
    const live = this.#recorder.viewAt(node);
    if (!this.#travel.inPast || stage) return (live && stage ? stage.recordOf(live) : live)?.id ?? NONE;
    const { views } = this.#travel.tree;
    // Ids grow inward, so of the views that hold the node, the highest is the innermost.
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
    const { history, epoch } = this.#recorder.step;
    const range = `${epoch} ${this.#travel.step} ${history.last}`;
    let former = this.#former?.range === range ? this.#former.nodes.deref() : undefined;
    if (former) return former;
    former = new Map();
    for (const step of history.steps.slice(this.#travel.step - history.first)) {
      if (step instanceof LoggedStep) step.addFormerNodesTo(former);
    }
    this.#former = { range, nodes: new WeakRef(former) };
    return former;
  }

  /** The stage, if the page shows what it renders rather than a rewound DOM. */
  get #stage(): Travel['stage'] {
    return this.#recorder.page.past ? undefined : this.#travel.stage;
  }
}
