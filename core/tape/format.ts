import * as v from 'valibot';
import { TAPE_LIMITS } from './limits.ts';
import { MEDIA_EVENTS } from './media-events.ts';
import { MODIFIERS } from './modifiers.ts';

// The tape holds what a run depended on, so that it can be run again. docs/internals/file-format.md describes it.

const text = v.string();
const number = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const flag = v.optional(v.boolean());
const pairs = v.array(v.tuple([text, text]));

/** What a person would know an element by, taken before the input could change it. */
const TargetSchema = v.object({
  tag: text,
  role: text,
  name: text,
  selector: text,
  classes: text,
  label: v.optional(text),
  /** The label's element holds other text than `label`, so a test cannot find the target by it. */
  hasLooseLabel: flag,
  placeholder: v.optional(text),
  testId: v.optional(text),
  /** The text of the row, card or group around it, which tells it from others of its name. */
  context: v.optional(text),
  /** Its place among the visible elements with this role and name. Absent if it is the only one. */
  nth: v.optional(count),
  /** For a text with no role, its place among the elements with that text. -1 if it is the only one. */
  textNth: v.optional(v.pipe(number, v.integer())),
  /** Its place among the elements with its test id. Absent if it is the only one. */
  testIdNth: v.optional(count),
  /** A short selector that fits it alone, for an element with no name. */
  mark: v.optional(text),
  /** It was pressed, typed into or rested on, so its namesakes have been counted. */
  actedOn: flag,
  /** Left, top, width and height in the viewport. */
  box: v.tuple([number, number, number, number]),
  /** The widths of its left and top border, if it has either. */
  border: v.optional(v.tuple([number, number])),
  /** `field`: an input or a text area. `editor`: editable content. */
  takesText: v.optional(v.picklist(['field', 'editor'])),
  /** A field for a date or a time, whose keys go to the part that has the caret. */
  hasParts: flag,
  /** A style sheet shows it only while something is hovered. */
  onHover: flag,
  /** Its name without the parts that show only on hover. */
  restingName: v.optional(text),
  /** The name of the secret that it takes. The boxes of a one-time code share one. */
  secret: v.optional(text),
});

/**
 * `elapsed` is `performance.now`, `instant` is Temporal's nanoseconds, `frame` is what a frame's callback is given, and
 * `position` is the `currentTime` of audio or video.
 */
const SOURCES = ['random', 'uuid', 'bytes', 'date', 'elapsed', 'instant', 'frame', 'position'] as const;
const id = v.pipe(text, v.regex(/^[\da-f-]*$/));

/** The values that one caller got, in order. callers.ts says how it is written. A null was drawn, but is not kept. */
const CallerDrawsSchema = v.object({
  source: v.picklist(SOURCES),
  caller: v.pipe(text, v.maxLength(200), v.regex(/^[\w: ]*$/)),
  values: v.array(v.nullable(v.union([number, id]))),
  /** Of `random`: none of the app's own code was near on the stack. */
  isLibrary: flag,
});

/** What chance, the clock and the browser's dialogs gave the app. `numbers` and `ids` have no known caller. */
const DrawsSchema = v.object({
  byCaller: v.optional(v.array(CallerDrawsSchema)),
  /** For each frame that a loop of `requestAnimationFrame` got: when it ran, and then the time that it was given. */
  frames: v.optional(v.array(number)),
  numbers: v.array(v.pipe(number, v.minValue(0), v.ltValue(1))),
  ids: v.array(v.nullable(id)),
  answers: v.array(v.nullable(v.union([text, v.boolean()]))),
});

/** How the page stood just before an input, or at the end. */
const CheckSchema = v.object({
  /** At the end: an animation was running. */
  restless: flag,
  /** Drawn from here to the next check. */
  draws: v.optional(DrawsSchema),
});

/** `step` is the newest step that the page showed before the cue. */
const moment = { time: number, step: count };
/** `stamp` is the `timeStamp` of the input's event. */
const input = { ...moment, stamp: v.optional(number), check: v.optional(CheckSchema) };
const aimed = { ...input, target: count };
const held = { modifiers: v.optional(v.array(v.picklist(MODIFIERS))) };
/** `x` and `y` count from the target's corner. With no target the button is down, and they count from the press. */
const point = { ...input, ...held, target: v.optional(count), x: number, y: number };
/** The milliseconds since the press, by the events' own `timeStamp`s, which a busy page does not delay. */
const pressed = { sincePress: v.optional(number) };
const button = { button: v.picklist([0, 1, 2]), clicks: count };
/** `all`: the whole text was selected. `value`: what the field held after the last of a run of these. */
const typing = { ...aimed, all: flag, value: v.optional(text) };
const exchange = { ...moment, exchange: count };

/** One thing that reached the app from outside. */
const CueSchema = v.variant('type', [
  v.object({ type: v.literal('move'), ...point, ...pressed }),
  v.object({ type: v.literal('down'), ...point, ...button }),
  v.object({ type: v.literal('up'), ...point, ...button, ...pressed }),
  /** It turns where the pointer is. The target only names the place. */
  v.object({ type: v.literal('wheel'), ...input, ...held, target: v.optional(count), deltaX: number, deltaY: number }),
  v.object({ type: v.literal('leave'), ...input }),
  v.object({
    type: v.literal('key'),
    ...typing,
    ...held,
    key: text,
    code: text,
    keyCode: v.optional(count),
    repeat: flag,
  }),
  v.object({ type: v.literal('keyup'), ...input, key: text, code: text }),
  /** Text that came with no key: a test's `fill`, an input method, autofill. With `replaces`, it is the field's whole value. */
  v.object({ type: v.literal('fill'), ...typing, text, replaces: flag }),
  v.object({ type: v.literal('paste'), ...typing, data: pairs }),
  /** Stands for all the typing of a masked text. `variant` tells apart the texts that one field was given. */
  v.object({ type: v.literal('secret'), ...aimed, name: text, typed: v.boolean(), variant: v.optional(count) }),
  v.object({ type: v.literal('choose'), ...aimed, values: v.array(text) }),
  v.object({ type: v.literal('files'), ...aimed, names: v.array(text) }),
  /** `click` is one that a test dispatched, with no pointer. */
  v.object({ type: v.picklist(['focus', 'blur', 'click']), ...aimed }),
  /** Where scrolling ended up. No target means the page. */
  v.object({ type: v.literal('scroll'), ...input, target: v.optional(count), left: number, top: number, byBar: flag }),
  /** Back or forward by so many entries. 0 is a fragment typed into the address bar. */
  v.object({
    type: v.literal('traverse'),
    ...input,
    by: v.pipe(number, v.integer(), v.gtValue(-99), v.ltValue(99)),
    url: text,
  }),
  v.object({ type: v.literal('resize'), ...input, width: count, height: count }),
  v.object({ type: v.literal('scheme'), ...input, dark: v.boolean() }),
  v.object({
    type: v.literal('window'),
    ...input,
    event: v.picklist(['focus', 'blur', 'visibilitychange', 'online', 'offline']),
  }),

  /**
   * `setAt` is when the app set it, and `repeats` marks an interval. Older tapes have neither. An interval may have gone
   * on for `more` rounds, up to the time `until`, with nothing else between them.
   */
  v.object({
    type: v.literal('timer'),
    ...moment,
    delay: number,
    setAt: v.optional(number),
    repeats: flag,
    more: v.optional(v.pipe(count, v.maxValue(TAPE_LIMITS.rounds))),
    until: v.optional(number),
  }),
  /** A response's status and headers arrived, or a connection opened. */
  v.object({ type: v.literal('head'), ...exchange }),
  /** The body has been read up to this byte. */
  v.object({ type: v.literal('chunk'), ...exchange, upTo: count }),
  v.object({
    type: v.literal('message'),
    ...exchange,
    data: text,
    binary: flag,
    name: v.optional(text),
    id: v.optional(text),
  }),
  v.object({ type: v.literal('end'), ...exchange, code: v.optional(count), reason: v.optional(text) }),
  v.object({ type: v.literal('fail'), ...exchange, reason: text }),
  /** An XHR's `progress`, or with `upload` that event of its upload. A `total` of 0 is not known. */
  v.object({
    type: v.literal('progress'),
    ...exchange,
    upload: v.optional(v.picklist(['progress', 'load'])),
    loaded: count,
    total: count,
  }),
  /** A message from the `nth` popup, iframe or broadcast channel. With `isJson`, stored-value.ts has encoded it. */
  v.object({
    type: v.literal('posted'),
    ...moment,
    from: v.picklist(['popup', 'frame', 'channel', 'other']),
    nth: count,
    origin: text,
    data: text,
    isJson: flag,
  }),
  /** The `nth` popup was found closed. */
  v.object({ type: v.literal('closed'), ...moment, nth: count }),
  /** An event of the `nth` audio or video element, after the app's last `command` to it. An endless one has duration -1. */
  v.object({
    type: v.literal('media'),
    ...moment,
    nth: count,
    event: v.picklist(MEDIA_EVENTS),
    command: v.optional(text),
    position: number,
    duration: v.optional(number),
    paused: flag,
    ended: flag,
    readyState: count,
  }),
]);

/** With `binary`, the data is base64. */
const BodySchema = v.object({ data: text, binary: flag });

const ExchangeSchema = v.object({
  via: v.picklist(['fetch', 'xhr', 'beacon', 'socket', 'events']),
  method: text,
  url: text,
  /** The request's body, if that is text. */
  sent: v.optional(text),
  /** Its event in the timeline. */
  event: v.optional(count),
  status: v.optional(count),
  statusText: v.optional(text),
  headers: v.optional(pairs),
  redirectedTo: v.optional(text),
  /** The readable cookies that changed while it was out. An empty value removes one. */
  cookies: v.optional(pairs),
  protocol: v.optional(text),
  /** Absent if the app did not read it, or for the reason in `lacks`. */
  body: v.optional(BodySchema),
  lacks: v.optional(v.picklist(['asset', 'too large', 'left out', 'secret', 'unreadable'])),
  /** What a dev server sent for this response over its own socket. */
  aside: v.optional(BodySchema),
});

/** What an event sent or stored, if the event does not hold all of it: the content, or its size and checksum. */
const PayloadSchema = v.object({ event: count, ...BodySchema.entries });

/** A text as it is, and any other value as stored-value.ts encodes it. */
const StoredValueSchema = v.union([text, v.object({ json: text })]);
const keyPath = v.union([text, v.array(text)]);

const StoreSchema = v.object({
  name: text,
  keyPath: v.nullable(keyPath),
  autoIncrement: v.boolean(),
  /** The key that its counter gave next, if the app added a record. */
  nextKey: v.optional(count),
  indexes: v.array(v.object({ name: text, keyPath, unique: v.boolean(), multiEntry: v.boolean() })),
  /** Keys and values. None if the app did not use this store. */
  records: v.array(v.tuple([StoredValueSchema, StoredValueSchema])),
});

/** One of IndexedDB's, which the app used. Version 0 means that it was not there yet. */
const DatabaseSchema = v.object({ name: text, version: count, stores: v.array(StoreSchema) });

const StartSchema = v.object({
  url: text,
  /** Unix milliseconds at time 0. */
  clock: number,
  /** `performance.timeOrigin`. A tape without it is of version 3: it knows no callers, clock readings or short timers. */
  timeOrigin: v.optional(number),
  width: count,
  height: count,
  pixelRatio: number,
  locale: text,
  languages: v.array(text),
  timeZone: text,
  dark: v.boolean(),
  reducedMotion: v.boolean(),
  isApple: v.boolean(),
  localStorage: pairs,
  sessionStorage: pairs,
  cookies: pairs,
  offline: flag,
  historyState: v.optional(StoredValueSchema),
  databases: v.optional(v.array(DatabaseSchema)),
  draws: v.optional(DrawsSchema),
});

/** A mask that an app could not work with, and what sort of value a rerun makes up for it. */
const StandInSchema = v.object({
  mask: text,
  kind: v.picklist(['number', 'date', 'time', 'token']),
  /** Of a JSON Web Token, masked. */
  claims: v.optional(text),
});

export const TapeSchema = v.object({
  start: StartSchema,
  targets: v.array(TargetSchema),
  exchanges: v.array(ExchangeSchema),
  /** Absent from a tape of version 3. */
  payloads: v.optional(v.array(PayloadSchema)),
  cues: v.array(CueSchema),
  end: v.object({ ...moment, check: CheckSchema }),
  /** Why it ends before the history does. */
  stopped: v.optional(text),
  /** What the run depended on that the tape cannot hold. */
  gaps: v.array(text),
  standIns: v.optional(v.array(StandInSchema)),
});

export type Tape = v.InferOutput<typeof TapeSchema>;
export type Start = Tape['start'];
export type Database = v.InferOutput<typeof DatabaseSchema>;
export type Store = v.InferOutput<typeof StoreSchema>;
export type StoredValue = v.InferOutput<typeof StoredValueSchema>;
export type StandIn = v.InferOutput<typeof StandInSchema>;
export type Target = Tape['targets'][number];
export type Exchange = Tape['exchanges'][number];
export type Body = v.InferOutput<typeof BodySchema>;
export type Payload = v.InferOutput<typeof PayloadSchema>;
export type Draws = v.InferOutput<typeof DrawsSchema>;
export type CallerDraws = v.InferOutput<typeof CallerDrawsSchema>;
export type ValueSource = CallerDraws['source'];
export type DrawnValue = number | string;
export type Check = v.InferOutput<typeof CheckSchema>;
export type Cue = Tape['cues'][number];
export type CueOf<T extends Cue['type']> = Cue & { type: T };
/** What the app waited for. Every other cue is an input. */
export type Arrival = Reply | CueOf<'timer' | 'posted' | 'closed' | 'media'>;
/** A part of the answer to a request. */
export type Reply = CueOf<'head' | 'chunk' | 'progress' | 'message' | 'end' | 'fail'>;
export type Input = Exclude<Cue, Arrival>;
