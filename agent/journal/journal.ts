import type { Place, Ref, RuleSplice, SavedChanges } from '../../core/journal/entries.ts';
import {
  type Field,
  isPlainData,
  sameData,
  type Track,
  type TrackChange,
  trackOf,
  type Target,
  type ValueOf,
} from './tracks.ts';

const CHANGE_BYTES = 120;
/** The fields that say where the user is looking and pointing, not what the app shows. They make no step by themselves. */
const USER_POSITION = new Set<Field>([
  'scroll',
  'selection',
  'focus',
  'hovered',
  'pressed',
  'touched',
  'viewport',
  'colorScheme',
]);

/** The changes that lead to one step, each list oldest first. */
export interface Segment {
  readonly serial: number;
  step: number;
  readonly values: TrackChange[];
  readonly moves: Place<Node>[];
  readonly splices: RuleSplice<CSSStyleSheet>[];
  bytes: number;
}

/** Every change to how the page looks, each with what it replaced. It only stores: `PageWatch` fills it. */
export class Journal {
  bytes = 0;
  /** The earliest step that can be shown. */
  first = 0;
  /** Their serial numbers are consecutive. */
  segments: Segment[] = [];
  /** Is shown the segments that are about to be dropped. */
  onDrop: (segments: readonly Segment[]) => void = () => {};
  #serial = 0;
  #current = this.#addSegment(1);

  get current(): Segment {
    return this.#current;
  }

  /** A track's first change in a segment is the only one that matters. `heldBytes` is what `before` keeps alive. */
  note(track: Track, before: unknown, heldBytes?: number): void {
    const segment = this.#current;
    if (track.latest?.segment === segment.serial) return;
    const change = { track, before, segment: segment.serial, next: undefined };
    if (track.latest) track.latest.next = change;
    segment.values.push((track.latest = change));
    this.#count(CHANGE_BYTES + (heldBytes ?? sizeOf(before)));
  }

  /** Takes a value that has been read from the page, and notes the one before if it differs. */
  set<F extends Field>(target: Target, field: F, value: ValueOf<F>, heldBytes?: number): void {
    const track = trackOf(target, field);
    if (sameData(track.value, value)) return;
    this.note(track, track.value, heldBytes);
    track.value = value;
  }

  /** `heldBytes` is what the journal keeps alive by holding the node. */
  noteMove(place: Place<Node>, heldBytes = 0): void {
    this.#current.moves.push(place);
    this.#count(CHANGE_BYTES + heldBytes);
  }

  noteSplice(splice: RuleSplice<CSSStyleSheet>): void {
    this.#current.splices.push(splice);
    this.#count(CHANGE_BYTES + sizeOf(splice.removed));
  }

  /** Changes from here on lead to `step`. */
  startStep(step: number): void {
    if (this.#current.bytes === 0) this.#current.step = step;
    else if (this.#current.step !== step) this.#current = this.#addSegment(step);
  }

  hasChangesAfter(step: number, withUserPosition: boolean): boolean {
    const { moves, splices, values } = this.#current;
    // A canvas that animates would otherwise make a step whenever a client asks for anything.
    const counts = ({ track, before }: TrackChange): boolean =>
      USER_POSITION.has(track.field)
        ? withUserPosition && !sameData(before, track.value)
        : withUserPosition || track.field !== 'pixels';
    return this.#current.step > step && (moves.length > 0 || splices.length > 0 || values.some(counts));
  }

  /** Makes the page as it is now the page of `step`, the last one. */
  mergeInto(step: number): void {
    for (const segment of this.segments) segment.step = Math.min(segment.step, step);
    this.first = Math.min(this.first, step);
  }

  foldTo(step: number): void {
    this.first = Math.max(this.first, step);
    while (this.segments.length > 1 && this.segments[0]!.step <= step) {
      this.onDrop([this.segments[0]!]);
      this.bytes -= this.segments.shift()!.bytes;
    }
  }

  /** Drops every change, so that no step so far can be shown from the journal. Call it only in the present. */
  forgetAll(): void {
    this.onDrop(this.segments);
    this.first = this.#current.step;
    this.segments = [];
    this.bytes = 0;
    this.#current = this.#addSegment(this.first);
  }

  /** The journal as JSON, with the number that `idOf` gives in place of each node and sheet. Only the steps `after`. */
  save(idOf: (target: Target) => number, after = -1): SavedChanges[] {
    return this.segments
      .filter(({ step }) => step > after)
      .map(({ step, values, moves, splices }) => {
        const changes = values.map(({ track: { target, field }, before }) => ({ target, field, before }));
        return withRefs({ step, values: changes, moves, splices }, idOf) as SavedChanges;
      });
  }

  #addSegment(step: number): Segment {
    const segment = { serial: ++this.#serial, step, values: [], moves: [], splices: [], bytes: 0 };
    this.segments.push(segment);
    return segment;
  }

  #count(bytes: number): void {
    this.#current.bytes += bytes;
    this.bytes += bytes;
  }
}

/** A journal's value as JSON. */
export function withRefs(value: unknown, idOf: (target: Target) => number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!isPlainData(value)) return { ref: idOf(value as Target) } satisfies Ref;
  if (Array.isArray(value)) return value.map((item) => withRefs(item, idOf));
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, withRefs(item, idOf)]));
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  return isPlainData(value) ? Object.values(value).reduce((sum: number, item) => sum + 16 + sizeOf(item), 0) : 0;
}
