import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import type { Connect, ResolvedConfig } from 'vite';
import { AGENT_NAME } from '../../core/source/ownership.ts';
import { fileOf } from './source-file.ts';

export const FOLDER = '@strata/';
/** The agent and the drawer as one module, for pages whose HTML the plugin cannot change. */
export const START = 'start.js';

const DIST = new URL('../../dist/', import.meta.url);
const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };
const NAMED = `//# sourceURL=${AGENT_NAME}`;

const read = (file: string): Promise<string> => readFile(new URL(file, DIST), 'utf8');

function servedFiles(button: boolean, setLimit: string): Map<string, () => Promise<string>> {
  const files = new Map(readdirSync(new URL('drawer', DIST)).map((name) => [name, () => read(`drawer/${name}`)]));
  files.set('agent.js', async () => `${await read('agent.js')}${setLimit}${NAMED}`);
  files.set(START, async () => {
    const settings = `const STRATA_DRAWER = { url: import.meta.url, button: ${button} };`;
    const parts = await Promise.all([read('agent.js'), read('drawer/drawer.js')]);
    // A worker may import the same modules as the page.
    return `${settings}\nif (typeof document === 'object') {\n${parts.join('')}${setLimit}}\n${NAMED}`;
  });
  return files;
}

/** Serves the agent, the drawer and the open-in-editor endpoint, under `<base>@strata/`. */
export function serveFiles(
  { base, root, server }: ResolvedConfig,
  button: boolean,
  setLimit: string,
): Connect.NextHandleFunction {
  const files = servedFiles(button, setLimit);
  const send = (name: string, body: string, response: ServerResponse): void => {
    // A page that asks for cross-origin isolation can only embed a frame that does too.
    for (const [header, value] of Object.entries(server.headers ?? {})) {
      if (/^cross-origin-/i.test(header) && value !== undefined) response.setHeader(header, value);
    }
    response.writeHead(200, {
      'content-type': `${TYPES[extname(name)]}; charset=utf-8`,
      'cache-control': 'no-cache',
      // For a page from another server. These files are the package's own, and tell nothing of the project.
      'access-control-allow-origin': '*',
    });
    response.end(body);
  };
  return (request, response, next) => {
    const { url = '' } = request;
    // A server that mounts Vite's middleware at the base has taken that off already.
    const mount = [base, '/'].find((it) => url.startsWith(`${it}${FOLDER}`));
    if (mount === undefined) return next();
    const [name = '', query] = url.slice(mount.length + FOLDER.length).split('?');
    const file = files.get(name);
    if (file)
      return void file()
        .then((body) => send(name, body, response))
        .catch(next);

    const asked = new URLSearchParams(query);
    const source = name === 'open' ? fileOf(asked.get('url') ?? '', root, base) : undefined;
    if (source === undefined) return void response.writeHead(404).end();
    const position = `${source}:${Number(asked.get('line')) || 1}:${Number(asked.get('column')) || 1}`;
    // Vite's own endpoint knows how to find the user's editor.
    request.url = `${mount}__open-in-editor?file=${encodeURIComponent(position)}`;
    next();
  };
}
