import { readFile } from 'node:fs/promises';
import type { BrowserContext, Page } from '@playwright/test';
import { AGENT_NAME } from '../../core/source/ownership.ts';

// This folder and the bundle built from it are equally deep.
const AGENT = new URL('../../dist/agent.js', import.meta.url);

// A popup starts before anything can be added to it alone. Opened with `noopener`, it is known by its referrer.
const IS_POPUP = 'top.opener || (top === self && document.referrer && history.length === 1)';

const covered = new WeakMap<BrowserContext | Page, 'popups' | 'all'>();

async function readAgent(): Promise<string> {
  try {
    return `${await readFile(AGENT, 'utf8')}//# sourceURL=${AGENT_NAME}`;
  } catch (cause) {
    throw new Error('dist/agent.js is missing from strata-devtools. In a checkout, run "npm run build".', { cause });
  }
}

/** Makes the agent the first script of every document in the context. */
export async function addAgentToContext(context: BrowserContext): Promise<void> {
  covered.set(context, 'all');
  await context.addInitScript(await readAgent());
}

/** Makes the agent the first script of the page's documents, frames and popups. Other pages stay as they are. */
export async function addAgentToPage(page: Page): Promise<void> {
  const context = page.context();
  const agent = await readAgent();
  // `setContent` writes into the document that is there, and so runs no init script.
  if (page.url() === 'about:blank') {
    const source = `if (location.href === 'about:blank' && !document.body?.firstChild) {\n${agent}\n}`;
    // A popup may be on its way to its first page, which gets the agent as an init script.
    await page.evaluate(source).catch(() => {});
  }
  if (covered.get(context) === 'all') return;
  await page.addInitScript(agent);
  if (covered.has(context)) return;
  covered.set(context, 'popups');
  await context.addInitScript(`if (${IS_POPUP}) (function () {\n${agent}\n})();`);
}
