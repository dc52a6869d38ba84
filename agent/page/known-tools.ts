/** The signs of a development tool's own work in the app's page. Any one of them is enough. */
export interface Tool {
  readonly name: string;
  /** Selects something that only the tool's own document has. */
  readonly document?: string;
  /** Selects the elements that hold its interface. */
  readonly ui?: string;
  /** Matches the address of its requests and sockets, less the query. */
  readonly address?: RegExp;
  /** Matches a socket's subprotocol, or the name of a header or storage key. */
  readonly label?: RegExp;
  /** Matches the start of what it logs. */
  readonly message?: RegExp;
  /** Matches an error that it throws only to steer its own boundaries. */
  readonly signal?: RegExp;
  /** Matches the two innermost frames of a stack, for an address that an app might use too. */
  readonly caller?: RegExp;
  /** The header of its request for what the server renders after an edit. */
  readonly editHeader?: string;
  /** Whether it is asking for this address again, in answer to an edit. */
  readonly refetches?: (address: string) => boolean;
  /** Matches the stack of the timer in which it applies a hot edit. */
  readonly refreshTimer?: RegExp;
  /** Matches the names of the Server Components that it adds to a page. */
  readonly serverView?: RegExp;
  /**
   * It sends a part of each response over its own socket, under the id in this header of the request. A message is this
   * byte, the id's length, the id and the data; one with no data is the last.
   */
  readonly aside?: { readonly header: string; readonly firstByte: number };
  /** Where it serves the source map of a file that ran on the server, if this page is one of its own. */
  readonly serverMap?: (file: string) => string | undefined;
}

// All that the agent knows of particular tools. `tools.ts` applies it.
export const KNOWN_TOOLS: readonly Tool[] = [
  {
    name: 'Next.js',
    ui: 'nextjs-portal, script[data-nextjs-dev-overlay]',
    address: /\/__nextjs_|\/_next\/((webpack-|turbopack-)?hmr$|static\/(development|webpack)\/)/,
    label: /^__next/,
    message: /^\[Fast Refresh\]/,
    signal: /^Error: (NEXT_(REDIRECT|NOT_FOUND|HTTP_ERROR_FALLBACK)|Bail out to client-side rendering)/,
    editHeader: 'next-hmr-refresh',
    aside: { header: 'x-nextjs-request-id', firstByte: 0 },
    serverView: /^(Next\.\w+|(Viewport|Metadata)Wrapper)$/,
    serverMap(file) {
      const script = document.querySelector<HTMLScriptElement>('script[src*="/_next/static/"]');
      const base = script && new URL(script.src).pathname.split('/_next/')[0];
      return script ? `${base}/__nextjs_source-map?filename=${encodeURIComponent(file)}` : undefined;
    },
  },
  {
    name: 'Storybook',
    document: 'link[href$="sb-manager/runtime.js"]',
    address: /\/storybook-server-channel$/,
    label: /^@storybook\//,
    caller: /storybook[/_]internal[/_]preview|storybook\/dist\/preview\/|\/sb-preview\/|\bgetStoryIndexFromServer\b/,
  },
  { name: 'Strata', message: /^Strata blocked /, label: /^strata-keeper$/ },
  { name: 'React', message: /^%cDownload the React DevTools/ },
  {
    name: 'Vite',
    message: /^\[vite\]/,
    ui: 'vite-error-overlay',
    address: /\/__open-in-editor$/,
    label: /^vite-(hmr|ping)$/,
  },
  {
    name: 'Rsbuild',
    message: /^\[rsbuild\]/,
    ui: 'rsbuild-error-overlay',
    address: /\/(rsbuild-hmr$|_rspack\/lazy\/)/,
  },
  {
    name: 'webpack',
    message: /^\[(HMR|webpack-dev-server)\]/,
    ui: '#webpack-dev-server-client-overlay, #react-refresh-overlay',
    address: /\.hot-update\.json$|\/(webpack-dev-server\/|__webpack_hmr$|lazy-compilation-using-)/,
    caller: /webpack-dev-server\/client\/|\bWebSocketClient\b.*\n\s*(at )?(initS|s)ocket\b/,
  },
  {
    name: 'Astro',
    ui: 'astro-dev-toolbar',
    address: /^https:\/\/astro\.build\/api\/v1\/dev-overlay\//,
    label: /^astro:dev-toolbar/,
    caller: /\/dev-toolbar\/|\/deps\/(audit|xray|astro___)[\w-]*\.js/,
  },
  {
    name: 'React Router',
    address: /\/(__manifest$|@react-router\/)/,
    label: /^react-router-manifest-version$/,
    refetches: (address) => address.endsWith('.data') && Reflect.get(window, '__reactRouterHdrActive') === true,
    refreshTimer: /react-router\/hmr-runtime/,
  },
  { name: 'React Refresh', refreshTimer: /react-?refresh|refreshUtils|\benqueueUpdate\b[^]*\bexecuteRuntime\b/i },
  { name: 'Mock Service Worker', message: /^(%c)?\[MSW\]/, label: /^(__msw-cookie-store__|MSW_COOKIE_STORE)/ },
  { name: 'TanStack Devtools', ui: '.TanStackRouterDevtools, .tsqd-parent-container' },
  { name: 'React Scan', ui: '#react-scan-root', label: /^react-scan-/ },
];
