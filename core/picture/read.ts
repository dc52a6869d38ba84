import * as v from 'valibot';
import type { SavedChanges } from '../journal/entries.ts';
import { malformed } from '../protocol/expect.ts';
import type { Picture, SavedField } from './format.ts';

// Pictures come from pages and files, and neither is trusted. This checks their shape; what is safe to show is decided
// where they are shown.

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const pair = v.strictTuple([finite, finite]);
const texts = v.array(v.string());
const settings = v.record(v.string(), v.nullish(v.union([v.string(), finite])));

type Schemas = Record<Exclude<SavedField, `@${string}`>, v.GenericSchema>;

function valueSchemas(ref: v.GenericSchema): Schemas {
  return {
    text: v.string(),
    value: v.string(),
    checked: v.boolean(),
    indeterminate: v.boolean(),
    chosen: v.array(v.strictTuple([v.string(), whole])),
    customValidity: v.string(),
    fileNames: texts,
    animations: v.array(
      v.object({
        keyframes: v.array(settings),
        timing: settings,
        pseudoElement: v.nullable(v.string()),
        composite: v.picklist(['replace', 'add', 'accumulate']),
        time: v.nullable(finite),
        rate: finite,
      }),
    ),
    states: texts,
    hasShadow: v.boolean(),
    content: ref,
    sheet: ref,
    pixels: v.object({ image: v.optional(v.object({ url: v.nullable(v.string()) })), isExact: v.boolean() }),
    disabled: v.boolean(),
    media: v.string(),
    adopted: v.array(ref),
    scroll: pair,
    selection: v.union([
      v.strictObject({ anchor: ref, anchorOffset: whole, focus: ref, focusOffset: whole }),
      v.strictObject({ field: ref, start: whole, end: whole, isBackward: v.boolean() }),
    ]),
    layers: v.array(v.object({ element: ref, isModal: v.boolean(), opener: v.nullable(ref) })),
    focus: v.object({ element: ref, isVisible: v.boolean() }),
    hovered: ref,
    pressed: ref,
    touched: v.object({ element: ref, point: v.nullable(pair) }),
    viewport: pair,
    colorScheme: v.picklist(['light', 'dark']),
  };
}

function pictureSchema(nodeCount: number, assetCount: number): v.GenericSchema<unknown, Picture> {
  const index = v.pipe(whole, v.ltValue(nodeCount));
  const ref = v.object({ ref: index });
  const byField = new Map<string, v.GenericSchema>(Object.entries(valueSchemas(ref)));
  // A field that a later release has added is never read.
  const fits = (field: string, value: unknown): boolean =>
    value === null || (field.startsWith('@') ? typeof value === 'string' : v.is(byField.get(field) ?? v.any(), value));
  const changes: v.GenericSchema<unknown, SavedChanges> = v.object({
    step: whole,
    values: v.array(
      v.pipe(
        v.object({ target: ref, field: v.string(), before: v.unknown() }),
        v.check(({ field, before }) => fits(field, before)),
      ),
    ),
    moves: v.array(v.object({ node: ref, parent: v.nullable(ref), next: v.nullable(ref) })),
    splices: v.array(v.object({ sheet: ref, index: whole, removed: texts, added: v.nullable(whole) })),
  });
  const node = v.object({
    name: v.string(),
    namespace: v.optional(v.picklist(['svg', 'math'])),
    children: v.optional(v.array(index)),
    values: v.optional(
      v.pipe(
        v.record(v.string(), v.unknown()),
        v.check((values) => Object.entries(values).every(([field, value]) => fits(field, value))),
      ),
    ),
    shadow: v.optional(index),
    document: v.optional(index),
    isQuirks: v.optional(v.boolean()),
    isUndefined: v.optional(v.boolean()),
    rules: v.optional(texts),
    fonts: v.optional(texts),
    standIn: v.optional(
      v.object({
        why: v.picklist(['still', 'unreadable', 'left out']),
        asset: v.optional(v.pipe(whole, v.ltValue(assetCount))),
        size: v.optional(pair),
      }),
    ),
  });
  return v.object({
    first: whole,
    last: whole,
    takenAt: v.pipe(v.string(), v.isoTimestamp()),
    root: index,
    nodes: v.array(node),
    changes: v.array(changes),
    assets: v.array(
      v.object({
        type: v.string(),
        base64: v.optional(v.string()),
        svg: v.optional(v.string()),
        size: v.optional(pair),
      }),
    ),
    views: v.array(v.tupleWithRest([whole], index)),
    media: v.record(v.string(), v.string()),
  });
}

const Lists = v.array(v.looseObject({ nodes: v.custom<[]>(Array.isArray), assets: v.custom<[]>(Array.isArray) }));

/** Throws a `MalformedError` that names the first part that is wrong. */
export function readPictures(data: unknown): Picture[] {
  const check = <T>(schema: v.GenericSchema<unknown, T>, input: unknown, at: string): T => {
    const result = v.safeParse(schema, input, { abortEarly: true });
    if (result.success) return result.output;
    const path = [at, v.getDotPath(result.issues[0])].filter(Boolean).join('.');
    return malformed(`"${path}" is missing or has the wrong type`);
  };
  return check(Lists, data, 'pictures').map((picture, i) =>
    check(pictureSchema(picture.nodes.length, picture.assets.length), picture, `pictures.${i}`),
  );
}
