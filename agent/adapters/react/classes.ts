import { trap } from '../traps.ts';
import { CellSlot } from './cell-slot.ts';
import { findInstance } from './instance-map.ts';
import { type Instance, instanceOf } from './instance.ts';
import * as react from './internals.ts';
import type { Component, Fiber, Injected, Updater } from './internals.ts';
import { type Lifecycle, LIFECYCLES, LifecycleSlot, type Method } from './lifecycle-slot.ts';
import type { Renderer } from './renderer.ts';

/** React's own methods, for each copy's shared updater. */
const realUpdaters = new WeakMap<Updater, Updater>();
const wrappers = new WeakSet<Method>();
const adopted = new WeakMap<Component, [state: ClassStateSlot, lifecycles: LifecycleSlot]>();

export function watchClasses(renderer: Renderer, injected: Injected): void {
  const { host } = renderer;
  const trapped = new WeakSet<object>();
  const created = host.guard((component: Component) => {
    const fiber = react.fiberOfComponent(component);
    const instance = fiber && findInstance(fiber);
    if (instance && !instance.root.isTools) adoptClass(instance, fiber).pinState(fiber);
  });

  react.beforeClassRender(
    injected,
    host.guard((fiber: Fiber) => {
      if (!react.isClass(fiber)) return;
      const instance = (renderer.rendering = instanceOf(renderer, fiber));
      if (instance.root.isTools) return;
      if (react.componentOf(fiber)) return adoptClass(instance, fiber).pinState(fiber);
      // The instance does not exist yet. A setter on `React.Component.prototype` catches it before its first render.
      let base: object | null = react.functionOf(fiber)?.prototype;
      if (!base || trapped.has(base)) return;
      trapped.add(base);
      while (base && !Object.hasOwn(base, 'isReactComponent')) base = Object.getPrototypeOf(base);
      if (base) trap(base, react.COMPONENT_CREATED, { set: (component) => created(component as Component) });
    }),
  );
}

export function adoptClass(instance: Instance, fiber: Fiber): ClassStateSlot {
  const component = react.componentOf(fiber);
  let slots = adopted.get(component);
  if (!slots) {
    const label = { name: 'state', named: true };
    slots = [new ClassStateSlot(instance, label, 'class'), new LifecycleSlot(instance, component)];
    adopted.set(component, slots);
    instance.slots.splice(0, Infinity, ...slots);
    if (!instance.isUnwatched) {
      wrapUpdater(component.updater);
      for (const name of LIFECYCLES) wrapLifecycle(component, name);
    }
  }
  return slots[0];
}

export function forceClassRender(component: Component): void {
  (realUpdaters.get(component.updater) ?? component.updater).enqueueForceUpdate(component);
}

function wrapUpdater(updater: Updater): void {
  if (realUpdaters.has(updater)) return;
  const real = { ...updater };
  realUpdaters.set(updater, real);
  for (const name of ['enqueueSetState', 'enqueueReplaceState', 'enqueueForceUpdate'] as const) {
    updater[name] = function enqueue(component, ...rest) {
      const slot = adopted.get(component)?.[0];
      if (slot) slot.send(name, rest, enqueue);
      else real[name](component, ...rest);
    };
  }
}

/** On the prototype where possible: MobX refuses an instance that shadows a lifecycle method. */
function wrapLifecycle(component: Component, name: Lifecycle): void {
  const method = Reflect.get(component, name) as Method | undefined;
  if (typeof method !== 'function' || wrappers.has(method)) return;
  const value: Method = function (...args) {
    const slot = adopted.get(this)?.[1];
    return slot ? slot.call(name, method, args) : method.apply(this, args);
  };
  wrappers.add(value);
  const holder = Object.hasOwn(component, name) ? component : Object.getPrototypeOf(component);
  Reflect.defineProperty(holder, name, { value, configurable: true, writable: true });
}

/** React warns unless `this.state` is the state on the fiber, so a replay replaces both and later puts them back. */
class ClassStateSlot extends CellSlot {
  #isReplaced = false;

  /** Before each render. */
  pinState(fiber: Fiber): void {
    this.seen = this.writes?.length ?? 0;
    const { host, heldWork } = this.instance.renderer;
    if (!host.inReplay) return;
    if (!this.#isReplaced) this.value = react.stateOf(fiber);
    this.#isReplaced = true;
    heldWork.onEnd(this, () => this.unpin());
    const pin = this.value === null && !this.cell ? undefined : this.pin();
    react.replaceClassState(fiber, pin ? pin.value : this.value);
  }

  override commit(fiber: Fiber): void {
    const { renderer } = this.instance;
    if (renderer.host.inReplay && react.didCatch(fiber)) {
      renderer.heldWork.failures.set(this, () => renderer.rerender(this.instance));
    } else if (react.didCatch(fiber)) {
      const { view } = this.instance;
      // A boundary that caught as it mounted has had no other state.
      const before = this.value ?? {};
      renderer.errors.add(view, () => view.mounted && this.write(before));
    }
    if (!this.#isReplaced) this.value = react.stateOf(fiber);
    if (this.value !== null || this.cell) super.commit(fiber);
  }

  override write(value: unknown): void {
    const component = react.componentOf(this.instance.fiber);
    if (this.#isReplaced) this.value = value;
    else realUpdaters.get(component.updater)?.enqueueReplaceState(component, value);
    forceClassRender(component);
  }

  send(name: keyof Updater, args: unknown[], above: (...args: never[]) => unknown): void {
    const { heir } = this;
    if (heir !== this) return heir.send(name, args, above);
    const { renderer, fiber } = this.instance;
    const { host } = renderer;
    const component = react.componentOf(fiber);
    // The fiber of an unmounted view has lost its instance.
    if (!component) return;
    const isRendering = renderer.rendering === this.instance && renderer.activeFiber !== null;
    if (!isRendering && host.inPast) {
      // A write by a ref callback during a replay follows from recorded values, so it is dropped and not held.
      if ((host.inReplay && renderer.activeFiber) || host.hold(() => this.send(name, args, above))) return;
    }
    const real = realUpdaters.get(component.updater) ?? component.updater;
    if (name !== 'enqueueSetState' || host.inReplay) return real[name](component, ...args);

    const [change, ...rest] = args;
    const pending = this.note(host.beginWrite({ above }));
    const update = (state: object, props: object): unknown => {
      const partial = typeof change === 'function' ? change.call(component, state, props) : change;
      pending.value = partial == null ? state : { ...state, ...partial };
      return partial;
    };
    real[name](component, (pending.update = update), ...rest);
    this.expect(pending, (state) => update(state as object, component.props as object));
  }

  protected override unpin(): void {
    const { fiber, view, renderer } = this.instance;
    this.#isReplaced = false;
    if (!view.mounted || react.stateOf(fiber) === this.value) return;
    react.replaceClassState(fiber, this.value);
    renderer.rerender(this.instance);
  }
}
