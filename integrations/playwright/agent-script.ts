import type { BrowserContext, Page } from '@playwright/test';
import { AGENT_NAME } from '../../core/source/ownership.ts';
import { readBuiltScript } from './built-scripts.ts';
import { ContextKeeper, START_FEED, TAKE_BINDING } from './context-keeper.ts';

// A popup starts before an init script can be added to it alone, so the context's script detects it. One opened with
// `noopener` is known by its referrer.
const IS_POPUP = 'top.opener || (top === self && document.referrer && history.length === 1)';

// The agent is added once, to the context, since the browser parses each init script for each document. An attached
// page adds only this script, which asks it to start. The two may run in either order, and signal through events, which
// leave no trace in the context's other pages.
const ASK = `{
  const ask = () => dispatchEvent(new Event('strata:start'));
  addEventListener('strata:offer', ask, { once: true });
  ask();
}`;

const onRequest = (agent: string): string => `{
  ${TAKE_BINDING}
  const start = (function () {\n${agent}\n});
  if (${IS_POPUP}) start();
  else {
    addEventListener('strata:start', () => start(), { once: true });
    dispatchEvent(new Event('strata:offer'));
  }
}`;

const covered = new WeakMap<BrowserContext | Page, 'asked' | 'all'>();

async function readAgent(): Promise<string> {
  return `${await readBuiltScript('agent.js')}${START_FEED}\n//# sourceURL=${AGENT_NAME}`;
}

/** Makes the agent the first script of every document in the context. */
export async function addAgentToContext(context: BrowserContext): Promise<void> {
  covered.set(context, 'all');
  await ContextKeeper.of(context).ready;
  await context.addInitScript(`{ ${TAKE_BINDING}\n${await readAgent()}\n}`);
}

/** Makes the agent the first script of the page's documents, frames and popups. Other pages stay as they are. */
export async function addAgentToPage(page: Page): Promise<void> {
  const context = page.context();
  const [agent] = await Promise.all([readAgent(), ContextKeeper.of(context).ready]);
  // `setContent` writes into the document that is there, and so runs no init script.
  if (page.url() === 'about:blank') {
    const source = `if (location.href === 'about:blank' && !document.body?.firstChild) { ${TAKE_BINDING}\n${agent}\n}`;
    // A popup may be on its way to its first page, which gets the agent as an init script.
    await page.evaluate(source).catch(() => {});
  }
  if (covered.get(context) === 'all') return;
  await page.addInitScript(ASK);
  if (covered.has(context)) return;
  covered.set(context, 'asked');
  await context.addInitScript(onRequest(agent));
}

/** Runs a script in the page's documents: those that are there now, and those to come. */
export async function runInEveryDocument(page: Page, script: string): Promise<void> {
  await page.addInitScript(script);
  // A frame that is navigating gets it as an init script.
  await Promise.all(page.frames().map((frame) => frame.evaluate(`{ ${script} } undefined`).catch(() => {})));
}
