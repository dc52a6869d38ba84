import * as v from 'valibot';

/** Raised with each release that changes a message. A client talks only to an agent that has its own. */
export const PROTOCOL = 2;
export const OTHER_RELEASE =
  'This page is recorded by another release of Strata. Update strata-devtools and the extension to the same one, and reload the page.';

const id = v.pipe(v.number(), v.safeInteger());
/** Output of `packValue`. It and the other `unknown` parts are checked by the codec as it reads them. */
const packed = v.unknown();
/** Property names and indexes that lead into a value. */
const path = v.optional(v.array(v.union([v.string(), v.number()])));

export const FORCED_STATES = ['loading', 'error'] as const;
export type ForcedState = (typeof FORCED_STATES)[number];

/** All that a client can ask of an agent. */
export const CommandSchema = v.variant('type', [
  /**
   * The status, and the steps after `after`. If `epoch` is not the history's, a checkpoint comes first.
   * With `glimpse`, a large tree answers with only its first views, in an epoch that cannot be continued.
   * With `onward`, the steps follow the last one that was sent, whatever `after` says.
   */
  v.object({
    type: v.literal('sync'),
    epoch: v.string(),
    after: id,
    glimpse: v.optional(v.boolean()),
    onward: v.optional(v.boolean()),
  }),
  /** The contents of pending snapshots. */
  v.object({ type: v.literal('values'), ids: v.array(id) }),
  /** Waits for pending renders and effects, records all that was changed in place, and ends the open step. */
  v.object({ type: v.literal('settle') }),
  /** Looks for changes in place without holding the page up. Answers with the milliseconds to wait before the next. */
  v.object({ type: v.literal('recheck') }),
  /** What the view's refs hold now. Live only. */
  v.object({ type: v.literal('refs'), view: id }),
  v.object({ type: v.literal('travel'), step: v.number(), replaying: v.optional(v.boolean()) }),
  v.object({ type: v.literal('resume') }),
  /**
   * Makes the step shown the present. Answers with the cells that cannot be restored; if there are any, nothing is done
   * unless `force` is set.
   */
  v.object({ type: v.literal('continue'), force: v.optional(v.boolean()) }),
  v.object({ type: v.literal('override'), view: id, key: id, value: packed, path }),
  /** Without a view and a key, clears every override, edited prop and forced state. */
  v.object({ type: v.literal('clearOverride'), view: v.optional(id), key: v.optional(id) }),
  v.object({ type: v.literal('edit'), cell: id, value: packed, path }),
  /** `path` leads into the prop's value. */
  v.object({ type: v.literal('setProp'), view: id, name: v.string(), value: packed, path }),
  /** Has the nearest Suspense or error boundary at or above the view show its fallback. */
  v.object({ type: v.literal('force'), view: id, state: v.picklist(FORCED_STATES) }),
  v.object({ type: v.literal('clearEdit'), view: id, of: v.picklist(['props', 'forced']) }),
  /** Shows the state recomputed without these `action` events. An empty list shows what was recorded. */
  v.object({ type: v.literal('skip'), events: v.array(id) }),
  /** One of the outputs of `partsOf`, for the next `load`. It changes nothing by itself. */
  v.object({ type: v.literal('loadPart'), part: packed }),
  /** The parts that were sent become the page's history, shown at its last step. */
  v.object({ type: v.literal('load'), pictures: v.optional(packed) }),
  v.object({ type: v.literal('clear') }),
  /** Sets the history's limit. Without `megabytes`, it goes back to the page's own. */
  v.object({ type: v.literal('limit'), megabytes: v.optional(v.number()) }),
  /** While paused the tree stays current, but no events are kept and all changes join one step. */
  v.object({ type: v.literal('pause'), paused: v.boolean() }),
  /** View 0 removes the highlight. `label` replaces the view's name. */
  v.object({ type: v.literal('highlight'), view: id, label: v.optional(v.string()) }),
  /** Flashes an outline around views that have rendered. Without `views`, takes the outlines' layer out of the page. */
  v.object({
    type: v.literal('outline'),
    views: v.optional(v.array(v.object({ view: id, name: v.string(), renders: id, needless: v.boolean() }))),
  }),
  v.object({ type: v.literal('pick'), picking: v.boolean() }),
  /** What the view's element inherits from the document. Live only. */
  v.object({ type: v.literal('inherited'), view: id }),
  /** Stores a value in a new global, and answers with its name. `id` is a cell, a key or, for props, unused. */
  v.object({ type: v.literal('storeGlobal'), view: id, of: v.picklist(['props', 'cell', 'key']), id, path }),
  /** The text of a script that the page has loaded, or of its source map. */
  v.object({ type: v.literal('readSource'), url: v.string() }),
  /** The addresses of the page's scripts. */
  v.object({ type: v.literal('scripts') }),
  /**
   * The page at each step, for `readPictures`, without the elements that match the selectors in `leaveOut`. With `of`,
   * those pictures in place of the page's own.
   */
  v.object({ type: v.literal('pictures'), leaveOut: v.optional(v.array(v.string())), of: v.optional(packed) }),
  /** How the tab came to this page load. */
  v.object({ type: v.literal('arrival') }),
  /** A script, map, sheet, image or font of an earlier page load: the cached copy, unless `isFresh`. */
  v.object({ type: v.literal('download'), url: v.string(), isFresh: v.optional(v.boolean()) }),
  /** All that a rerun needs, not yet masked, for `readTape`. */
  v.object({ type: v.literal('tape') }),
  /** What the app read in answer to a `request` event. */
  v.object({ type: v.literal('response'), event: id }),
  /** Looks for a text in what the history does not hold: responses, what was stored at load, and the page's text. */
  v.object({ type: v.literal('search'), text: v.string() }),
  /** What was typed into password fields, and other credentials seen, so that saving can mask them. */
  v.object({ type: v.literal('secrets') }),
]);
export type Command = v.InferOutput<typeof CommandSchema>;
export type CommandType = Command['type'];
export type CommandOf<T extends CommandType> = Extract<Command, { type: T }>;

export const RequestSchema = v.object({ id, command: v.unknown() });

const NoticeSchema = v.object({
  /**
   * `travel`: not restored at the step shown. `error`: a fault in the agent. `support`: what a build lacks.
   * `override`: an override changes nothing, or the app threw under one.
   */
  topic: v.picklist(['travel', 'limit', 'error', 'support', 'override']),
  text: v.string(),
  view: v.optional(id),
  cell: v.optional(id),
  /** It says that the cell's object has been changed in place since the step shown. */
  inPlace: v.optional(v.boolean()),
});
export type Notice = v.InferOutput<typeof NoticeSchema>;

export const StatusSchema = v.object({
  mode: v.picklist(['live', 'past', 'replaying']),
  /** The step that the page shows. */
  step: id,
  /** `page`: recorded here. `loaded`: a file, replayed in this page. `file`: a file with no app running. */
  origin: v.picklist(['page', 'loaded', 'file']),
  url: v.string(),
  /** When the page loaded, in Unix milliseconds. Tells a reload from a reconnection. */
  startedAt: v.optional(v.number()),
  /** In megabytes. A file has none. */
  historyLimit: v.optional(v.number()),
  paused: v.boolean(),
  picking: v.boolean(),
  frameworks: v.array(v.object({ name: v.string(), version: v.string() })),
  notices: v.array(NoticeSchema),
  skipped: v.array(id),
  /** The overrides whose view has left the page. They hold again when a view mounts in its place. */
  waitingOverrides: v.optional(v.array(v.object({ view: id, key: id }))),
  /** The user's edits of views at the step shown. `by` is the view from which a boundary was `forced`. */
  edits: v.optional(
    v.array(
      v.object({
        view: id,
        props: v.array(v.string()),
        forced: v.optional(v.picklist(FORCED_STATES)),
        by: v.optional(id),
      }),
    ),
  ),
});
export type Status = v.InferOutput<typeof StatusSchema>;

export const ArrivalSchema = v.object({
  /** Of the load. A page that comes back from the back-forward cache is a new load of the same `document`. */
  id: v.string(),
  document: v.string(),
  /** The frame's place in its tab. Empty for the top one. */
  frame: v.string(),
  url: v.string(),
  startedAt: v.pipe(v.number(), v.finite()),
  type: v.picklist(['navigate', 'reload', 'traverse']),
  by: v.optional(v.pipe(id, v.gtValue(-99), v.ltValue(99))),
  referrer: v.string(),
  /** The browser counts them only if all were within the origin. */
  redirects: id,
  status: v.optional(v.pipe(id, v.minValue(0))),
  /** The last step before it came back from that cache. */
  resumedAt: v.optional(id),
});
export type Arrival = v.InferOutput<typeof ArrivalSchema>;

/** The answers that carry something. Every other command answers null. */
export const RESULTS = {
  sync: v.object({
    // First, so that it is the fault that gets reported.
    protocol: v.pipe(v.optional(v.number(), 1), v.value(PROTOCOL, OTHER_RELEASE)),
    epoch: v.string(),
    first: id,
    last: id,
    status: StatusSchema,
    batch: packed,
    glimpseOf: v.optional(id),
  }),
  values: packed,
  recheck: v.number(),
  refs: v.array(v.object({ cell: id, value: packed })),
  continue: v.array(v.string()),
  inherited: v.array(v.object({ name: v.string(), value: v.string(), setBy: v.nullable(v.string()) })),
  storeGlobal: v.string(),
  readSource: v.nullable(v.string()),
  scripts: v.array(v.string()),
  pictures: packed,
  arrival: ArrivalSchema,
  download: v.nullable(
    v.object({
      type: v.string(),
      /** With `binary`, the data is base64. */
      body: v.object({ data: v.string(), binary: v.optional(v.boolean()) }),
      sourceMap: v.optional(v.string()),
    }),
  ),
  tape: packed,
  response: v.nullable(
    v.object({
      headers: v.array(v.tuple([v.string(), v.string()])),
      body: v.optional(v.string()),
      remark: v.optional(v.string()),
    }),
  ),
  search: v.array(
    v.object({
      kind: v.picklist(['response', 'storage', 'text']),
      path: v.string(),
      excerpt: v.string(),
      /** Of a response, its request. */
      event: v.optional(id),
      /** Of a text, when it came, and the views whose outermost element is the nearest around it. */
      step: v.optional(id),
      views: v.optional(v.array(id)),
    }),
  ),
  secrets: v.object({
    passwords: v.array(v.string()),
    credentials: v.array(v.string()),
    privateTexts: v.optional(v.array(v.string())),
  }),
};
export type ResultOf<T extends CommandType> = T extends keyof typeof RESULTS
  ? v.InferOutput<(typeof RESULTS)[T]>
  : null;

export const NO_SECRETS: ResultOf<'secrets'> = { passwords: [], credentials: [], privateTexts: [] };

/** All that an agent sends. It never pushes steps: it says `changed` once, and the client asks when it is ready. */
export const AgentMessageSchema = v.variant('type', [
  v.object({ type: v.literal('result'), id, result: v.unknown() }),
  v.object({ type: v.literal('error'), id, message: v.string() }),
  v.object({ type: v.literal('changed') }),
  /** `exact`: the user held Alt, and so means this very view, even if it is a library's. */
  v.object({ type: v.literal('picked'), view: id, exact: v.optional(v.boolean()) }),
  /** The picker has moved on to this view. */
  v.object({ type: v.literal('hovered'), view: id }),
]);
export type AgentMessage = v.InferOutput<typeof AgentMessageSchema>;
