import * as v from 'valibot';
import { ArrivalSchema, StatusSchema } from '../protocol/messages.ts';

// What a page sends to a keeper. An update is a line of JSON, which a body may follow.

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const UpdateSchema = v.variant('type', [
  /** Replaces all that was sent of this load. */
  v.object({ type: v.literal('begin'), id: v.string(), frame: v.string(), url: v.string() }),
  /**
   * The body is a batch that ends with step `last`. Batches come in runs, each of which has a checkpoint and can be read
   * without the others, so that a keeper can drop the oldest. `runFrom` starts one, and is its checkpoint's step.
   */
  v.object({ type: v.literal('steps'), last: count, runFrom: v.optional(count) }),
  /** The body patches `about`, `tape`, `scripts` or, with a name from `pictureName`, a picture. */
  v.object({ type: v.literal('part'), name: v.string() }),
  /** The tab is leaving the page, and the rest follows. */
  v.object({ type: v.literal('leaving') }),
  /** That was all. Unless `isSettled`, the code that asked for the navigation is still running, and may do more. */
  v.object({ type: v.literal('left'), isSettled: v.boolean() }),
]);
export type Update = v.InferOutput<typeof UpdateSchema>;

export function updateText(update: Update, body?: unknown): string {
  return `${JSON.stringify(update)}\n${body === undefined ? '' : JSON.stringify(body)}`;
}

export function pictureName(firstStep: number): string {
  return `picture ${firstStep}`;
}

/** Undefined for a part that is no picture. */
export function firstStepOfPicture(name: string): number | undefined {
  return name.startsWith('picture ') ? Number(name.slice('picture '.length)) : undefined;
}

/** The navigation by which the tab left a page, if the page heard of it. */
const DepartureSchema = v.object({
  to: v.string(),
  way: v.picklist(['reload', 'traverse', 'link', 'form', 'script']),
  method: v.optional(v.string()),
  /** The event that caused it. */
  event: v.optional(count),
});
export type Departure = v.InferOutput<typeof DepartureSchema>;

export const AboutSchema = v.object({
  ...v.pick(StatusSchema, ['url', 'frameworks', 'notices']).entries,
  arrival: ArrivalSchema,
  departure: v.optional(DepartureSchema),
  /** The answer to the `secrets` command. */
  secrets: v.unknown(),
});
export type About = v.InferOutput<typeof AboutSchema>;

// A page that feeds a keeper makes no request for that. It names its files, which are downloaded when the load is read.

/** `size` and `hash` tell whether a download is still what ran. A script with no address on a server has its `text`. */
export const ScriptsSchema = v.array(
  v.object({ url: v.string(), size: v.optional(count), hash: v.optional(v.string()), text: v.optional(v.string()) }),
);
export type Scripts = v.InferOutput<typeof ScriptsSchema>;

export const PicturePartSchema = v.object({
  picture: v.unknown(),
  /** The assets that are empty so far, by index. */
  assets: v.array(v.tuple([count, v.string()])),
  /** An `@import` to follow, whose text takes the place of the sheet's rule number `at`, or else of all its rules. */
  imports: v.array(v.object({ sheet: count, at: v.optional(count), rule: v.string(), base: v.string() })),
  /** The files that the page loaded, if there are imports: what they name is downloaded only if it is among these. */
  loaded: v.array(v.string()),
});
export type PicturePart = v.InferOutput<typeof PicturePartSchema>;

/** In place of the tape of a page that the tab has come back to. */
export const RESUMED_TAPE = 'the page came back from the back-forward cache, and did not start anew';
