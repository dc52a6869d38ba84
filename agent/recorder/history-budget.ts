import type { History } from '../../core/history/history.ts';
import { Shared } from '../../core/history/packed-records.ts';
import { PackedStep } from '../../core/history/packed-step.ts';
import { isRoutine } from '../../core/history/thinning.ts';
import { LIMITS } from '../../core/value/limits.ts';
import type { Step, ViewId } from '../../core/history/model.ts';

const STEP_BYTES = 1_200;
const LOOSE_RECORD_BYTES = 160;
/** An event that is never packed. */
const EVENT_BYTES = 200;
/** However small a packed record is here, a panel must hold it as an object, and a file may hold only so many. */
const LEAST_RECORD_BYTES = 48;
/** The newest steps are read soonest, so this share of the limit stays unpacked. */
const LOOSE_SHARE = 1 / 32;
/** The newest steps keep their detail within this share of the limit, even if old ones must go for it. */
const WHOLE_SHARE = 1 / 4;
/** A thinned step cannot be shown from the journal, which is too high a price for freeing less than this share. */
const LEAST_GAIN = 1 / 3;
/** The factor by which the limit may be exceeded while thinning waits for the page to return from the past. */
const OVERDRAFT = 1.1;

/** What the values of one step weigh, by how long they are kept. */
export interface Weight {
  /** Freed by packing: the outermost level of props, and the stacks of elements. */
  loose: number;
  /** Freed by thinning: what props hold. */
  detail: number;
  lasting: number;
  records: number;
}

interface Entry extends Weight {
  /** For each view that lost DOM nodes, its id and then those nodes. */
  formerNodes?: (ViewId | Node)[] | undefined;
}

export interface BudgetListener {
  /** The steps up to this one have left the history. */
  onFold(folded: Step): void;
  /** The steps up to this one have lost their detail, and the journal is to follow. */
  onThin(number: number): void;
  /** False while the page shows a step from the journal. */
  canThin(): boolean;
  journalBytes(): number;
  /** What others keep alive on the history's behalf, the journal included. */
  extraBytes(): number;
}

const noWeight = (): Weight => ({ loose: 0, detail: 0, lasting: 0, records: 0 });

/**
 * Keeps a history within its limit, in three ways, each of which takes the oldest steps first: packing loses nothing,
 * thinning loses their detail, and folding loses them whole.
 */
export class HistoryBudget {
  readonly history: History;
  readonly #listener: BudgetListener;
  readonly #shared = new Shared();
  /** One for each step. */
  readonly #entries: Entry[] = [];
  readonly #total = noWeight();
  /** The part of the total that is in thinned steps. */
  readonly #thinned = noWeight();
  #packedTo: number;
  #thinnedTo: number;

  constructor(history: History, listener: BudgetListener) {
    this.history = history;
    this.#listener = listener;
    this.#packedTo = this.#thinnedTo = history.first;
    for (const { views, cells, events } of history.steps) {
      this.add({ ...noWeight(), records: views.length + cells.length + events.length });
    }
  }

  /** For the step that has just been appended. `records` counts all its changes and events. */
  add(entry: Entry): void {
    entry.loose += entry.records * LOOSE_RECORD_BYTES;
    entry.lasting += STEP_BYTES;
    // Until packing counts the records exactly, assume that half are removals, which need no object in a file.
    entry.records /= 2;
    this.#entries.push(entry);
    addTo(this.#total, entry, 1);
  }

  enforce(limit: number): void {
    const { history } = this;
    while (history.steps.length > LIMITS.historySteps) this.foldOldest();
    for (let bytes; history.steps.length > 1 && (bytes = this.#bytes()) > limit;) {
      const canPack = this.#packedTo < history.last - 1;
      if (canPack && this.#total.loose > limit * LOOSE_SHARE) this.#packNext();
      else if (!this.#isWorthThinning(limit)) this.foldOldest();
      else if (this.#listener.canThin()) this.#thinNext();
      else if (bytes > limit * OVERDRAFT) this.foldOldest();
      else return;
    }
  }

  foldOldest(): void {
    const oldest = this.history.steps[0]!;
    this.history.foldTo(oldest.number);
    this.#forget(this.#entries.shift()!, oldest.number);
    this.#packedTo = Math.max(this.#packedTo, oldest.number);
    this.#thinnedTo = Math.max(this.#thinnedTo, oldest.number);
    this.#listener.onFold(oldest);
  }

  truncateTo(number: number): void {
    this.history.truncateTo(number);
    this.#entries.splice(this.history.steps.length).forEach((entry, i) => this.#forget(entry, number + 1 + i));
    this.#packedTo = Math.min(this.#packedTo, number);
    this.#thinnedTo = Math.min(this.#thinnedTo, number);
  }

  /** The outermost nodes that views have lost in the steps after `number`. */
  formerNodes(number: number): Map<ViewId, Node[]> {
    const former = new Map<ViewId, Node[]>();
    let nodes: Node[] = [];
    for (const { formerNodes = [] } of this.#entries.slice(number - this.history.first)) {
      for (const item of formerNodes) {
        if (typeof item === 'number') former.set(item, (nodes = former.get(item) ?? []));
        else nodes.push(item);
      }
    }
    return former;
  }

  #bytes(): number {
    const { loose, detail, lasting, records } = this.#total;
    return Math.max(loose + detail + lasting + this.#listener.extraBytes(), records * LEAST_RECORD_BYTES);
  }

  #isWorthThinning(limit: number): boolean {
    const gain = this.#total.loose + this.#total.detail + this.#listener.journalBytes();
    const whole = gain + this.#total.lasting - this.#thinned.lasting;
    return this.#thinnedTo < this.history.last - 1 && whole > limit * WHOLE_SHARE && gain > whole * LEAST_GAIN;
  }

  #packNext(): void {
    const number = ++this.#packedTo;
    this.#change(number, (entry) =>
      this.history.replaceStep(number, (step) => {
        const before = this.#shared.bytes;
        const packed = new PackedStep(step, this.#shared);
        entry.loose = 0;
        entry.detail += packed.bytes + this.#shared.bytes - before;
        entry.lasting += weighLooseEvents(step);
        entry.records = countRecords(step);
        return packed;
      }),
    );
  }

  #thinNext(): void {
    const number = this.#thinnedTo + 1;
    if (this.#packedTo < number) this.#packNext();
    this.#change(number, (entry) => {
      this.history.thinTo(number, (step) => {
        const packed = new PackedStep(step, this.#shared);
        entry.lasting += packed.bytes;
        entry.records = countRecords(step);
        return packed;
      });
      entry.detail = 0;
      entry.formerNodes = undefined;
      addTo(this.#thinned, entry, 1);
    });
    this.#listener.onThin((this.#thinnedTo = number));
  }

  #change(number: number, change: (entry: Entry) => void): void {
    const entry = this.#entries[number - this.history.first - 1]!;
    addTo(this.#total, entry, -1);
    change(entry);
    addTo(this.#total, entry, 1);
  }

  #forget(entry: Entry, number: number): void {
    addTo(this.#total, entry, -1);
    if (number <= this.#thinnedTo) addTo(this.#thinned, entry, -1);
  }
}

function addTo(sum: Weight, { loose, detail, lasting, records }: Weight, sign: 1 | -1): void {
  sum.loose += sign * loose;
  sum.detail += sign * detail;
  sum.lasting += sign * lasting;
  sum.records += sign * records;
}

/** Reading a stack also formats it, which frees all that its frames kept alive. */
function weighLooseEvents({ events }: Step): number {
  const loose = events.filter((event) => !isRoutine(event));
  let bytes = loose.length * EVENT_BYTES;
  for (const site of new Set(loose.map((event) => event.site))) bytes += site?.stack?.length ?? 0;
  return bytes;
}

/** The objects that the step comes to in a file. A view's props are one of their own. */
function countRecords({ views, cells, events, dropped }: Step): number {
  let count = events.length;
  for (const { after } of views) if (after) count += dropped === undefined ? 2 : 1;
  for (const { after } of cells) if (after) count++;
  return count;
}
