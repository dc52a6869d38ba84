import type { CDPSession } from '@playwright/test';
import { LineCounts } from '../../../../core/logs/line-counts.ts';
import type { RanLines, Stretch } from '../../../../core/logs/ran-lines.ts';
import type { LoadPlan } from '../../../../core/rerun/plan-loads.ts';
import type { SourceOfScript } from '../../../../core/source/written-file.ts';
import { isCounted } from '../../../../core/tape/cues.ts';
import type { ScriptListener } from './app-scripts.ts';

/** Each asks the engine for all its counts. Past this, timers and responses count for the input before them. */
const MAX_STRETCHES_FOR_ARRIVALS = 300;

/** Counts how often each of the user's lines runs between one cue and the next. */
export class LineCounter implements ScriptListener {
  readonly #texts = new Map<string, string>();
  readonly #scripts = new Map<string, { path: string; counts: LineCounts }[]>();
  #stretches: Stretch[] = [];
  #devTools: CDPSession | undefined;
  #load: LoadPlan | undefined;
  /** The step before the open stretch, and whether an input began that. */
  #open = { after: 0, isInput: true };

  get ran(): RanLines {
    return { files: Array.from(this.#texts, ([path, text]) => ({ path, text })), stretches: this.#stretches };
  }

  async start(devTools: CDPSession): Promise<void> {
    this.#devTools = devTools;
    await devTools.send('Profiler.enable');
    await devTools.send('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  onScript(id: string, sources: readonly SourceOfScript[]): void {
    const own = sources.flatMap(({ path, file, isLibrary }) => (file && !isLibrary ? { path, file } : []));
    for (const { path, file } of own) this.#texts.set(path, file.written.text);
    this.#scripts.set(
      id,
      own.map(({ path, file }) => ({ path, counts: new LineCounts(file) })),
    );
  }

  beginLoad(load: LoadPlan): void {
    this.#load = load;
    this.#open = { after: 0, isInput: true };
    this.#scripts.clear();
    this.#stretches = this.#stretches.filter((it) => it.load !== load.number);
  }

  /** Ends a stretch at this cue, if something has happened in it. `advance` brings the page to a cue that it gives itself. */
  async before(index: number, advance?: () => Promise<void>): Promise<void> {
    const cue = this.#load!.plan.tape.cues[index]!;
    const isInput = isCounted(cue);
    if (!isInput && (cue.step <= this.#open.after || this.#stretches.length >= MAX_STRETCHES_FOR_ARRIVALS)) return;
    await advance?.();
    await this.#close(cue.step);
    this.#open = { after: cue.step, isInput };
  }

  endLoad(): Promise<void> {
    return this.#close(this.#load!.plan.end.step);
  }

  async #close(step: number): Promise<void> {
    const { result } = await this.#devTools!.send('Profiler.takePreciseCoverage');
    const files = result.flatMap(({ scriptId, functions }) => {
      const ranges = functions.map((it) => it.ranges);
      return (this.#scripts.get(scriptId) ?? []).map(({ path, counts }) => [path, counts.count(ranges)] as const);
    });
    const { after, isInput } = this.#open;
    this.#stretches.push({
      load: this.#load!.number,
      firstStep: after + 1,
      // The step of an input may still be open at the next cue.
      lastStep: Math.max(step, after + Number(isInput)),
      files: files.filter(([, lines]) => lines.length > 0),
    });
  }
}
