/** Whose code a file holds. `framework` covers signals, bundlers' own code, Strata's runtime and the agent. */
export type Owner = 'app' | 'library' | 'framework';

/** What the agent's frames are called in a stack. */
export const AGENT_NAME = 'strata-agent.js';

// Digits allow for aliased installs such as `react18`.
const FRAMEWORK_PACKAGE =
  /^(preact\d*|react\d*|react-dom\d*|react-refresh|react-server-dom-\w+|scheduler|strata-devtools|@preact[/_]signals[\w-]*|@prefresh[/_]\w+)([/_@.?]|$)/;
const AGENT = /^(chrome|moz|safari-web)-extension:|(^|\/)strata-agent\.js(\?|$)|\/@react-refresh(\?|$)/;
/** A test runner that injects the agent from a file names its frames after that file's path. */
const INJECTED_AGENT = /^(?!https?:|webpack[\w-]*:).*\bdist[\\/]agent\.js$/;
const BUNDLER = /(^|\/)(webpack|rspack)\/(runtime\/|bootstrap$|(before-|after-)?startup$)|^turbopack:\/+\[turbopack\]/;
/** Modules that esbuild and Vite's plugins make up. They are in no file of the user's. */
const GENERATED = /(^|\/)(<|%3C)(define:|runtime(>|%3E))|\/@vite\/|\/@id\/__x00__/;
/** Next.js brings its own copies of React. */
const VENDORED = /^next\/(dist|src)\/compiled\/([^/]+?)(-experimental)?\//;
const PACKAGE_HOST = /^https?:\/\/(esm\.sh|unpkg\.com|cdn\.jsdelivr\.net\/npm|cdn\.skypack\.dev)\/(v\d+\/|stable\/)?/;
const PACKAGES = 'node_modules/';

export function ownerOf(url: string): Owner {
  if (AGENT.test(url) || INJECTED_AGENT.test(url) || BUNDLER.test(url)) return 'framework';
  const path = packagePath(url);
  if (path === undefined) return GENERATED.test(url) ? 'library' : 'app';
  return FRAMEWORK_PACKAGE.test(VENDORED.exec(path)?.[2] ?? path) ? 'framework' : 'library';
}

/** The part of an address that starts with a package's name. */
function packagePath(url: string): string | undefined {
  const at = url.lastIndexOf(PACKAGES);
  if (at >= 0) return url.slice(at + PACKAGES.length).replace(/^\.vite\/deps\w*\//, '');
  const host = PACKAGE_HOST.exec(url);
  return host ? url.slice(host[0].length) : undefined;
}
