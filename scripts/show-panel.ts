import type { ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';

const POLL_MS = 200;
const GIVE_UP_MS = 60_000;

/** Runs in DevTools' own window. No setting opens it on an extension's panel. */
const SHOW_PANEL = `(async () => {
  if (!document.querySelector('.root-view')) return false;
  const { InspectorView } = await import('./ui/legacy/legacy.js');
  const view = InspectorView.InspectorView.instance();
  const tab = view.tabbedPane.tabIds().find((id) => id.endsWith('Strata'));
  if (tab) await view.showPanel(tab);
  return Boolean(tab);
})()`;

interface Results {
  'Target.getTargets': { targetInfos: { targetId: string; url: string }[] };
  'Target.attachToTarget': { sessionId: string };
  'Target.detachFromTarget': object;
  'Runtime.evaluate': { result: { value?: unknown } };
}

/** Gives nothing for an error, or once the browser has gone. */
type Send = <M extends keyof Results>(method: M, params: object, sessionId?: string) => Promise<Results[M] | undefined>;

/** Playwright and Puppeteer would take over the user's tabs, with their dialogs and downloads. */
function speakOverPipe(browser: ChildProcess): Send {
  const [input, output] = browser.stdio.slice(3) as [Writable, Readable];
  const waiting = new Map<number, (result: never) => void>();
  const closed = new Promise<undefined>((resolve) => output.once('close', () => resolve(undefined)));
  let unread = '';
  for (const stream of [input, output]) stream.on('error', () => {});
  output.setEncoding('utf8').on('data', (text: string) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop()!;
    for (const { id, result } of messages.map((it) => JSON.parse(it))) waiting.get(id)?.(result as never);
  });
  return (method, params, sessionId) => {
    const id = waiting.size + 1;
    input.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return Promise.race([closed, new Promise<never>((resolve) => waiting.set(id, resolve))]);
  };
}

async function tryToShow(send: Send): Promise<boolean> {
  const { targetInfos = [] } = (await send('Target.getTargets', {})) ?? {};
  const targetId = targetInfos.find(({ url }) => url.startsWith('devtools://'))?.targetId;
  const session = targetId && (await send('Target.attachToTarget', { targetId, flatten: true }));
  if (!session) return false;
  const answer = await send('Runtime.evaluate', { expression: SHOW_PANEL, awaitPromise: true }, session.sessionId);
  await send('Target.detachFromTarget', session);
  return answer?.result.value === true;
}

/** For a Chromium that was started with `--remote-debugging-pipe`. Says whether DevTools now shows the panel. */
export async function showStrataPanel(browser: ChildProcess): Promise<boolean> {
  const send = speakOverPipe(browser);
  const deadline = performance.now() + GIVE_UP_MS;
  while (browser.exitCode === null && browser.signalCode === null && performance.now() < deadline) {
    if (await tryToShow(send)) return true;
    await pause(POLL_MS);
  }
  return false;
}
