import type { Server } from 'node:net';
import type { Plugin } from 'vite';
import { historyLimitScript } from '../../core/history/limit-setting.ts';
import { DevServerKeeper } from '../keeper/dev-server-keeper.ts';
import { reportMissedPages } from './missed-pages.ts';
import { FOLDER, serveFiles, START } from './served-files.ts';

export interface StrataOptions {
  /** Shows the button that opens the drawer. Without it the shortcut, Alt+Shift+S, still does. Default: true. */
  button?: boolean;
  /** How many megabytes the history may take. Default: 64. */
  historyLimit?: number;
}

const START_ID = `/${FOLDER}${START}`;
const VITE_CLIENT = /\/vite\/dist\/client\/client\.mjs$/;
/** Preact's own file, or the comment that it has in a pre-bundled chunk. */
const PREACT = /node_modules\/preact\w*\/dist\/preact\.[\w.]*js\b/;
const REACT = '__REACT_DEVTOOLS_GLOBAL_HOOK__';

/**
 * Frameworks that write their own HTML still load these through Vite. Vite's client comes first on most pages, but an
 * island does not wait for it, so React and Preact themselves import the agent too.
 */
function needsAgent(code: string, id: string): boolean {
  const path = id.split('?')[0]!;
  if (VITE_CLIENT.test(path) || PREACT.test(path)) return true;
  return /\/deps(_\w+)?\/[^/]+\.js$/.test(path) && (code.includes(REACT) || PREACT.test(code));
}

/** Adds Strata's agent and its panel, in a drawer, to every page of the dev server. It takes no part in a build. */
export function strata({ button = true, historyLimit }: StrataOptions = {}): Plugin {
  const setLimit = historyLimitScript(historyLimit);
  let base = '/';
  let isOn = true;
  return {
    name: 'strata-devtools',
    apply: 'serve',
    configResolved(config) {
      base = config.base;
      // Vitest runs on the app's own configuration, and its pages belong to the tests.
      isOn = !config.plugins.some(({ name }) => /^vitest(:|$)/.test(name));
    },
    configureServer({ config, middlewares, httpServer, ws }) {
      if (!isOn) return;
      const keeper = new DevServerKeeper({
        root: config.root,
        folder: base + FOLDER,
        warn: (it) => config.logger.warn(it),
      });
      // No hook tells one server's end from that of the one before it, at a restart. Each closes its own `ws`.
      const close = ws.close.bind(ws);
      ws.close = () => (keeper.close(), close());
      if (httpServer) keeper.join(httpServer);
      else {
        // As middleware, Vite does not know its server before the first request.
        middlewares.use(({ socket }, _, next) => {
          const { server } = socket as { server?: Server };
          if (server) keeper.join(server);
          next();
        });
      }
      middlewares.use(serveFiles(config, button, setLimit));
      middlewares.use(reportMissedPages(config));
    },
    // The middleware serves the start module. These two hooks only let Vite resolve the import.
    resolveId: (id) => (id === START_ID ? id : undefined),
    load: (id) => (id === START_ID ? '' : undefined),
    transform(code, id, options) {
      if (!isOn || options?.ssr || !needsAgent(code, id)) return undefined;
      // An import runs before the module wherever it stands, and at the end it moves nothing in the source map.
      return { code: `${code}\nimport '${START_ID}';\n`, map: null };
    },
    transformIndexHtml() {
      if (!isOn) return undefined;
      return [
        // A classic script, so that it runs before every module.
        { tag: 'script', attrs: { src: `${base}${FOLDER}agent.js` }, injectTo: 'head-prepend' },
        {
          tag: 'script',
          attrs: { src: `${base}${FOLDER}drawer.js`, defer: true, 'data-no-button': !button },
          injectTo: 'head',
        },
      ];
    },
  };
}

export default strata;
