import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import type { Connect, Plugin, ResolvedConfig } from 'vite';
import { fileOf } from './source-file.ts';

export interface StrataOptions {
  /** Shows the button that opens the drawer. Without it the shortcut, Alt+Shift+S, still does. Default: true. */
  button?: boolean;
}

const DIST = new URL('../../dist/', import.meta.url);

/** The files served under `<base>@strata/`, by name. */
function servedFiles(): Map<string, string> {
  const drawer = readdirSync(new URL('drawer', DIST)).map((name): [string, string] => [name, `drawer/${name}`]);
  return new Map([['agent.js', 'agent.js'], ...drawer]);
}

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };

async function send(file: string, response: ServerResponse): Promise<void> {
  const body = await readFile(new URL(file, DIST));
  response.writeHead(200, { 'content-type': `${TYPES[extname(file)]}; charset=utf-8`, 'cache-control': 'no-cache' });
  response.end(body);
}

function middleware({ base, root, server }: ResolvedConfig): Connect.NextHandleFunction {
  const prefix = `${base}@strata/`;
  const files = servedFiles();
  return (request, response, next) => {
    if (!request.url?.startsWith(prefix)) return next();
    const [name = '', query] = request.url.slice(prefix.length).split('?');
    const file = files.get(name);
    if (file) {
      // A page that asks for cross-origin isolation can only embed a frame that does too.
      for (const [header, value] of Object.entries(server.headers ?? {})) {
        if (/^cross-origin-/i.test(header) && value !== undefined) response.setHeader(header, value);
      }
      return void send(file, response).catch(next);
    }

    const asked = new URLSearchParams(query);
    const source = name === 'open' ? fileOf(asked.get('url') ?? '', root, base) : undefined;
    if (source === undefined) return void response.writeHead(404).end();
    const position = `${source}:${Number(asked.get('line')) || 1}:${Number(asked.get('column')) || 1}`;
    // Vite's own endpoint knows how to find the user's editor.
    request.url = `${base}__open-in-editor?file=${encodeURIComponent(position)}`;
    next();
  };
}

/** Adds Strata's agent and its panel, in a drawer, to every page of the dev server. It takes no part in a build. */
export function strata({ button = true }: StrataOptions = {}): Plugin {
  let base = '/';
  return {
    name: 'strata-devtools',
    apply: 'serve',
    configureServer({ config, middlewares }) {
      base = config.base;
      middlewares.use(middleware(config));
    },
    transformIndexHtml: () => [
      // A classic script, so that it runs before every module.
      { tag: 'script', attrs: { src: `${base}@strata/agent.js` }, injectTo: 'head-prepend' },
      {
        tag: 'script',
        attrs: { src: `${base}@strata/drawer.js`, defer: true, 'data-no-button': !button },
        injectTo: 'head',
      },
    ],
  };
}

export default strata;
