import type { LiveCell, LiveView, Write } from '../contract.ts';
import { expectRender } from './commits.ts';
import { effectRun, type Held, hold, runEffect } from './effects.ts';
import { type Instance, instanceOf, instances } from './instance.ts';
import { CALLBACKS, type Component, NEXT_STATE, type State } from './internals.ts';
import { force, host, mustWait } from './running.ts';
import { latest } from './slot.ts';
import { assign } from '../traps.ts';

function differs(a: State, b: State): boolean {
  const keys = Object.keys(a);
  return a !== b && (keys.length !== Object.keys(b).length || keys.some((key) => !Object.is(a[key], b[key])));
}

/** A class instance's state as one cell, and its lifecycles as effects. */
export class ClassState implements Held {
  readonly #instance: Instance;
  cell: LiveCell | undefined;
  #lastView: LiveView | undefined;
  /** The real state, while the instance carries a pinned one. */
  #present: State | undefined;
  /**
   * The first lifecycle call that a replay held; and below, the props and state of the last render outside a replay.
   */
  #held: (() => void) | undefined;
  #shown: [props: State, state: State] | undefined;

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  beginRender(view: LiveView, isFirst: boolean): void {
    const { component } = this.#instance;
    this.#lastView = view;
    this.#unpin();
    const state = component[NEXT_STATE] ?? component.state;
    this.report(state);
    if (this.cell?.owner === view) this.#instance.list(this.cell);
    const pin = host.inReplay && this.cell && host.pinned(view, this.cell);
    if (pin) {
      this.#present = state;
      component.state = component[NEXT_STATE] = pin.value as State;
    }
    // Preact has just pushed this lifecycle method onto its list of commit callbacks.
    const name = isFirst ? 'componentDidMount' : 'componentDidUpdate';
    if (component[name]) {
      const lifecycle = this.#asEffect(name, 'run', component[CALLBACKS].pop() as () => void);
      if (host.inReplay) this.#held ??= lifecycle;
      else component[CALLBACKS].push(lifecycle);
    }
    if (!host.inReplay) this.#shown = [component.props, state];
  }

  /** A class that has never had state has no cell. */
  report(state: State, write?: () => Write, setsObject = false): void {
    const { view } = this.#instance;
    if (!view || this.#present) return;
    if (this.cell?.owner !== view) {
      if (Object.keys(state).length === 0) return;
      const spec = { owner: view, kind: 'class', name: 'state', named: true, write: this.#write } as const;
      this.cell = host.createCell({ ...spec, reread: this.#reread }, write ? this.#instance.component.state : state);
    }
    // Preact merges later updates into the same pending object, so that is copied.
    if (differs(state, this.cell.value as State)) host.setCell(this.cell, write ? { ...state } : state, write?.());
    // The object may have been changed in place, which the recorder looks for.
    else if (setsObject) host.setCell(this.cell, this.cell.value, write?.());
  }

  readonly #reread = (): State | undefined => {
    const { component } = this.#instance;
    const state = component[NEXT_STATE] ?? component.state;
    return differs(state, this.cell!.value as State) ? { ...state } : undefined;
  };

  readonly #write = (state: unknown): void => {
    const { component } = this.#instance;
    this.#unpin();
    component[NEXT_STATE] = { ...(state as State) };
    host.setCell(this.cell!, state);
    force(() => component.forceUpdate());
  };

  #unpin(): void {
    const { component } = this.#instance;
    if (this.#present) component.state = component[NEXT_STATE] = this.#present;
    this.#present = undefined;
  }

  #asEffect(name: string, tag: 'run' | 'cleanup', body: () => void): () => void {
    const run = effectRun({ name, named: true, site: this.#instance.info.site }, this.#lastView, tag);
    return () => runEffect(run, () => body.call(this.#instance.component));
  }

  beforeUnmount(): void {
    const { component, type } = this.#instance;
    const { componentWillUnmount } = component;
    this.#unpin();
    if (!componentWillUnmount || !type.prototype.componentWillUnmount) return;
    const cleanUp = this.#asEffect('componentWillUnmount', 'cleanup', componentWillUnmount);
    assign(component, 'componentWillUnmount', host.inReplay ? undefined : cleanUp);
    if (host.inReplay && this.#shown) hold({ cleanUp });
  }

  release(): void {
    const { component, isUnmounted } = this.#instance;
    const [lifecycle, shown] = [this.#held, this.#shown];
    this.#unpin();
    this.#held = undefined;
    this.#shown = [component.props, component.state];
    if (isUnmounted) return;
    if (!shown || differs(component.props, shown[0]) || differs(component.state, shown[1])) lifecycle?.();
  }
}

/** Patches `setState` and `forceUpdate`, through which hooks, signals and Suspense ask for their renders as well. */
export function watchUpdates(prototype: Component): void {
  const { setState, forceUpdate } = prototype;
  const report = host.guard((component: Component, update: unknown): void => {
    const write = (): Write => host.beginWrite({ above: prototype.setState });
    const setsObject = typeof update === 'function' || Object.values(update ?? 0).some((it) => it instanceof Object);
    instances.get(component)?.classState?.report(component[NEXT_STATE]!, write, setsObject);
  });
  prototype.setState = function (update, callback) {
    const { classState, info } = instances.get(this) ?? {};
    // A view may suspend during a replay, and its Suspense boundary must be able to show it once it has loaded.
    const goesAhead = !mustWait() || (host.inReplay && info?.role === 'suspense');
    if (!goesAhead && host.hold(() => this.setState(update, callback))) return;
    const successor = classState?.cell?.successor && instanceOf(latest(classState.cell).owner);
    if (successor) return successor.component.setState(update, callback);
    expectRender(this);
    setState.call(this, update, callback);
    if (classState) report(this, update);
  };
  prototype.forceUpdate = function (callback) {
    if (mustWait() && host.hold(() => this.forceUpdate(callback), callback ? undefined : this)) return;
    expectRender(this);
    forceUpdate.call(this, callback);
  };
}
