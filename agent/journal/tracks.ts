import type { PageValues } from '../../core/journal/entries.ts';

export type Values = PageValues<Node, Element, CSSStyleSheet>;
export type Field = keyof Values;
export type ValueOf<F extends Field> = Values[F] | null;
export type Target = Node | CSSStyleSheet;

/** One value in the page: an attribute, a text, a form control's state, a scroll position. */
export interface Track {
  readonly target: Target;
  readonly field: Field;
  /** The next in the linked list of this target's tracks. */
  readonly sibling: Track | undefined;
  latest: TrackChange | undefined;
  /** The value as last seen. Unset for attributes and texts, whose mutation records carry the old value. */
  value: unknown;
}

export interface TrackChange {
  readonly track: Track;
  readonly before: unknown;
  readonly segment: number;
  /**
   * The track's next change, whose `before` is this change's outcome. Without one, the outcome is the present value.
   */
  next: TrackChange | undefined;
}

const tracks = new WeakMap<Target, Track>();

export function findTrack(target: Target, field: Field): Track | undefined {
  let track = tracks.get(target);
  while (track && track.field !== field) track = track.sibling;
  return track;
}

export function trackOf(target: Target, field: Field): Track {
  let track = findTrack(target, field);
  if (!track)
    tracks.set(target, (track = { target, field, sibling: tracks.get(target), latest: undefined, value: null }));
  return track;
}

export function tracksOf(target: Target): Track[] {
  const found: Track[] = [];
  for (let track = tracks.get(target); track; track = track.sibling) found.push(track);
  return found;
}

/** The value in the present, as last seen. */
export function lastSeen<F extends Field>(target: Target, field: F): ValueOf<F> {
  return (findTrack(target, field)?.value ?? null) as ValueOf<F>;
}

const attributeFields = new Map<string, `@${string}`>();

/** The same string each time, so that finding a track compares no text. */
export function attributeField(name: string, namespace: string | null = null): `@${string}` {
  const id = namespace ? `${name} ${namespace}` : name;
  let field = attributeFields.get(id);
  if (!field) attributeFields.set(id, (field = `@${id}`));
  return field;
}

export function isPlainData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | null)?.constructor === Object;
}

/** Lists and plain objects are compared by what they hold; nodes and sheets by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlainData(a) || !isPlainData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key]));
}
