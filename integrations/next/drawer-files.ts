import { subscribe } from 'node:diagnostics_channel';
import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { DevServerKeeper } from '../keeper/dev-server-keeper.ts';
import { editorAddress } from './editor-address.ts';

export const FOLDER = '/_next/strata/';

const DRAWER = new URL('../../dist/drawer/', import.meta.url);
const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };
const joined = new WeakSet<Server>();

/**
 * Has the dev server, which runs in this process, serve the panel's files and the keeper. A configuration can add no handler, and a
 * rewrite would not do: with any, the Pages Router renders each page twice and starts with `isReady` false.
 */
export function serveDrawerFiles(basePath: string): void {
  const folder = basePath + FOLDER;
  // Node publishes on this diagnostics channel just before the server emits `request`, so `emit` can be patched in
  // time.
  subscribe('http.server.request.start', (message) => {
    const { request, server } = message as { request: IncomingMessage; server: Server };
    if (!request.url?.startsWith(`${basePath}/_next/`) || joined.has(server)) return;
    joined.add(server);
    new DevServerKeeper({ root: process.cwd(), folder, warn: console.warn }).join(server);
    const emit = server.emit.bind(server);
    server.emit = (event: string, ...args: unknown[]): boolean =>
      (event === 'request' && answer(basePath, ...(args as [IncomingMessage, ServerResponse]))) || emit(event, ...args);
  });
}

/** False leaves the request to Next.js. */
function answer(basePath: string, request: IncomingMessage, response: ServerResponse): boolean {
  const folder = basePath + FOLDER;
  if (!request.url?.startsWith(folder)) return false;
  const [name = '', query] = request.url.slice(folder.length).split('?');
  const editor = name === 'open' ? editorAddress(new URLSearchParams(query)) : undefined;
  if (editor) {
    // Next.js knows how to find the user's editor, and refuses this to other sites.
    request.url = basePath + editor;
    return false;
  }
  if (!readdirSync(DRAWER).includes(name)) return false;
  response.writeHead(200, { 'content-type': `${TYPES[extname(name)]}; charset=utf-8`, 'cache-control': 'no-cache' });
  response.end(readFileSync(new URL(name, DRAWER)));
  return true;
}
