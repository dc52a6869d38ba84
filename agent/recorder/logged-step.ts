import type {
  CellRecord,
  Change,
  Ending,
  EventRecord,
  KeyRecord,
  Step,
  ViewId,
  ViewRecord,
} from '../../core/history/model.ts';

/** New records, and the ids of those that went, in the order in which that happened. */
export type Log<T> = (T | number)[];

/** What the page keeps of a step. Most steps are never looked at, so their changes are spelled out only on request. */
export class LoggedStep implements Step {
  number = 0;
  time = 0;
  readonly viewLog: Log<ViewRecord> = [];
  readonly cellLog: Log<CellRecord> = [];
  readonly keys: Change<KeyRecord>[] = [];
  readonly events: EventRecord[] = [];
  readonly endings: Ending[] = [];
  /** For each view that lost DOM nodes, its id and then those nodes. */
  formerNodes: (ViewId | Node)[] | undefined;
  #views: Change<ViewRecord>[] | undefined;
  #cells: Change<CellRecord>[] | undefined;

  /** Only once the step is sealed. */
  get views(): readonly Change<ViewRecord>[] {
    return (this.#views ??= this.viewLog.splice(0).map(toChange));
  }

  get cells(): readonly Change<CellRecord>[] {
    return (this.#cells ??= this.cellLog.splice(0).map(toChange));
  }

  removeView(id: ViewId, nodes: readonly Node[]): void {
    this.viewLog.push(id);
    this.keepNodes(id, nodes);
  }

  /** For pointing at the view in the past. */
  keepNodes(id: ViewId, nodes: readonly Node[]): void {
    const former = (this.formerNodes ??= []);
    former.push(id);
    for (let i = 0; i < nodes.length; i++) former.push(nodes[i]!);
  }
}

function toChange<T extends { id: number }>(entry: T | number): Change<T> {
  return typeof entry === 'number'
    ? { id: entry, before: undefined, after: undefined }
    : { id: entry.id, before: undefined, after: entry };
}
