import type { Entry, StateReport } from '../../../runtime/inspector.ts';
import type { CellSpec, LiveCell, Write } from '../contract.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { renderingView, standIns } from '../preact/annotations.ts';
import { force } from '../preact/running.ts';
import { appIsRunningInPast, forwardToSuccessor, listCell } from './runtime-cells.ts';

interface Signal {
  value: unknown;
}

const setShown = (signal: Signal, value: unknown): boolean =>
  Reflect.set(Object.getPrototypeOf(signal), 'value', value, signal);

/** The runtime's state that is one signal: view state, a store's state, and the browser's values. */
export class States {
  readonly #host: ReplayHost;
  readonly #cells = new WeakMap<object, LiveCell>();
  /** In the past: what the app's timers and responses must go on seeing, with their own held writes on top. */
  readonly #present = new Map<Signal, unknown>();

  constructor(host: ReplayHost) {
    this.#host = host;
  }

  cellOf(signal: object | undefined): LiveCell | undefined {
    return signal && this.#cells.get(signal);
  }

  add(signal: Signal & { peek(): unknown }, { name, kind, owned, reduce, entry }: StateReport): void {
    const host = this.#host;
    const spec: CellSpec = {
      owner: owned ? renderingView() : undefined,
      // A system value's changes are its key's. Its cell is there only so that a replay renders the same.
      kind: kind === 'system' ? 'ref' : kind,
      name: name ?? 'state',
      named: name !== undefined,
      site: entry && host.site(entry),
      write: this.#writer(new WeakRef(signal)),
      pinnedByWriting: true,
      reduce: reduce as CellSpec['reduce'],
    };
    const listed: LiveCell[] = [];
    standIns.set(signal, () => listed);
    const cell = listCell(host, host.createCell(spec, signal.peek()), signal);
    if (kind !== 'system') listed.push(cell);
    this.#cells.set(signal, cell);
  }

  set(signal: Signal, value: unknown, entry: Entry | undefined, write?: Write): void {
    const host = this.#host;
    const cell = this.#cells.get(signal);
    if (!cell) return void setShown(signal, value);
    write ??= host.beginWrite({ above: entry });
    if (host.inPast) {
      this.#keepPresent(signal, value);
      host.hold(() => this.set(signal, value, entry, write));
      return;
    }
    if (value !== cell.value) host.setCell(cell, value, write);
    forwardToSuccessor(cell, value);
    setShown(signal, value);
  }

  /** Weak, because the recorder keeps an unowned cell until its signal is collected. */
  #writer(reference: WeakRef<Signal>): (value: unknown) => void {
    return (value) => {
      const signal = reference.deref();
      if (!signal) return;
      const cell = this.#cells.get(signal)!;
      if (this.#host.inReplay && !this.#present.has(signal)) {
        // "Continue from here" cannot change the browser.
        if (cell.kind === 'ref') this.set(signal, cell.value, undefined);
        else this.#keepPresent(signal, cell.value);
      }
      this.#host.setCell(cell, value);
      force(() => setShown(signal, value));
    };
  }

  #keepPresent(signal: Signal, value: unknown): void {
    this.#present.set(signal, value);
    Object.defineProperty(signal, 'value', {
      configurable: true,
      get: () => {
        const shown: unknown = Reflect.get(Object.getPrototypeOf(signal), 'value', signal);
        return appIsRunningInPast() ? this.#present.get(signal) : shown;
      },
    });
    this.#host.hold(() => {
      this.#present.delete(signal);
      Reflect.deleteProperty(signal, 'value');
    }, signal);
  }
}
