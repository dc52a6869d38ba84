import type { Site } from '../../../core/history/model.ts';
import type { Shape } from '../../../core/value/shape.ts';
import type { LiveCell, LiveView } from '../contract.ts';
import { standIns } from './annotations.ts';
import type { Instance } from './instance.ts';
import { CURRENT, type Effect, NOTIFY, type Signal, sourcesOf, VERSION } from './internals.ts';
import { force, host, running } from './running.ts';
import { latest } from './slot.ts';

/** Every signal that the app made. Those that @preact/signals makes for its bindings have no note. */
export const notes = new WeakMap<object, SignalNote>();
const noteOfCell = new WeakMap<LiveCell, SignalNote>();
/**
 * Signals made outside a hook since the last commit. Their cells wait, as the constructor sets the name after the
 * value.
 */
const fresh = new Set<SignalNote>();
const collected = new FinalizationRegistry<LiveCell>((cell) => host.releaseCell(cell));
const unownedCounts = { signal: 0, computed: 0 };
let hasReplayedUnmounts = false;

/** What the adapter knows of one signal or computed: where it was made, and its cell once it has one. */
export class SignalNote {
  /** Weak, because the recorder keeps the cell, and the cell this note, until the signal is collected. */
  readonly #signal: WeakRef<Signal>;
  readonly kind: 'signal' | 'computed';
  readonly #site: Site;
  /** Its hook's factory is still running. */
  isUnderway: boolean;
  #isKept = false;
  cell: LiveCell | undefined;

  constructor(signal: Signal) {
    const slot = running.rendering?.slot;
    this.#signal = new WeakRef(signal);
    this.kind = NOTIFY in signal ? 'computed' : 'signal';
    this.#site = slot ? slot.claim(this) : host.site();
    this.isUnderway = !!slot;
    notes.set(signal, this);
    if (!slot && this.kind === 'signal') fresh.add(this);
  }

  get signal(): Signal | undefined {
    return this.#signal.deref();
  }

  #createCell(signal: Signal, owner: LiveView | undefined, ordinal: number): LiveCell {
    const { kind } = this;
    const write = (value: unknown): void => force(() => this.signal && (this.signal.value = value));
    const spec = { owner, kind, name: signal.name ?? `${kind} ${ordinal}`, named: !!signal.name, site: this.#site };
    const writing =
      kind === 'signal' ? { write, pinnedByWriting: true } : { sources: () => recordedSources(this.signal) };
    this.cell = host.createCell({ ...spec, ...writing, holder: () => this.signal }, signal[CURRENT]);
    noteOfCell.set(this.cell, this);
    return this.cell;
  }

  /** Lists the signal's cell as one that the instance's view owns. */
  listIn(instance: Instance): void {
    const { view } = instance;
    const { signal } = this;
    this.isUnderway = false;
    if (!view || !signal || standIns.has(signal)) return;
    if (this.cell && (this.cell.owner === view || !this.cell.owner)) return instance.list(this.cell);
    const ordinal = view.cells.slice(0, instance.listed).filter(({ kind }) => kind === this.kind).length + 1;
    const cell = this.#createCell(signal, view, ordinal);
    instance.ownsSignals = true;
    instance.list(cell);
  }

  /** The signal's view has unmounted. If the signal outlives the view, the next write keeps the cell again. */
  disown(): void {
    hasReplayedUnmounts ||= host.inReplay;
    if (this.#isKept && this.cell?.owner) host.releaseCell(this.cell);
    if (this.cell?.owner) this.#isKept = false;
  }

  /** The cell, made without an owner if no hook has claimed it. Leaves no trace, so it is safe during a capture. */
  cellFor(signal: Signal): LiveCell {
    if (this.cell) return this.cell;
    fresh.add(this);
    return this.#createCell(signal, undefined, ++unownedCounts[this.kind]);
  }

  keep(): LiveCell | undefined {
    const { signal } = this;
    // A computed has no value to record before its first read.
    if (!signal || standIns.has(signal) || (this.kind === 'computed' && signal[VERSION] === 0)) return undefined;
    const cell = this.cellFor(signal);
    if (this.#isKept || cell.owner?.instance) return cell;
    this.#isKept = true;
    host.keepCell(cell);
    collected.register(signal, cell);
    return cell;
  }
}

/** The signal that replaced this one when a replay re-mounted its view. Cheap enough to ask at each read. */
export function successorOf(signal: Signal): Signal | undefined {
  const cell = hasReplayedUnmounts ? notes.get(signal)?.cell : undefined;
  return cell?.successor && noteOfCell.get(latest(cell))?.signal;
}

export function keepFreshSignals(): void {
  if (fresh.size === 0) return;
  for (const note of fresh) note.keep();
  fresh.clear();
}

/** The cells to list for a signal that is read. A computed that @preact/signals made gives those of its sources. */
export function cellsOf(signal: Signal): readonly LiveCell[] {
  const note = notes.get(signal);
  return standIns.get(signal)?.() ?? (note ? [note.cellFor(signal)] : cellsReadBy(signal));
}

function recordedSources(computed: Signal | undefined): LiveCell[] {
  return sourcesOf(computed).flatMap((it) => standIns.get(it)?.() ?? notes.get(it)?.cell ?? recordedSources(it));
}

export function cellsReadBy(target: Effect | Signal | undefined): LiveCell[] {
  return sourcesOf(target).flatMap(cellsOf);
}

export function describeSignal(object: object): Shape | undefined {
  const note = notes.get(object);
  if (!note) return undefined;
  const signal = object as Signal;
  if (standIns.has(signal)) return { type: 'opaque', label: 'Signal' };
  return { type: 'cell', label: note.kind, data: String(note.cellFor(signal).id) };
}

/** Readers of a provided signal take its `value`, so a plain override for one is wrapped to look like a signal. */
export function likeSignal(override: unknown, real: unknown): unknown {
  if (!notes.has(real as object) || notes.has(override as object)) return override;
  const fixed = { value: { value: override }, peek: { value: () => override } };
  return Object.create(real as object, fixed);
}
