import * as v from 'valibot';
import type { WebSocket } from 'ws';
import type { CommandType } from '../../core/protocol/messages.ts';
import { REFUSED } from './protocol.ts';

/** What saving a recording takes. None of them changes the page. */
const READING: CommandType[] = [
  'arrival',
  'download',
  'pictures',
  'readSource',
  'scripts',
  'secrets',
  'sync',
  'tape',
  'values',
];
const ReadingSchema = v.pipe(v.string(), v.parseJson(), v.object({ command: v.object({ type: v.picklist(READING) }) }));

interface Page {
  readonly socket: WebSocket;
  readonly programs: Map<string, WebSocket>;
}

/** Connects programs to the agents of open tabs, through the sockets on which those feed the keeper. */
export class AgentRelay {
  readonly #pages = new Map<string, Page>();
  #count = 0;

  hasPage(tab: string): boolean {
    return this.#pages.has(tab);
  }

  /** Gives the function that passes on a message of the page's. It is false for one that is meant for the keeper. */
  addPage(tab: string, socket: WebSocket): (text: string) => boolean {
    const page: Page = { socket, programs: new Map() };
    this.#pages.set(tab, page);
    socket.on('close', () => {
      // The tab's next page may have connected already.
      if (this.#pages.get(tab) === page) this.#pages.delete(tab);
      for (const program of page.programs.values()) program.close();
    });
    return (text) => {
      const number = /^\d+(?= )/.exec(text)?.[0];
      if (number) page.programs.get(number)?.send(text.slice(number.length + 1));
      return number !== undefined;
    };
  }

  addProgram(tab: string, socket: WebSocket): void {
    const page = this.#pages.get(tab);
    if (!page) return socket.close(REFUSED, 'that tab is not open');
    const number = String(++this.#count);
    page.programs.set(number, socket);
    socket.on('message', (data: Buffer) => {
      const text = data.toString();
      if (v.safeParse(ReadingSchema, text).success) page.socket.send(`${number} ${text}`);
      else socket.close(REFUSED, 'a program can only read a tab');
    });
    socket.on('close', () => {
      page.programs.delete(number);
      page.socket.send(`${number} close`);
    });
  }
}
