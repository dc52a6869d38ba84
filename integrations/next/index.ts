import { fileURLToPath } from 'node:url';
import { historyLimitScript } from '../../core/history/limit-setting.ts';
import { FOLDER, serveDrawerFiles } from './drawer-files.ts';
import type { LoaderOptions } from './loader.ts';
import { whyNoDrawer } from './version.ts';

export interface StrataOptions {
  /** Shows the button that opens the drawer. Without it the shortcut, Alt+Shift+S, still does. Default: true. */
  button?: boolean;
  /** How many megabytes the history may take. Default: 64. */
  historyLimit?: number;
}

interface WebpackConfig {
  module: { rules: object[] };
}

/** The parts of Next.js's configuration that are added to. */
interface Config {
  basePath?: string;
  turbopack?: { rules?: object };
  webpack?: ((config: WebpackConfig, context: { dev: boolean; isServer: boolean }) => WebpackConfig) | null;
}

const LOADER = fileURLToPath(new URL('../../dist/next/loader.cjs', import.meta.url));
/**
 * Next.js's client entry modules in development, for each router and bundler. Any later place to add the agent runs
 * after react-dom.
 */
const ENTRIES = ['app-next-turbopack', 'next-dev-turbopack', 'app-next-dev', 'next-dev'];
const ENTRY_PATH = new RegExp(String.raw`next[\\/]dist[\\/](esm[\\/])?client[\\/](${ENTRIES.join('|')})\.js$`);

/**
 * Adds Strata's agent and its panel, in a drawer, to every page of `next dev`. For any other command it gives the
 * configuration back untouched. Takes an object, a promise or a function, and returns the same kind.
 */
export function withStrata<T extends object>(config: T = {} as T, options: StrataOptions = {}): T {
  if (Object(config) !== config) {
    throw new TypeError(`withStrata() takes the Next.js configuration, and was given ${JSON.stringify(config)}.`);
  }
  if (process.env.NODE_ENV !== 'development') return config;
  if (config instanceof Promise) return config.then((it: object) => withStrata(it, options)) as T;
  const make = config as unknown;
  if (typeof make !== 'function') return extended(config, options) as T;
  return (async (...args: unknown[]) => withStrata((await make(...args)) as object, options)) as T;
}

function extended(config: Config, { button = true, historyLimit }: StrataOptions): Config {
  const tooOld = whyNoDrawer(process.cwd());
  if (tooOld) {
    console.warn(tooOld);
    return config;
  }
  const { basePath = '' } = config;
  const loader = {
    loader: LOADER,
    options: { folder: basePath + FOLDER, button, setLimit: historyLimitScript(historyLimit) } satisfies LoaderOptions,
  };
  const rule = { loaders: [loader], condition: { all: ['development', 'browser', { path: ENTRY_PATH }] } };
  serveDrawerFiles(basePath);
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { ...config.turbopack?.rules, [`{${ENTRIES.join()}}.js`]: rule } },
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      if (context.dev && !context.isServer) result.module.rules.push({ test: ENTRY_PATH, use: [loader] });
      return result;
    },
  };
}

export default withStrata;
