import type { Adapter, LiveView, Rendering } from '../contract.ts';
import type { Control } from '../replay-contract.ts';
import { watchUpdates } from './class-components.ts';
import { isRendering } from './commits.ts';
import { listFreshContexts } from './contexts.ts';
import { nodesOf, viewAt } from './dom-nodes.ts';
import { applyEdit, isErrorBoundary } from './edits.ts';
import { hasPendingEffects, releaseEffects } from './effects.ts';
import { type Instance, instanceOf } from './instance.ts';
import { type Component, majorOf, type Options, type VNode } from './internals.ts';
import { force, host, running } from './running.ts';
import { watchOptions } from './options-chain.ts';
import { overriding, readersOf } from './overrides.ts';
import { hasPendingSignalEffects, releaseSignals } from './signal-effects.ts';
import { createSignalCell } from './signals.ts';
import { retryFailedRenders } from './render-errors.ts';

const TESTED = /^(10\.(29|[3-9]\d)|11)\./;

const control: Control = {
  rerender(views) {
    for (const view of views) {
      const component = instanceOf(view)?.component;
      // A root has no parent to be rendered into.
      if (view.kind !== 'root') force(() => component?.forceUpdate());
    }
  },
  applyOverride(view, key) {
    if (view.overrides?.size) overriding.add(view);
    else overriding.delete(view);
    control.rerender(readersOf(view, key));
  },
  applyEdit,
  isErrorBoundary,
  listKeys: listFreshContexts,
  recover: retryFailedRenders,
  createHeldCell: createSignalCell,
  releaseEffects() {
    releaseEffects();
    releaseSignals();
  },
};

/** One copy of Preact in the page. */
export class Copy implements Adapter {
  readonly name = 'Preact';
  readonly control = control;
  version = '';
  fragment: unknown;
  /** Roots and portals: the instances from which the search for a node's view starts. */
  readonly entrances = new Set<Instance>();

  constructor(options: Options) {
    watchOptions(options, this);
  }

  /** A root vnode is a Fragment on a plain Component, so it gives us both even without preact/devtools. */
  learnFrom(root: VNode, component: Component): void {
    if (this.fragment) return;
    this.fragment = root.type;
    watchUpdates(Object.getPrototypeOf(component));
    this.version ||= majorOf(root);
    host.register(this);
  }

  working(): Rendering | undefined {
    const { rendering } = running;
    return rendering?.copy === this ? { view: rendering.view } : undefined;
  }

  isBusy(): boolean {
    return isRendering() || hasPendingEffects() || hasPendingSignalEffects();
  }

  nodesOf(view: LiveView): Node[] {
    return nodesOf(instanceOf(view));
  }

  viewAt(node: Node): LiveView | undefined {
    return viewAt(node, this.entrances);
  }
}

const copies = new WeakMap<Options, Copy>();

export function attach(options: Options, version: string | undefined): void {
  const copy = copies.get(options) ?? new Copy(options);
  copies.set(options, copy);
  if (version === undefined) return;
  copy.version = version;
  if (TESTED.test(version)) return;
  host.notice({ topic: 'support', text: `Strata is tested with Preact 10.29 and 11. This page runs ${version}.` });
}
