import type { CellKind, Named } from '../../../core/history/model.ts';
import type { LiveCell, Write } from '../contract.ts';
import { inMicrotask } from '../../page/clock.ts';
import { standIns } from './annotations.ts';
import { expectBindings } from './commits.ts';
import { BODY, CURRENT, NOTIFY, REFRESH, type Signal, VERSION } from './internals.ts';
import { host, mustWait, running } from './running.ts';
import { notes, SignalNote, successorOf } from './signal-cells.ts';
import { beforeReplay, showingPage, watchEffects } from './signal-effects.ts';
import { assign, trap } from '../traps.ts';

// In the past a signal holds what the page shows. The app's timers and responses must go on seeing the present, with
// their own held writes on top, or `count.value++` would count from the wrong number.

const heldValues = new Map<Signal, unknown>();
type Setter = (this: Signal, value: unknown) => void;
type SignalClass = new (value?: unknown, options?: { name: string }) => Signal;
let signalClass: SignalClass | undefined;
let removeBrandTrap: (() => void) | undefined;

function seesPresent(): boolean {
  return heldValues.size + beforeReplay.size > 0 && mustWait() && !showingPage.depth;
}

function write(signal: Signal, value: unknown, set: Setter, by: () => Write): void {
  const note = notes.get(signal);
  if (!note || note.isUnderway || standIns.has(signal)) {
    if (note) expectBindings();
    return set.call(signal, value);
  }
  if (mustWait()) {
    const asked = by();
    const retry = (): void => {
      heldValues.clear();
      write(signal, value, set, () => asked);
    };
    if (host.hold(retry)) return void heldValues.set(successorOf(signal) ?? signal, value);
  }
  const successor = successorOf(signal);
  if (successor) return write(successor, value, set, by);
  if (value === signal[CURRENT]) return;
  if (host.inReplay && !beforeReplay.has(signal)) beforeReplay.set(signal, signal[CURRENT]);
  const cell = note.keep();
  if (cell) host.setCell(cell, value, running.forcing ? undefined : by());
  try {
    set.call(signal, value);
  } finally {
    expectBindings();
  }
}

function valueAccessor(prototype: Signal): { get: (this: Signal) => unknown; set: Setter } {
  return Object.getOwnPropertyDescriptor(prototype, 'value') as never;
}

function watchValue(prototype: Signal): void {
  const { get, set } = valueAccessor(prototype);
  function setValue(this: Signal, value: unknown): void {
    write(this, value, set, () => host.beginWrite({ above: setValue }));
  }
  function getValue(this: Signal): unknown {
    const signal = successorOf(this) ?? this;
    const value = get.call(signal);
    if (!seesPresent()) return value;
    const present = [heldValues, beforeReplay].find((values) => values.has(signal));
    return present ? present.get(signal) : value;
  }
  Object.defineProperty(prototype, 'value', { get: getValue, set: setValue });
}

function watchComputeds(prototype: Signal): void {
  const { get } = valueAccessor(prototype);
  Object.defineProperty(prototype, 'value', {
    get(this: Signal): unknown {
      return seesPresent() ? this[BODY]!() : get.call(this);
    },
  });
  const refresh = prototype[REFRESH];
  const report = host.guard((computed: Signal): void => {
    const note = notes.get(computed);
    // A computed that no view has read or been handed is not recorded.
    if (!note?.cell) return;
    if (computed[VERSION] !== 1) return host.setCell(note.cell, computed[CURRENT]);
    host.initCell(note.cell, computed[CURRENT]);
    note.keep();
  });
  prototype[REFRESH] = function () {
    const version = this[VERSION];
    showingPage.depth++;
    try {
      return refresh.call(this);
    } finally {
      showingPage.depth--;
      if (this[VERSION] !== version) report(this);
    }
  };
}

/**
 * The library defines `value` without `configurable`. If we declare it configurable first, it stays so and can be
 * wrapped.
 */
function leaveRoomForValue(prototype: object): void {
  Object.defineProperty(prototype, 'value', { configurable: true });
}

/**
 * Called while @preact/signals-core is still filling `Signal.prototype`. The first signal that it then makes is the
 * prototype of its computeds.
 */
function watchLibrary(prototype: Signal): void {
  // Taken now: @preact/signals replaces `constructor` to make signals pass for vnodes.
  const Signal = (signalClass = prototype.constructor as SignalClass);
  let computedPrototype: Signal | undefined;
  let isReady = false;
  let isProbing = false;
  const created = host.guard((signal: Signal): void => {
    if (!computedPrototype) return leaveRoomForValue((computedPrototype = signal));
    removeBrandTrap?.();
    if (!isReady) {
      isReady = isProbing = true;
      watchValue(prototype);
      if (NOTIFY in computedPrototype) watchComputeds(computedPrototype);
      watchEffects(new Signal());
      isProbing = false;
    }
    if (!isProbing && !running.inLibrary && running.rendering?.info.role !== 'text') new SignalNote(signal);
  });
  leaveRoomForValue(prototype);
  Object.defineProperty(prototype, CURRENT, {
    configurable: true,
    set(this: Signal, value: unknown) {
      if (computedPrototype) assign(this, CURRENT, value);
      created(this);
    },
  });
}

/** For a recorded signal that the live app has not made. */
export function createSignalCell({ name, kind }: Named & { kind: CellKind }, value: unknown): LiveCell | undefined {
  if (kind !== 'signal' && kind !== 'computed') return undefined;
  return signalClass && notes.get(new signalClass(value, { name }))?.keep();
}

/**
 * @preact/signals-core has no hook for tools. But as it loads it gets its brand from `Symbol.for`, and at once assigns
 * it to `Signal.prototype`. A setter on Object.prototype catches that, and is there only between those two moments.
 */
export function expectSignals(brand: symbol): void {
  removeBrandTrap?.();
  const remove = trap(Object.prototype, 'brand', {
    set: host.guard((target, value) => {
      if (value !== brand) return;
      remove();
      if (Object.hasOwn(target, 'constructor')) watchLibrary(target as Signal);
    }),
  });
  inMicrotask((removeBrandTrap = remove));
}
