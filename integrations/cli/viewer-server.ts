import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { RERUN_PATH } from '../../core/logs/background-rerun.ts';
import { BackgroundReruns } from '../keeper/background-reruns.ts';

const VIEWER = new URL('../../dist/viewer/', import.meta.url);
const LOOPBACK = '127.0.0.1';
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/;

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};
const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src data: blob:; " +
    "frame-src 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

async function readViewer(): Promise<Map<string, Uint8Array>> {
  const names = await readdir(VIEWER).catch((cause: unknown) => {
    throw new Error('dist/viewer is missing from strata-devtools. In a checkout, run "npm run build".', { cause });
  });
  return new Map(await Promise.all(names.map(async (name) => [name, await readFile(new URL(name, VIEWER))] as const)));
}

/** Serves the panel and one recording until the process ends. Gives the address. */
export async function serveViewer(recording: Uint8Array, port: number): Promise<string> {
  const files = (await readViewer()).set('recording', recording);
  // A recording holds an app's data: other users of the machine, and web pages, must not be able to guess where it is.
  const base = `/${randomBytes(12).toString('base64url')}/`;
  const reruns = new BackgroundReruns();
  const server = createServer((request, response) => {
    const { method, headers, url = '' } = request;
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { ...HEADERS, 'content-type': 'text/plain' }).end(text);
    if (!LOOPBACK_HOST.test(headers.host ?? '')) return refuse(403, 'Only this machine is served.');
    if (method === 'POST' && url === base + RERUN_PATH && headers['sec-fetch-site'] === 'same-origin')
      return void reruns.answer(request, response);
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'The viewer can only be read.');
    const name = url.split('?')[0]!.slice(base.length) || 'index.html';
    const body = url.startsWith(base) && files.get(name);
    if (!body) return refuse(404, 'Open the whole address that "strata view" printed.');
    response.writeHead(200, { ...HEADERS, 'content-type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'it is in use' : cause.message;
    throw new Error(`Cannot listen on port ${port}: ${reason}. Without --port, any free one is taken.`, { cause });
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`;
}
