import { readShape, type Shape } from '../../../core/value/shape.ts';
import type { LiveCell } from '../contract.ts';
import { parts } from './copies.ts';
import type { Models } from './models.ts';
import { CellReference } from './runtime-cells.ts';
import type { States } from './states.ts';

function referenceTo({ id, name }: LiveCell): Shape {
  return { type: 'cell', label: name, data: String(id) };
}

function labelled(label: string, members: Record<string, unknown>): Shape {
  const entries = Object.entries(members).filter(([, member]) => member !== undefined);
  return { type: 'object', label, keys: entries.map(([key]) => key), children: entries.map(([, member]) => member) };
}

/** How the runtime's objects are shown inside props, provided values and state. */
export class Descriptions {
  readonly #states: States;
  readonly #models: Models;
  readonly #bindings = new WeakMap<object, [source: object | undefined, step: PropertyKey | undefined]>();
  readonly #services = new WeakMap<object, [label: string, state: object | undefined]>();
  /** One for each cell, so that a value which holds it is not seen as changed. */
  readonly #references = new WeakMap<LiveCell, CellReference>();

  constructor(states: States, models: Models) {
    this.#states = states;
    this.#models = models;
  }

  addBinding(binding: object, source: object | undefined, step: PropertyKey | undefined): void {
    this.#bindings.set(binding, [source, step]);
  }

  addService(service: object, label: string, state: object | undefined): void {
    this.#services.set(service, [label, state]);
  }

  describe(object: object): Shape | undefined {
    const part = parts.get(object);
    if (part?.proxy === object) {
      const cell = this.#models.cellOfModel(part);
      // Looking at a proxy would subscribe the view that is rendering.
      return cell ? referenceTo(cell) : readShape(part.raw, []);
    }
    if (Object.getPrototypeOf(object) === CellReference.prototype) return referenceTo((object as CellReference).cell);
    if (this.#bindings.has(object)) return this.#describeBinding(object);
    const service = this.#services.get(object);
    if (!service) return undefined;
    const [label, state] = service;
    return state
      ? labelled(label, { state: this.#refer(this.#states.cellOf(state)) ?? state })
      : { type: 'opaque', label };
  }

  #refer(cell: LiveCell | undefined): CellReference | undefined {
    if (cell && !this.#references.has(cell)) this.#references.set(cell, new CellReference(cell));
    return cell && this.#references.get(cell);
  }

  /** `Binding { value, owner }`, or for a part of a value, `Binding { path, of, owner }`. */
  #describeBinding(binding: object): Shape {
    const path: PropertyKey[] = [];
    let source: object | undefined = binding;
    for (let link = this.#bindings.get(binding); link; link = source && this.#bindings.get(source)) {
      if (link[1] !== undefined) path.unshift(link[1]);
      source = link[0];
    }
    const part = source && parts.get(source);
    const cell = part ? this.#models.cellsOf(part.raw, path[0])[0] : this.#states.cellOf(source);
    if (!cell) return { type: 'opaque', label: 'Binding' };
    if (part?.standsAlone) path.shift();
    const owner = cell.owner?.name;
    if (path.length === 0) return labelled('Binding', { value: this.#refer(cell), owner });
    return labelled('Binding', {
      path: path.map(String).join('.'),
      of: part && !part.standsAlone ? source : this.#refer(cell),
      owner,
    });
  }
}
