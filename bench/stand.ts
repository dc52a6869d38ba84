import assert from 'node:assert/strict';
import { join } from 'node:path';
import { type Browser, type CDPSession, chromium, type Page } from '@playwright/test';
import { build } from 'esbuild';
import { startAppServer } from '../e2e/harness/app-server.ts';
import { bundle, type Framework, FRAMEWORKS as ALL_FRAMEWORKS, ROOT } from '../e2e/harness/bundle.ts';
import { openPanel, type PanelPage } from '../e2e/panel/panel-page.ts';
import { attach, type Strata } from '../integrations/playwright/index.ts';
import { findHeadlessChromium, TEST_FLAGS } from '../scripts/browsers.ts';
import { surveyHistory } from './page-commands.ts';

/** The names that an environment variable picks, or all of them. */
export function chosen<T extends string>(variable: string, names: readonly T[], usual = names): readonly T[] {
  const wanted = (process.env[variable]?.split(',') ?? usual) as T[];
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return wanted;
  throw new Error(`${variable} names "${unknown}". Choose from: ${names.join(', ')}.`);
}

/** Every other run goes backwards, so that no tool always comes first. */
export const inTurns = <T>(items: readonly T[], run: number): readonly T[] => (run % 2 ? items.toReversed() : items);

export const FRAMEWORKS = chosen('FRAMEWORKS', ALL_FRAMEWORKS, ['react19', 'preact11']);
/** Other builds of the agent, each a tool like `strata`: the way to tell what a change has gained. */
const OTHER_BUILDS = (process.env.AGENTS?.split(',') ?? []) as Build[];
export const TOOLS: readonly Tool[] = [
  'bare',
  ...OTHER_BUILDS,
  ...chosen('TOOLS', ['control', 'strata', 'keeper', 'panel', 'react-devtools']),
];
export const RUNS = Number(process.env.RUNS ?? 5);
export const AGENT = join(ROOT, 'dist/agent.js');
export const WORKLOADS_APP = 'bench/apps/workloads.tsx';
/** Layout and paint cost the same with and without us, and would flatter every ratio. */
const UNRENDERED = '<div id="root" hidden></div>';
/** Longer than the agent keeps a step open, than the panel waits between fetches, and than a push to the keeper waits. */
const QUIET_TIME = 300;

type Build = `${string}.js`;
/**
 * `control` is a second bare page, which shows the noise. `strata` is the agent alone, as the extension runs it while
 * DevTools is closed. `keeper` is `attach`, whose keeper follows the page, and `panel` is that with the panel open.
 */
export type Tool = 'bare' | 'control' | 'strata' | 'keeper' | 'panel' | 'react-devtools' | Build;

export const hasAgent = (tool: Tool): boolean => !['bare', 'control', 'react-devtools'].includes(tool);

/** One page under measurement. */
export class Subject {
  readonly tool: Tool;
  readonly page: Page;
  readonly cdp: CDPSession;
  readonly strata: Strata | undefined;
  panel: PanelPage | undefined;

  constructor(tool: Tool, page: Page, cdp: CDPSession, strata: Strata | undefined) {
    this.tool = tool;
    this.page = page;
    this.cdp = cdp;
    this.strata = strata;
  }

  run(workload: string, times?: number): Promise<unknown> {
    return this.page.evaluate(([name, count]) => window.workloads[name](count), [workload, times]);
  }

  /** Main-thread CPU milliseconds that `work` costs, with all that it defers. */
  async time(work: () => Promise<unknown>): Promise<number> {
    const elapsed = await this.startTiming();
    await work();
    return elapsed();
  }

  /** The function that it gives waits for all that is deferred, and tells the CPU milliseconds since. */
  async startTiming(): Promise<() => Promise<number>> {
    await this.#untilQuiet();
    await this.cdp.send('HeapProfiler.collectGarbage');
    const start = await this.#untilQuiet();
    return async () => (await this.#untilQuiet()) - start;
  }

  /** The same for going to `url`, until it shows `text`. The browser counts from zero for each document. */
  async timeLoad(url: string, text: string): Promise<number> {
    await this.page.goto(url);
    await this.page.evaluate(async (wanted) => {
      while (!document.body.textContent.includes(wanted)) await new Promise((resolve) => setTimeout(resolve, 50));
    }, text);
    return this.#untilQuiet();
  }

  /** Resolves once the panel has stopped asking the page for scripts and source maps. */
  async openPanel(): Promise<void> {
    this.panel = await openPanel(this.page);
    await this.#untilQuiet();
  }

  /** A tool that saw nothing would be the quickest. */
  async checkRecorded(): Promise<void> {
    if (hasAgent(this.tool)) assert.ok((await surveyHistory(this.page)).events > 50);
    if (this.tool === 'react-devtools') assert.ok((await this.page.evaluate(() => window.treeOperations)) >= 1);
  }

  async heapBytes(): Promise<number> {
    await this.cdp.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await this.cdp.send('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize + backingStorageSize;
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
    const subject = await this.openBlank(tool);
    await subject.page.goto((await this.serve(app, framework)) + query);
    if (tool === 'panel') await subject.openPanel();
    return subject;
  }

  async openBlank(tool: Tool): Promise<Subject> {
    const page = await (await this.browser.newContext()).newPage();
    page.setDefaultTimeout(300_000);
    // Off the blank page first, where `attach` would run the agent and leave it compiled for the page that is timed.
    await page.goto('data:text/html,');
    const strata = tool === 'keeper' || tool === 'panel' ? await attach(page) : undefined;
    if (!strata && hasAgent(tool)) await page.addInitScript({ path: tool === 'strata' ? AGENT : tool });
    if (tool === 'react-devtools') await page.addInitScript((this.#reactDevtools ??= await bundleReactDevtools()));
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
    return new Subject(tool, page, cdp, strata);
  }

  async stop(): Promise<void> {
    for (const server of this.#servers.values()) server.close();
    await this.browser.close();
  }

  async serveText(html: string): Promise<string> {
    if (!this.#servers.has(html)) this.#servers.set(html, await startAppServer({}, { html }));
    return this.#servers.get(html)!.url;
  }

  async serve(app: string, framework: Framework): Promise<string> {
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
