import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Bundle } from './bundle.ts';

/** A fixed body, typed by the path's extension, or a handler. */
export type Route = string | ((request: IncomingMessage, response: ServerResponse) => unknown);

export interface PageOptions {
  /** Replaces `<div id="root">`. If it has an `<html>` tag, it is the whole page and must load `/app.js` itself. */
  html?: string;
  /** Sent with every response. */
  headers?: Record<string, string>;
  /** By exact path. They come before the bundle and `/api/`. */
  routes?: Record<string, Route>;
  /** Stands in for all of `/api/`. */
  api?: (request: IncomingMessage, response: ServerResponse, url: URL) => unknown;
  /** Takes WebSocket connections. */
  upgrade?: (request: IncomingMessage, socket: Duplex, head: Buffer) => unknown;
}

const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
  '.json': 'application/json',
};

function pageFor(files: Bundle, html = '<div id="root"></div>') {
  if (html.includes('<html')) return html;
  const styles = 'app.css' in files ? '<link rel="stylesheet" href="/app.css">' : '';
  const head = `<meta charset="utf-8"><title>Test app</title>${styles}<script type="module" src="/app.js"></script>`;
  return `<!doctype html><html lang="en"><head>${head}</head><body>${html}</body></html>`;
}

/** Answers `{ method, path, query, body }`, with the status in `?status=`, else 201 for a POST and 200 for the rest. */
async function echo(request: IncomingMessage, response: ServerResponse, url: URL) {
  const { method } = request;
  const body = await text(request).catch(() => '');
  const status = Number(url.searchParams.get('status') ?? (method === 'POST' ? 201 : 200));
  response.writeHead(status, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ method, path: url.pathname, query: Object.fromEntries(url.searchParams), body }));
}

export async function startAppServer(
  files: Bundle,
  { html, headers = {}, routes = {}, api = echo, upgrade }: PageOptions,
) {
  const server = createServer((request, response) => {
    const url = new URL(request.url!, 'http://127.0.0.1');
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const route = routes[url.pathname] ?? files[url.pathname.slice(1)];
    if (typeof route === 'function') return void route(request, response);
    if (route === undefined && url.pathname.startsWith('/api/')) return void api(request, response, url);
    if (route === undefined && url.pathname === '/favicon.ico') return void response.writeHead(204).end();
    const type = TYPES[extname(url.pathname)];
    if (route === undefined && type) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': `${type ?? 'text/html'}; charset=utf-8` });
    response.end(route ?? pageFor(files, html));
  });
  if (upgrade) server.on('upgrade', upgrade);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
