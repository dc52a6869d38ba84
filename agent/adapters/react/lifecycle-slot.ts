import type { EffectRun } from '../contract.ts';
import { sameDependencies } from '../dependencies.ts';
import { definitionOf, type Instance, type Slot } from './instance.ts';
import type { Component } from './internals.ts';
import type { HeldEffect } from './held-work.ts';

export const LIFECYCLES = [
  'componentDidMount',
  'componentDidUpdate',
  'componentWillUnmount',
  'componentDidCatch',
] as const;
export type Lifecycle = (typeof LIFECYCLES)[number];
export type Method = (this: Component, ...args: unknown[]) => unknown;

/** A class's lifecycle methods, recorded and held as effects. */
export class LifecycleSlot implements Slot, HeldEffect {
  readonly isLayout = true;
  readonly #instance: Instance;
  readonly #component: Component;
  /** The app has been told that the component is on the page. */
  #isMounted: boolean;
  #mountedInCommit = -1;
  #hasRun = false;
  #isCalling = false;
  /** The last mount or unmount call that a replay held; and below, the first `componentDidUpdate`. */
  #held: { name: Lifecycle; method: Method } | undefined;
  #heldUpdate: { method: Method; args: unknown[] } | undefined;

  constructor(instance: Instance, component: Component) {
    this.#instance = instance;
    this.#component = component;
    this.#isMounted = !instance.isReplayed;
  }

  commit(): void {
    if (!this.#instance.view.mounted) this.#mountedInCommit = this.#instance.root.commits;
  }

  call(name: Lifecycle, method: Method, args: unknown[]): unknown {
    const { renderer, root } = this.#instance;
    // `super.componentDidMount()`, or a method that the app calls itself.
    if (this.#isCalling || !renderer.activeFiber) return method.apply(this.#component, args);
    renderer.reportEarly(root);
    if (renderer.host.inReplay) {
      if (name === 'componentDidUpdate') this.#heldUpdate ??= { method, args };
      else if (name !== 'componentDidCatch') this.#held = { name, method };
      return renderer.heldWork.hold(this);
    }
    const isSameCommit = this.#mountedInCommit === root.commits;
    if (name === 'componentWillUnmount') return this.#run(name, method, args, isSameCommit ? 'strict' : 'cleanup');
    const isRepeat = name === 'componentDidMount' && isSameCommit && this.#hasRun;
    return this.#run(name, method, args, isRepeat ? 'strict' : 'run');
  }

  releaseCleanup(): void {
    const held = this.#held;
    if (held?.name === 'componentWillUnmount' && this.#isMounted) this.#run(held.name, held.method, [], 'cleanup');
  }

  releaseRun(): void {
    const held = this.#held;
    const update = this.#heldUpdate;
    this.#held = this.#heldUpdate = undefined;
    if (!this.#instance.view.mounted) return;
    const { props, state } = this.#component;
    if (held?.name === 'componentDidMount' && !this.#isMounted) this.#run(held.name, held.method, [], 'run');
    else if (update && !(isShallowEqual(update.args[0], props) && isShallowEqual(update.args[1], state))) {
      this.#run('componentDidUpdate', update.method, update.args, 'run');
    }
    this.#isMounted = true;
  }

  #run(name: Lifecycle, method: Method, args: unknown[], tag: EffectRun['tag']): unknown {
    const { renderer, view } = this.#instance;
    tag = renderer.isRepeating ? 'strict' : tag;
    this.#hasRun = this.#isCalling = true;
    this.#isMounted = name !== 'componentWillUnmount';
    try {
      const run = { name, named: true, site: definitionOf(method).site, view, tag };
      return renderer.host.runEffect(run, () => method.apply(this.#component, args));
    } finally {
      this.#isCalling = false;
    }
  }
}

function isShallowEqual(a: unknown, b: unknown): boolean {
  return sameDependencies(Object.entries(a ?? {}).flat(), Object.entries(b ?? {}).flat());
}
