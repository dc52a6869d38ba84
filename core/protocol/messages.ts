import * as v from 'valibot';

const id = v.pipe(v.number(), v.safeInteger());
/** Output of `packValue`. It and the other `unknown` parts are checked by the codec as it reads them. */
const packed = v.unknown();
/** Property names and indexes that lead into a value. */
const path = v.optional(v.array(v.union([v.string(), v.number()])));

/** All that a client can ask of an agent. */
export const CommandSchema = v.variant('type', [
  /**
   * The status, and the steps after `after`. If `epoch` is not the history's, a checkpoint comes first.
   * With `glimpse`, a large tree answers with only its first views, in an epoch that cannot be continued.
   * With `terse`, records may come as rows: see terse-rows.ts.
   * With `onward`, the steps follow the last one that was sent, whatever `after` says.
   */
  v.object({
    type: v.literal('sync'),
    epoch: v.string(),
    after: id,
    glimpse: v.optional(v.boolean()),
    terse: v.optional(v.boolean()),
    onward: v.optional(v.boolean()),
  }),
  /** The contents of pending snapshots. */
  v.object({ type: v.literal('values'), ids: v.array(id) }),
  /** Waits for pending renders and effects, and ends the open step. */
  v.object({ type: v.literal('settle') }),
  v.object({ type: v.literal('travel'), step: v.number(), replaying: v.optional(v.boolean()) }),
  v.object({ type: v.literal('resume') }),
  /**
   * Makes the step shown the present. Answers with the cells that cannot be restored; if there are any, nothing is done
   * unless `force` is set.
   */
  v.object({ type: v.literal('continue'), force: v.optional(v.boolean()) }),
  v.object({ type: v.literal('override'), view: id, key: id, value: packed, path }),
  /** Without a view and a key, clears every override. */
  v.object({ type: v.literal('clearOverride'), view: v.optional(id), key: v.optional(id) }),
  v.object({ type: v.literal('edit'), cell: id, value: packed, path }),
  /** Shows the state recomputed without these `action` events. An empty list shows what was recorded. */
  v.object({ type: v.literal('skip'), events: v.array(id) }),
  /** One of the outputs of `partsOf`, for the next `load`. It changes nothing by itself. */
  v.object({ type: v.literal('loadPart'), part: packed }),
  /**
   * `recording` is a history for `unpackHistory`, or null for the parts that were sent. It becomes the page's history,
   * shown at its last step.
   */
  v.object({ type: v.literal('load'), recording: packed, pictures: v.optional(packed) }),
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
  /** The page at each step, for `readPictures`, without the elements that match the selectors in `leaveOut`. */
  v.object({ type: v.literal('pictures'), leaveOut: v.optional(v.array(v.string())) }),
  /** All that a rerun needs, not yet masked, for `readTape`. */
  v.object({ type: v.literal('tape') }),
  /** What the app read in answer to a `request` event. */
  v.object({ type: v.literal('response'), event: id }),
  /** What was typed into password fields, and other credentials seen, so that saving can mask them. */
  v.object({ type: v.literal('secrets') }),
]);
export type Command = v.InferOutput<typeof CommandSchema>;
export type CommandType = Command['type'];
export type CommandOf<T extends CommandType> = Extract<Command, { type: T }>;

export const RequestSchema = v.object({ id, command: v.unknown() });

const NoticeSchema = v.object({
  /** `travel`: not restored at the step shown. `error`: a fault in the agent. `support`: what a build lacks. */
  topic: v.picklist(['travel', 'limit', 'error', 'support']),
  text: v.string(),
  view: v.optional(id),
  cell: v.optional(id),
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
});
export type Status = v.InferOutput<typeof StatusSchema>;

/** The answers that carry something. Every other command answers null. */
export const RESULTS = {
  sync: v.object({
    epoch: v.string(),
    first: id,
    last: id,
    status: StatusSchema,
    batch: packed,
    glimpseOf: v.optional(id),
    /** Steps remain, and the agent knows `onward`. */
    hasMore: v.optional(v.boolean()),
  }),
  values: packed,
  continue: v.array(v.string()),
  inherited: v.array(v.object({ name: v.string(), value: v.string(), setBy: v.nullable(v.string()) })),
  storeGlobal: v.string(),
  readSource: v.nullable(v.string()),
  scripts: v.array(v.string()),
  pictures: packed,
  tape: packed,
  response: v.nullable(
    v.object({
      headers: v.array(v.tuple([v.string(), v.string()])),
      body: v.optional(v.string()),
      remark: v.optional(v.string()),
    }),
  ),
  secrets: v.object({ passwords: v.array(v.string()), credentials: v.array(v.string()) }),
};
export type ResultOf<T extends CommandType> = T extends keyof typeof RESULTS
  ? v.InferOutput<(typeof RESULTS)[T]>
  : null;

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
