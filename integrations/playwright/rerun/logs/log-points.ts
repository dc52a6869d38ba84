import type { CDPSession } from '@playwright/test';
import * as v from 'valibot';
import { HitSchema } from '../../../../core/logs/hits.ts';
import type { LogBook, LogSite } from '../../../../core/logs/log-book.ts';
import { LogPlacer } from '../../../../core/logs/place-log.ts';
import { AGENT_GLOBAL } from '../../../../core/protocol/transport.ts';
import type { SourceOfScript, WrittenFile } from '../../../../core/source/written-file.ts';
import type { ScriptListener } from './app-scripts.ts';

const BINDING = '__strataLog';
/** The engine lists no more than this at a time. */
const STOPS_AT_ONCE = 1_000;

const JsonHit = v.pipe(v.string(), v.parseJson(), HitSchema);

interface Location {
  scriptId: string;
  lineNumber: number;
  columnNumber: number;
}

function locationOf(scriptId: string, { served }: WrittenFile, offset: number): Location {
  const { line, column } = served.positionAt(offset);
  return { scriptId, lineNumber: line - 1, columnNumber: column - 1 };
}

/** Runs each log as the condition of a breakpoint that never stops, so no file and no script is changed. */
export class LogPoints implements ScriptListener {
  readonly #devTools: CDPSession;
  readonly #book: LogBook;
  readonly #breakpoints = new Map<string, readonly LogSite[]>();

  constructor(devTools: CDPSession, book: LogBook) {
    this.#devTools = devTools;
    this.#book = book;
  }

  async start(): Promise<void> {
    this.#devTools.on('Runtime.bindingCalled', ({ name, payload }) => {
      // The page can call the binding too.
      const hit = name === BINDING ? v.safeParse(JsonHit, payload) : undefined;
      if (hit?.success && !this.#book.add(hit.output, payload.length)) this.#removeFull();
    });
    await this.#devTools.send('Runtime.enable');
    await this.#devTools.send('Runtime.addBinding', { name: BINDING });
  }

  async onScript(scriptId: string, sources: readonly SourceOfScript[]): Promise<void> {
    for (const source of sources) {
      const { file } = source;
      if (!this.#book.meet(source) || !file) continue;
      const sites = this.#book.place(source, new LogPlacer(file, await this.#stopsIn(scriptId, file)));
      // One place takes only one breakpoint.
      for (const offset of new Set(sites.map(({ served }) => served))) {
        const here = sites.filter(({ served }) => served === offset);
        const calls = here.map(({ id, code }) => `${AGENT_GLOBAL}.rerun()?.log(${id}, () => ${code}, ${BINDING})`);
        const { breakpointId } = await this.#devTools.send('Debugger.setBreakpoint', {
          location: locationOf(scriptId, file, offset),
          condition: `(${calls.join()}, false)`,
        });
        this.#breakpoints.set(breakpointId, here);
      }
    }
  }

  async #stopsIn(scriptId: string, file: WrittenFile): Promise<number[]> {
    const stops: number[] = [];
    const end = locationOf(scriptId, file, file.links.at(-1)!.served);
    for (let from = file.links[0]!.served; ; from = stops.at(-1)! + 1) {
      const start = locationOf(scriptId, file, from);
      const { locations } = await this.#devTools.send('Debugger.getPossibleBreakpoints', { start, end });
      stops.push(...locations.map((it) => file.served.offsetAt(it.lineNumber + 1, (it.columnNumber ?? 0) + 1)));
      if (locations.length < STOPS_AT_ONCE) return stops;
    }
  }

  /** Each pass costs the page a compilation, so a line in a hot loop is let go. */
  #removeFull(): void {
    for (const [breakpointId, sites] of this.#breakpoints) {
      if (!sites.every((it) => this.#book.isFull(it))) continue;
      this.#breakpoints.delete(breakpointId);
      // The page may have gone meanwhile.
      this.#devTools.send('Debugger.removeBreakpoint', { breakpointId }).catch(() => {});
    }
  }
}
