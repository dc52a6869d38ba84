import { unpackValue } from '../protocol/value-codec.ts';
import type { FoundDifference } from '../rerun/difference.ts';
import type { LoadPlan } from '../rerun/plan-loads.ts';
import type { Secrets } from '../rerun/plan.ts';
import type { RerunLog } from '../rerun/result.ts';
import { TextRule } from '../rerun/text-rule.ts';
import { isSameFile, type SourceOfScript } from '../source/written-file.ts';
import { counted } from '../text/numbers.ts';
import { MASK } from '../value/mask.ts';
import { revive } from '../value/revive.ts';
import { comparedUpTo, type Hit, inputOfHit, stepOfHit } from './hits.ts';
import { LOG_LIMITS } from './limits.ts';
import type { LogRequest } from './log-request.ts';
import type { LogPlacer, Placement } from './place-log.ts';

const MISSING = /^ReferenceError: (?:(\S+) is not defined|Cannot access '(\S+)' from debugger)/;
const NO_MAP =
  "The file has no source map that leads to its lines. With webpack, set devtool: 'eval-source-map' in development.";
const NOT_LOADED = 'The page ran no such file. Code that runs on the server cannot be logged.';

/** One log, and what has become of it. */
interface Entry {
  readonly request: LogRequest;
  /** Each file that it fits, with the reason if it has no place there. */
  readonly files: Map<string, string | undefined>;
  hits: number;
  characters: number;
  isFull: boolean;
}

/** One log in one script of one page load. */
export interface LogSite extends Placement {
  readonly id: number;
  readonly entry: Entry;
  readonly path: string;
  readonly load: LoadPlan;
}

interface Pass {
  readonly site: LogSite;
  readonly hit: Hit;
  readonly size: number;
}

type Outcome = Pick<RerunLog, 'value' | 'error'>;

/** A library's file takes a log only if that names its package's folder. Many a file of theirs is `index.js`. */
export function isForLibrary({ file }: LogRequest): boolean {
  return file.includes('node_modules');
}

function fits(request: LogRequest, { path, longPath, isLibrary }: SourceOfScript): boolean {
  return (!isLibrary || isForLibrary(request)) && [path, longPath].some((it) => isSameFile(request.file, it));
}

function outcomeOf({ site, hit: { value, thrown } }: Pass): Outcome {
  if (thrown === undefined) return { value: value && revive(unpackValue(value)) };
  if (thrown === null) return { value: undefined, error: 'The value is too large. Log a part of it.' };
  const [, undefinedName, unreadableName] = MISSING.exec(thrown) ?? [];
  const error = site.ifMissing.get(undefinedName ?? unreadableName ?? '') ?? `The expression threw ${thrown}`;
  return { value: undefined, error };
}

/** While a secret is being typed, the app holds each of its beginnings in turn. */
function withoutSecrets(outcome: Outcome, { site, hit }: Pass, secrets: readonly string[]): Outcome {
  const { cues, start } = site.load.plan.tape;
  const beginningsOf = (secret: string): string[] => Array.from(secret, (_, i) => secret.slice(0, secret.length - i));
  const texts = cues[hit.cue]?.type === 'secret' ? secrets.flatMap(beginningsOf) : secrets;
  if (texts.some((it) => it === outcome.value)) return { value: MASK };
  return new TextRule(start.url, start.url, texts).withoutSecrets(outcome) as Outcome;
}

/** Keeps the logs of one run: where each stands, and each pass. */
export class LogBook {
  readonly #entries: readonly Entry[];
  readonly #sites = new Map<number, LogSite>();
  readonly #paths = new Set<string>();
  #passes: Pass[] = [];
  #load: LoadPlan | undefined;
  #nextId = 0;

  constructor(requests: readonly LogRequest[]) {
    this.#entries = requests.map((request) => ({ request, files: new Map(), hits: 0, characters: 0, isFull: false }));
  }

  /** A page load may be begun again, as when the dev server reloads it. Only the last try counts. */
  beginLoad(load: LoadPlan): void {
    this.#load = load;
    for (const [id, site] of this.#sites) if (site.load === load) this.#sites.delete(id);
    for (const { site, size } of this.#passes.filter((it) => it.site.load === load)) {
      const { entry } = site;
      Object.assign(entry, { hits: entry.hits - 1, characters: entry.characters - size, isFull: false });
    }
    this.#passes = this.#passes.filter(({ site }) => site.load !== load);
  }

  /** Notes a file that the page is about to run. True if a log is for it. */
  meet(source: SourceOfScript): boolean {
    if (!source.isLibrary) this.#paths.add(source.path);
    const entries = this.#entries.filter(({ request }) => fits(request, source));
    for (const { files } of entries) if (!files.has(source.path)) files.set(source.path, NO_MAP);
    return entries.length > 0 && this.#load !== undefined;
  }

  place(source: SourceOfScript, placer: LogPlacer): LogSite[] {
    const { path } = source;
    return this.#entries.flatMap((entry) => {
      if (entry.isFull || !fits(entry.request, source)) return [];
      const placed = placer.place(entry.request);
      if (typeof placed === 'string') {
        // A bundler may have made several scripts of the file, and another may hold that line.
        if (entry.files.get(path) !== undefined) entry.files.set(path, placed);
        return [];
      }
      entry.files.set(path, undefined);
      const site = { ...placed, id: this.#nextId++, entry, path, load: this.#load! };
      this.#sites.set(site.id, site);
      return site;
    });
  }

  /** False if its log takes no more. */
  add(hit: Hit, size: number): boolean {
    const site = this.#sites.get(hit.id);
    if (!site) return true;
    const { entry } = site;
    entry.isFull ||= entry.hits >= LOG_LIMITS.hits || entry.characters + size > LOG_LIMITS.characters;
    if (entry.isFull) return false;
    entry.hits++;
    entry.characters += size;
    this.#passes.push({ site, hit, size });
    return true;
  }

  isFull({ entry }: LogSite): boolean {
    return entry.isFull;
  }

  logs(differences: readonly FoundDifference[], namesLoads: boolean, secrets: Secrets): RerunLog[] {
    const known = differences.filter(({ kind }) => kind !== 'unknown');
    return this.#passes.map((pass) => {
      const { site, hit } = pass;
      const { request, files } = site.entry;
      const { number } = site.load;
      const compared = comparedUpTo(hit, site.load);
      const hasDiffered = known.some(({ load, step }) => load < number || (load === number && step <= compared));
      return {
        at: `${files.size > 1 ? site.path : request.file}:${request.line}`,
        ...(this.#sharesLine(request) && { expression: request.expression }),
        ...(namesLoads && { load: number }),
        step: stepOfHit(hit, site.load),
        input: inputOfHit(hit, site.load),
        ...withoutSecrets(outcomeOf(pass), pass, Object.values(secrets)),
        ...(hasDiffered && { afterDifference: true as const }),
      };
    });
  }

  /** Why a log has no values, or not all. Each starts with its `file:line`. */
  notes(): string[] {
    const notes = this.#entries.flatMap((entry) => {
      const { file, line } = entry.request;
      return this.#remarksOn(entry).map((remark) => `${file}:${line}: ${remark}`);
    });
    return [...new Set(notes)];
  }

  #remarksOn({ request, files, hits, isFull }: Entry): string[] {
    if (files.size === 0) {
      const name = request.file
        .split(/[\\/]/)
        .at(-1)!
        .replace(/\.\w+$/, '')
        .toLowerCase();
      const alike = [...this.#paths].filter((it) => it.split('/').at(-1)!.toLowerCase().startsWith(`${name}.`));
      return [alike.length > 0 ? `The page ran no such file. It ran ${alike.slice(0, 5).join(', ')}.` : NOT_LOADED];
    }
    const problems = [...files].flatMap(([path, why]) => (why ? (files.size > 1 ? `In ${path}: ${why}` : why) : []));
    return [
      ...(files.size > 1 ? [`That fits ${[...files.keys()].join(', ')}. Give more of the path to choose one.`] : []),
      ...problems,
      ...(hits === 0 && problems.length < files.size ? ['This line did not run.'] : []),
      ...(isFull ? [`Only the first ${counted(hits, 'value')} are shown.`] : []),
    ];
  }

  #sharesLine(request: LogRequest): boolean {
    return this.#entries.some(
      ({ request: it }) => it !== request && it.file === request.file && it.line === request.line,
    );
  }
}
