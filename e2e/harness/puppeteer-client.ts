import type { Page } from 'puppeteer-core';
import { Client } from '../../core/client/client.ts';
import { AGENT_GLOBAL, type TransportListener } from '../../core/protocol/transport.ts';

/** A client of the agent in a page that Playwright does not drive. */
export function connect(page: Page) {
  let listener: TransportListener;
  let delivered: Promise<unknown> = page.evaluate(`{
    let answer;
    const connection = window[${JSON.stringify(AGENT_GLOBAL)}].connect((text) => text.includes('"id"') && answer(text));
    window.ask = (text) => new Promise((resolve) => ((answer = resolve), connection.receive(text)));
    null }`);
  const client = new Client({
    start: (given) => ((listener = given), () => {}),
    send(text) {
      const ask = async () => listener.onMessage(await page.evaluate((it) => (window as any).ask(it), text));
      delivered = delivered.then(ask);
    },
  });
  listener!.onOpen();
  return client;
}
