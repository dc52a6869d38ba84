import * as v from 'valibot';
import type { LoadHead } from '../recording/page-load.ts';
import { patched } from './patch.ts';
import { firstStepOfPicture, type Update, UpdateSchema } from './updates.ts';

export interface KeeperLimits {
  readonly loadsPerFrame: number;
  readonly loads: number;
  /** Of JSON, over all loads. */
  readonly megabytes: number;
}

export const KEEPER_LIMITS: KeeperLimits = { loadsPerFrame: 20, loads: 100, megabytes: 100 };
/** How many dropped loads' secrets a frame remembers. */
const MAX_DROPPED_SECRETS = 200;

/** What a keeper's home saw on the network of how a load was reached. */
export type Route = Pick<LoadHead, 'redirectedFrom' | 'method'>;

/** `open`: the page has not said that it is being left. `leaving`: it has, and the rest has not all come. */
export type Ending = 'open' | 'leaving' | 'left';

export interface KeptContents {
  /** Each a list of batches, as JSON. */
  readonly runs: readonly (readonly string[])[];
  /** By name, as JSON. */
  readonly parts: readonly (readonly [name: string, json: string])[];
  readonly ending: Ending;
  /** Why the first run does not start where the page's history did. */
  readonly cut: 'limit' | 'backlog' | undefined;
}

export interface KeptLoad {
  readonly id: string;
  /** Changes with the contents. */
  readonly version: number;
  readonly route: Route | undefined;
  /** Absent for the load that asks, and for one that the asker has in this version. */
  readonly contents: KeptContents | undefined;
}

export const QuestionSchema = v.object({
  frame: v.string(),
  /** The load that is in the frame now, which its own agent answers for. */
  current: v.optional(v.string()),
  /** The version that the asker has of each load. */
  has: v.record(v.string(), v.number()),
  /** Drops all loads but the current one first. */
  forget: v.optional(v.boolean()),
});
export type Question = v.InferOutput<typeof QuestionSchema>;

export interface Answer {
  /** Oldest first. */
  readonly loads: readonly KeptLoad[];
  /** How many earlier ones went for the limits. */
  readonly dropped: number;
  readonly wasCleared: boolean;
  /** Those of the loads that are gone, as JSON: a later load may still hold one. */
  readonly secrets: readonly string[];
}

interface Frame {
  readonly tab: string;
  readonly name: string;
  dropped: number;
  wasCleared: boolean;
  readonly secrets: Set<string>;
}

interface Run {
  readonly from: number;
  readonly batches: string[];
  bytes: number;
}

interface Load {
  readonly id: string;
  readonly frame: Frame;
  readonly route: Route | undefined;
  version: number;
  ending: Ending;
  cut: KeptContents['cut'];
  last: number;
  runs: Run[];
  /** `bytes` may be too high, as it counts what patches have since replaced. */
  readonly parts: Map<string, { value: unknown; bytes: number; isExact: boolean }>;
}

/** A page's connection to a keeper. */
export interface Intake {
  receive(text: string): void;
  /** The page is in the middle of sending its rest. */
  readonly isLeaving: boolean;
}

/** Holds, in memory, what the pages of some tabs have sent. It does not decode their histories. */
export class Keeper {
  readonly #limits: KeeperLimits;
  /** Oldest first. */
  #loads: Load[] = [];
  #version = 0;

  constructor(limits = KEEPER_LIMITS) {
    this.#limits = limits;
  }

  /** Each frame of which a load is kept, the one that loaded last at the end. */
  get frames(): { tab: string; name: string }[] {
    const frames = new Set(this.#loads.map(({ frame }) => frame).reverse());
    return Array.from(frames, ({ tab, name }) => ({ tab, name })).reverse();
  }

  /** `routeOf` is asked as a load begins. An update that cannot be read ends its load there. */
  open(tab: string, routeOf: (url: string) => Route | undefined = () => undefined): Intake {
    let load: Load | undefined;
    let isLeaving = false;
    return {
      get isLeaving() {
        return isLeaving;
      },
      receive: (text) => {
        try {
          const end = text.indexOf('\n');
          const update = v.parse(UpdateSchema, JSON.parse(text.slice(0, end)));
          isLeaving = update.type === 'left' ? !update.isSettled : isLeaving || update.type === 'leaving';
          if (update.type === 'begin') load = this.#begin(tab, update, routeOf(update.url));
          else if (load && this.#loads.includes(load)) this.#update(load, update, text.slice(end + 1));
        } catch {
          if (load) load.ending = 'leaving';
          load = undefined;
        }
        this.#enforceLimits();
      },
    };
  }

  answer(tab: string, { frame: name, current, has, forget }: Question): Answer {
    const frame = this.#frame(tab, name);
    if (forget) {
      for (const load of this.#loadsIn(frame)) if (load.id !== current) this.#drop(load);
      Object.assign(frame, { dropped: 0, wasCleared: true });
    }
    const loads = this.#loadsIn(frame).map((load): KeptLoad => {
      const { id, version, route } = load;
      return { id, version, route, contents: id === current || has[id] === version ? undefined : contentsOf(load) };
    });
    return { loads, dropped: frame.dropped, wasCleared: frame.wasCleared, secrets: [...frame.secrets] };
  }

  #frame(tab: string, name: string): Frame {
    const known = this.#loads.find(({ frame }) => frame.tab === tab && frame.name === name);
    return known?.frame ?? { tab, name, dropped: 0, wasCleared: false, secrets: new Set() };
  }

  #loadsIn(frame: Frame): Load[] {
    return this.#loads.filter((it) => it.frame === frame);
  }

  #begin(tab: string, { id, frame: name }: { id: string; frame: string }, route: Route | undefined): Load {
    const frame = this.#frame(tab, name);
    const version = ++this.#version;
    const load: Load = {
      id,
      frame,
      route,
      version,
      ending: 'open',
      cut: undefined,
      last: 0,
      runs: [],
      parts: new Map(),
    };
    this.#loads = [...this.#loads.filter((it) => it.frame !== frame || it.id !== id), load];
    for (const old of this.#loadsIn(frame).slice(0, -this.#limits.loadsPerFrame)) this.#drop(old);
    return load;
  }

  #update(load: Load, update: Exclude<Update, { type: 'begin' }>, body: string): void {
    load.version = ++this.#version;
    if (update.type === 'steps') addSteps(load, update, body);
    else if (update.type === 'part') {
      const { value, bytes = 0 } = load.parts.get(update.name) ?? {};
      const part = { value: patched(value, JSON.parse(body)), bytes: bytes + body.length, isExact: bytes === 0 };
      load.parts.set(update.name, part);
    } else return void (load.ending = update.type);
    // The navigation came to nothing, as one to a download does.
    if (load.ending === 'left') load.ending = 'open';
  }

  #drop(load: Load): void {
    const { frame } = load;
    const { secrets } = Object(load.parts.get('about')?.value) as { secrets?: unknown };
    if (secrets) frame.secrets.add(JSON.stringify(secrets));
    if (frame.secrets.size > MAX_DROPPED_SECRETS) frame.secrets.delete(frame.secrets.values().next().value!);
    frame.dropped++;
    this.#loads = this.#loads.filter((it) => it !== load);
  }

  #enforceLimits(): void {
    while (this.#loads.length > this.#limits.loads) this.#drop(this.#loads[0]!);
    const isOver = (): boolean =>
      this.#loads.reduce((sum, it) => sum + bytesOf(it), 0) > this.#limits.megabytes * 2 ** 20;
    if (!isOver()) return;
    for (const part of this.#loads.flatMap(({ parts }) => [...parts.values()])) {
      if (!part.isExact) Object.assign(part, { bytes: JSON.stringify(part.value ?? null).length, isExact: true });
    }
    while (isOver()) {
      const oldest = this.#loads[0]!;
      oldest.version = ++this.#version;
      if (oldest.runs.length > 1) startAt(oldest, oldest.runs.slice(1), 'limit');
      else this.#drop(oldest);
    }
  }
}

function addSteps(load: Load, { last, runFrom }: { last: number; runFrom?: number | undefined }, batch: string): void {
  if (runFrom !== undefined) {
    const run = { from: runFrom, batches: [], bytes: 0 };
    // A history cannot have a hole, so what came before one is of no use.
    if (load.runs.length > 0 && runFrom !== load.last) startAt(load, [run], 'backlog');
    else load.runs.push(run);
  }
  const run = load.runs.at(-1)!;
  run.batches.push(batch);
  run.bytes += batch.length;
  load.last = last;
}

function startAt(load: Load, runs: Run[], why: KeptContents['cut']): void {
  Object.assign(load, { runs, cut: why });
  const early = [...load.parts.keys()].filter((name) => (firstStepOfPicture(name) ?? Infinity) <= runs[0]!.from);
  // The last of them reaches into the steps that stay.
  for (const name of early.slice(0, -1)) load.parts.delete(name);
}

function bytesOf({ runs, parts }: Load): number {
  return [...runs, ...parts.values()].reduce((sum, { bytes }) => sum + bytes, 0);
}

function contentsOf({ runs, parts, ending, cut }: Load): KeptContents {
  return {
    runs: runs.map(({ batches }) => [...batches]),
    parts: Array.from(parts, ([name, { value }]) => [name, JSON.stringify(value ?? null)] as const),
    ending,
    cut,
  };
}
