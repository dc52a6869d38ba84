import type { CDPSession, Page } from '@playwright/test';
import { evaluatedIn } from '../../../../core/source/evaluated.ts';
import { mapAddress } from '../../../../core/source/map-address.ts';
import { ownerOf } from '../../../../core/source/ownership.ts';
import { currentOf, type SourceReader } from '../../../../core/source/script-reader.ts';
import { Script } from '../../../../core/source/script.ts';
import { SourceFile } from '../../../../core/source/source-file.ts';
import type { SourceOfScript } from '../../../../core/source/written-file.ts';

const MAP_TIMEOUT_MS = 20_000;
/** Strata's own, and the stand-ins that React makes for the frames of Server Components. */
const NOT_THE_APPS = [String.raw`strata-agent\.js`, '/@strata/', '^(about|rsc):'];

interface Parsed {
  readonly url: string;
  readonly embedderName?: string;
  readonly sourceMapURL?: string;
  readonly hasSourceURL?: boolean;
  readonly startLine: number;
  readonly startColumn: number;
}

export interface ScriptListener {
  /** The script waits for this before it runs. */
  onScript(id: string, sources: readonly SourceOfScript[]): Promise<void> | void;
}

/** Stops each of the page's scripts before it runs, and reads which files it was made from. */
export class AppScripts {
  /** Why some script could not be read or given its logs. */
  readonly faults = new Set<string>();
  readonly #page: Page;
  readonly #devTools: CDPSession;
  readonly #listeners: readonly ScriptListener[];
  readonly #parsed = new Map<string, Parsed>();

  constructor(page: Page, devTools: CDPSession, listeners: readonly ScriptListener[]) {
    this.#page = page;
    this.#devTools = devTools;
    this.#listeners = listeners;
  }

  async start(readsLibraries: boolean): Promise<void> {
    const devTools = this.#devTools;
    devTools.on('Debugger.scriptParsed', (it) => it.url && this.#parsed.set(it.scriptId, it));
    // The app's own `debugger` statements pause too.
    devTools.on('Debugger.paused', ({ reason, data }) => {
      const reading = reason === 'instrumentation' ? this.#read(String(data?.scriptId), readsLibraries) : undefined;
      // The page may have gone meanwhile.
      void Promise.resolve(reading).then(() => devTools.send('Debugger.resume').catch(() => {}));
    });
    await devTools.send('Debugger.enable');
    const patterns = readsLibraries ? NOT_THE_APPS : [...NOT_THE_APPS, '/node_modules/'];
    // The scripts without a name are mostly the driver's own.
    await devTools.send('Debugger.setBlackboxPatterns', { patterns, skipAnonymous: true });
    await devTools.send('Debugger.setInstrumentationBreakpoint', { instrumentation: 'beforeScriptExecution' });
  }

  async #read(scriptId: string, readsLibraries: boolean): Promise<void> {
    const parsed = this.#parsed.get(scriptId);
    // An inline script has the document's address, and is no file of the user's.
    if (!parsed || parsed.startLine + parsed.startColumn > 0) return;
    const { url, sourceMapURL, hasSourceURL } = parsed;
    if (ownerOf(url) !== 'app' && !(readsLibraries && ownerOf(url) === 'library')) return;
    try {
      const { scriptSource } = await this.#devTools.send('Debugger.getScriptSource', { scriptId });
      // Each module that it holds as a string comes as a script of its own.
      if (!sourceMapURL && evaluatedIn(scriptSource).length > 0) return;
      // A header may have named the map.
      const comment =
        sourceMapURL && mapAddress(scriptSource) !== sourceMapURL ? `\n//# sourceMappingURL=${sourceMapURL}` : '';
      const script = new Script(
        new SourceFile(url, scriptSource + comment),
        this.#readerFor(parsed),
        hasSourceURL ? 'module' : 'file',
      );
      const sources = await script.sources();
      for (const listener of this.#listeners) await listener.onScript(scriptId, sources);
    } catch (error) {
      this.faults.add(`${url} could not be read: ${(error as Error).message.split('\n')[0]}`);
    }
  }

  /** The script names its map, and is not trusted. So that comes only from the server of the script or of the page. */
  #readerFor({ url, embedderName = '' }: Parsed): SourceReader {
    return {
      scripts: () => [],
      read: async (address) => {
        if (address === currentOf(url) || !/^https?:/.test(address)) return null;
        const server = `${new URL(address).origin}/`;
        if (!embedderName.startsWith(server) && !this.#page.url().startsWith(server)) return null;
        const response = await this.#page.request.get(address, { maxRedirects: 0, timeout: MAP_TIMEOUT_MS });
        const text = response.ok() ? await response.text() : null;
        await response.dispose();
        return text;
      },
    };
  }
}
