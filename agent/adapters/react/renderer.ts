import type { Adapter, LiveView, Rendering } from '../contract.ts';
import type { Control, ReplayHost } from '../replay-contract.ts';
import { isToolUi } from '../../page/tools.ts';
import { forceClassRender, watchClasses } from './classes.ts';
import { reportCommit } from './commit.ts';
import type { Contexts } from './contexts.ts';
import { watchDispatcher } from './dispatcher.ts';
import { Edits } from './edits.ts';
import type { RendererListener } from './global-hook.ts';
import { findInstance, instanceAround } from './instance-map.ts';
import { type Instance, type Root, walkFrom } from './instance.ts';
import * as react from './internals.ts';
import type { Fiber, FiberRoot, Injected } from './internals.ts';
import type { Overrides } from './overrides.ts';
import { elementSiteOf, followEdits, viewOfOwner } from './placement.ts';
import { RenderErrors } from './render-errors.ts';
import { ServerView, serverViewsOf } from './server-views.ts';
import { SuspenseWaits } from './suspense.ts';
import { HeldWork } from './held-work.ts';

/** The wrappers on the global hook, ours and other tools', come before React's own frames in the stack. */
const ROOT_FRAMES = 20;

/** The adapter for one copy of react-dom, or of another React renderer. */
export class Renderer implements Adapter, RendererListener {
  readonly name: string;
  readonly version: string;
  readonly control: Control | undefined;
  readonly host: ReplayHost;
  readonly contexts: Contexts;
  readonly overrides: Overrides;
  readonly heldWork = new HeldWork();
  readonly errors = new RenderErrors(this);
  /** The view whose function React is calling, or whose class it is preparing. */
  rendering: Instance | undefined;
  /** From 19, React says when StrictMode is repeating something. */
  isRepeating = false;

  readonly #injected: Injected;
  readonly #roots = new Map<FiberRoot, Root>();
  readonly #edits: Edits | undefined;
  readonly #waits: SuspenseWaits | undefined;
  #hasRendered = false;
  readonly #report: (root: Root) => void;

  constructor(host: ReplayHost, injected: Injected, contexts: Contexts, overrides: Overrides) {
    this.host = host;
    this.contexts = contexts;
    this.overrides = overrides;
    this.#injected = injected;
    const name = react.packageOf(injected) ?? 'react-dom';
    this.name = name === 'react-dom' ? 'React' : name;
    this.version = react.versionOf(injected);
    this.#report = host.guard((root: Root) => {
      const current = react.currentOf(root.fiberRoot);
      // While React changes the DOM, the new tree is still the alternate of `root.current`.
      root.reported = current === root.reported ? react.twinOf(current)! : current;
      root.isCommitting = true;
      root.commits++;
      this.rendering = undefined;
      const { cause, reported } = root;
      root.cause = undefined;
      if (cause) host.withCause(cause, () => reportCommit(this, reported));
      else reportCommit(this, reported);
    });
    if (!react.isDevelopment(injected)) return;

    this.control = {
      rerender: (views) => views.forEach((view) => this.rerender(view.instance as Instance | undefined)),
      applyOverride: (view, key) => overrides.apply(view, key),
      applyEdit: (view, before) => this.#edits!.apply(view, before),
      isErrorBoundary: (view) => !view.server && react.isErrorBoundary((view.instance as Instance).fiber),
      listKeys: () => contexts.listAll(),
      recover: () => this.heldWork.recover(),
      releaseEffects: () => this.heldWork.end(),
    };
    overrides.renderers.push(this);
    watchDispatcher(this, injected);
    watchClasses(this, injected);
    followEdits(injected);
    this.#edits = new Edits(this, injected);
    this.#waits = new SuspenseWaits(this, injected);
  }

  get activeFiber(): Fiber | null {
    return react.activeFiber(this.#injected);
  }

  rootOf(fiberRoot: FiberRoot): Root {
    let root = this.#roots.get(fiberRoot);
    if (!root) {
      const isTools = isToolUi(react.containerOf(fiberRoot));
      root = { fiberRoot, isTools, reported: undefined, commits: 0, isCommitting: false, hasPassiveEffects: false };
      this.#roots.set(fiberRoot, root);
      this.errors.watch(root);
    }
    return root;
  }

  working(): Rendering | undefined {
    const fiber = this.activeFiber;
    if (!fiber) return undefined;
    const own = findInstance(fiber)?.view;
    if (own) return { view: own };
    return {
      view: viewOfOwner(react.ownerOf(fiber)) ?? instanceAround(fiber)?.[0].view,
      // React 19 also has an element's fiber active while its handlers run.
      element: this.#hasRendered ? elementSiteOf(fiber) : undefined,
      isHydrating: react.isHydrating(fiber),
    };
  }

  claimError(error: unknown): boolean {
    return this.errors.claim(error);
  }

  /** Asked on first sight of a function's fiber: whether it rendered before the agent was there. */
  isLate(fiber: Fiber): boolean {
    return react.twinOf(fiber) !== null || react.stateOf(fiber) !== null;
  }

  willRender(): void {
    this.#hasRendered = true;
    this.host.willRender();
  }

  /**
   * React tells the hook of a commit only after the layout effects. So they call this, to be recorded after their
   * renders.
   */
  reportEarly(root: Root): void {
    if (this.#hasRendered && !root.isCommitting) this.#report(root);
  }

  rerender(instance: Instance | undefined): void {
    if (instance?.view.kind !== 'component' || !instance.view.mounted || instance.view.server) return;
    if (react.isClass(instance.fiber)) forceClassRender(react.componentOf(instance.fiber));
    else react.forceRender(this.#injected, instance.fiber);
  }

  renderRoot(fiberRoot: FiberRoot, element: unknown): void {
    react.renderRoot(this.#injected, fiberRoot, element);
  }

  scheduled(fiberRoot: FiberRoot): void {
    const root = this.rootOf(fiberRoot);
    if (root.commits > 0) root.cause = this.host.currentCause;
    else root.site ??= this.host.site(undefined, ROOT_FRAMES);
  }

  committed(fiberRoot: FiberRoot): void {
    const root = this.rootOf(fiberRoot);
    if (root.isTools) return this.#dropIfDone(root);
    const current = react.currentOf(fiberRoot);
    if (!this.control) this.host.willRender();
    if (!root.isCommitting) {
      root.reported = undefined;
      this.#report(root);
    }
    root.isCommitting = this.#hasRendered = false;
    const refill = react.refillOf(this.#injected, current);
    if (refill && this.host.inReplay) this.heldWork.failures.set(fiberRoot, refill);
    else if (refill) this.errors.add(root.view, refill);
    this.errors.report(react.isEmptyRoot(current));
    this.#edits?.committed();
    this.#waits?.committed();
    root.hasPassiveEffects = react.hasPassiveWork(current);
    this.#dropIfDone(root);
    this.host.committed();
    this.overrides.catchUp();
  }

  ranPassiveEffects(fiberRoot: FiberRoot): void {
    const root = this.#roots.get(fiberRoot);
    if (!root) return;
    root.hasPassiveEffects = false;
    this.#dropIfDone(root);
  }

  setStrictMode(isRepeating: boolean): void {
    this.isRepeating = isRepeating;
  }

  isBusy(): boolean {
    for (const { isTools, hasPassiveEffects, fiberRoot } of this.#roots.values()) {
      if (!isTools && (hasPassiveEffects || react.hasWork(fiberRoot))) return true;
    }
    return false;
  }

  revealTimers(): unknown[] {
    return [...this.#roots.values()].map(({ fiberRoot }) => react.revealTimerOf(fiberRoot));
  }

  nodesOf(view: LiveView): Node[] {
    if (view.instance instanceof ServerView) return view.instance.fibers.flatMap(nodesAt);
    const output = (view.instance as Instance | undefined)?.output ?? null;
    // A fast path: this runs for every view that unmounts, and most render one element.
    const only = output && react.loneElementOf(output);
    return only ? [only] : nodesFrom(output);
  }

  viewAt(node: Node): LiveView | undefined {
    let fiber: Fiber | null | undefined;
    for (let at: Node | null = node; at && !fiber; at = at.parentNode) fiber = react.fiberOfNode(at);
    for (; fiber; fiber = react.parentOf(fiber)) {
      const instance = findInstance(fiber);
      if (instance?.view.kind === 'component')
        return instance.renderer === this && !instance.root.isTools ? instance.view : undefined;
      const server = serverViewsOf(fiber).at(-1)?.view;
      if (server) return server.adapter === this ? server : undefined;
    }
    return undefined;
  }

  #dropIfDone({ fiberRoot, hasPassiveEffects }: Root): void {
    const isDone = !hasPassiveEffects && react.isEmptyRoot(react.currentOf(fiberRoot)) && !react.hasWork(fiberRoot);
    if (isDone) this.#roots.delete(fiberRoot);
  }
}

function nodesAt(fiber: Fiber): Node[] {
  const node = react.nodeOf(fiber);
  const instance = findInstance(fiber);
  return node ? [node] : nodesFrom(instance ? instance.output : react.childOf(fiber));
}

function nodesFrom(first: Fiber | null): Node[] {
  const nodes: Node[] = [];
  walkFrom(first, (child) => {
    const node = react.nodeOf(child);
    if (node) nodes.push(node);
    return !node;
  });
  return nodes;
}
