import { join } from 'node:path';
import { type Browser, type CDPSession, chromium, type Page } from '@playwright/test';
import { build } from 'esbuild';
import { startAppServer } from '../e2e/harness/app-server.ts';
import { bundle, type Framework, ROOT } from '../e2e/harness/bundle.ts';
import { openPanel, type PanelPage } from '../e2e/panel/panel-page.ts';
import { attach, type Strata } from '../integrations/playwright/index.ts';
import { findHeadlessChromium, TEST_FLAGS } from '../scripts/browsers.ts';

export const FRAMEWORKS = (process.env.FRAMEWORKS ?? 'react19,preact11').split(',') as Framework[];
export const RUNS = Number(process.env.RUNS ?? 5);
export const WORKLOADS_APP = 'bench/apps/workloads.tsx';
/** Layout and paint cost the same with and without us, and would flatter every ratio. */
const UNRENDERED = '<div id="root" hidden></div>';
/** Longer than the agent keeps a step open, and than the panel waits between fetches. */
const QUIET_TIME = 150;

export type Tool = 'bare' | 'strata' | 'panel' | 'react-devtools';

/** One page under measurement. */
export class Subject {
  readonly page: Page;
  readonly cdp: CDPSession;
  readonly strata: Strata | undefined;
  panel: PanelPage | undefined;

  constructor(page: Page, cdp: CDPSession, strata: Strata | undefined) {
    this.page = page;
    this.cdp = cdp;
    this.strata = strata;
  }

  run(workload: string, times?: number): Promise<unknown> {
    return this.page.evaluate(([name, count]) => window.workloads[name](count), [workload, times]);
  }

  /** Main-thread CPU milliseconds that `work` costs, with all that it defers. */
  async time(work: () => Promise<unknown>): Promise<number> {
    await this.cdp.send('HeapProfiler.collectGarbage');
    const start = await this.#untilQuiet();
    await work();
    return (await this.#untilQuiet()) - start;
  }

  async heapBytes(): Promise<number> {
    await this.cdp.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize } = await this.cdp.send('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize;
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  async #untilQuiet(): Promise<number> {
    for (let before = await this.#busyTime(); ;) {
      await new Promise((resolve) => setTimeout(resolve, QUIET_TIME));
      // A busy panel has not asked for the last steps yet.
      await this.panel?.page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
      const now = await this.#busyTime();
      if (now - before < 1) return now;
      before = now;
    }
  }

  async #busyTime(): Promise<number> {
    const { metrics } = await this.cdp.send('Performance.getMetrics');
    const seconds = (wanted: string): number => metrics.find(({ name }) => name === wanted)!.value;
    return seconds('TaskDuration') * 1000;
  }
}

/** The browser and the servers that all benchmarks share. */
export class Stand {
  readonly browser: Browser;
  readonly #servers = new Map<string, Awaited<ReturnType<typeof startAppServer>>>();
  #reactDevtools: string | undefined;

  constructor(browser: Browser) {
    this.browser = browser;
  }

  static async start(): Promise<Stand> {
    return new Stand(await chromium.launch({ executablePath: findHeadlessChromium(), args: TEST_FLAGS }));
  }

  async open(app: string, framework: Framework, tool: Tool, query = ''): Promise<Subject> {
    const page = await (await this.browser.newContext()).newPage();
    page.setDefaultTimeout(300_000);
    const strata = tool === 'strata' || tool === 'panel' ? await attach(page) : undefined;
    if (tool === 'react-devtools') await page.addInitScript((this.#reactDevtools ??= await bundleReactDevtools()));
    await page.goto((await this.#serve(app, framework)) + query);
    const subject = new Subject(page, await page.context().newCDPSession(page), strata);
    await subject.cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
    if (tool === 'panel') subject.panel = await openPanel(page);
    return subject;
  }

  async stop(): Promise<void> {
    for (const server of this.#servers.values()) server.close();
    await this.browser.close();
  }

  async #serve(app: string, framework: Framework): Promise<string> {
    const id = `${app} ${framework}`;
    if (!this.#servers.has(id)) {
      const html = app === WORKLOADS_APP ? UNRENDERED : undefined;
      this.#servers.set(id, await startAppServer(await bundle(join(ROOT, app), { framework }), { html }));
    }
    return this.#servers.get(id)!.url;
  }
}

async function bundleReactDevtools(): Promise<string> {
  const entryPoints = [join(ROOT, 'bench/apps/react-devtools.ts')];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, logLevel: 'error' });
  return outputFiles[0]!.text;
}
