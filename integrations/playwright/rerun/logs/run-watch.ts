import type { Page } from '@playwright/test';
import { isForLibrary, LogBook } from '../../../../core/logs/log-book.ts';
import { type LogRequest, parseLogs } from '../../../../core/logs/log-request.ts';
import type { FoundDifference } from '../../../../core/rerun/difference.ts';
import type { LoadPlan } from '../../../../core/rerun/plan-loads.ts';
import { RerunError, type Secrets } from '../../../../core/rerun/plan.ts';
import type { RerunResult } from '../../../../core/rerun/result.ts';
import { devToolsOf } from '../surroundings.ts';
import { AppScripts } from './app-scripts.ts';
import type { LineCounter } from './line-counter.ts';
import { LogPoints } from './log-points.ts';

/** Watches one run through the browser's debugger, for its logs and for the lines that run. */
export class RunWatch {
  readonly lines: LineCounter | undefined;
  readonly #requests: readonly LogRequest[];
  readonly #book: LogBook;
  #faults: ReadonlySet<string> = new Set();

  private constructor(requests: readonly LogRequest[], lines: LineCounter | undefined) {
    this.lines = lines;
    this.#requests = requests;
    this.#book = new LogBook(requests);
  }

  /** Undefined if there is nothing to watch for. Throws if a log is malformed. */
  static of(logs: readonly string[] = [], lines?: LineCounter): RunWatch | undefined {
    const requests = parseLogs(logs);
    return requests.length > 0 || lines ? new RunWatch(requests, lines) : undefined;
  }

  async during<T>(page: Page, run: () => Promise<T>): Promise<T> {
    const devTools = await devToolsOf(page);
    if (!devTools) throw new RerunError('Logs need Chromium, whose debugger runs them.');
    try {
      const points = new LogPoints(devTools, this.#book);
      const scripts = new AppScripts(page, devTools, this.lines ? [points, this.lines] : [points]);
      this.#faults = scripts.faults;
      await points.start();
      await scripts.start(this.#requests.some(isForLibrary));
      await this.lines?.start(devTools);
      const result = await run();
      // Its answer comes after every hit that the page has sent.
      await devTools.send('Debugger.disable');
      return result;
    } finally {
      // The page may have been closed.
      await devTools.detach().catch(() => {});
    }
  }

  beginLoad(load: LoadPlan): void {
    this.#book.beginLoad(load);
    this.lines?.beginLoad(load);
  }

  addLogsTo(result: RerunResult, differences: readonly FoundDifference[], secrets: Secrets): void {
    result.logs = this.#book.logs(differences, result.load !== undefined, secrets);
    result.notes.unshift(...this.#book.notes(), ...this.#faults);
  }
}
