import { listen } from './listeners.ts';
import { hasServiceWorker, withWorkerFreeFrame } from './worker-free-frame.ts';

// Taken before agent/side-effects/ replaces it, so that the agent's own requests are never recorded or held.
const nativeFetch = fetch;
const NativeController = AbortController;

/** Aborted when the page goes into the back-forward cache. */
let visit = new NativeController();
/** While the page is in that cache, the downloads that wait for its return. */
let waiting: (() => void)[] | undefined;

listen<PageTransitionEvent>(window, 'pagehide', ({ isTrusted, persisted }) => {
  if (!isTrusted || !persisted) return;
  waiting ??= [];
  visit.abort();
  visit = new NativeController();
});
listen(window, 'pageshow', ({ isTrusted }) => {
  if (!isTrusted) return;
  for (const resume of waiting ?? []) resume();
  waiting = undefined;
});

/** Where a request must pass a service worker, this has Mock Service Worker let it through unseen. */
const PASS_THROUGH = { accept: '*/*, msw/passthrough' };

type Read<T> = (response: Response) => Promise<T>;

interface Options extends RequestInit {
  /** For a file that only the app's service worker may have. */
  readonly throughWorker?: boolean;
}

async function send<T>(url: string, options: Options, read: Read<T>): Promise<T> {
  if (options.throughWorker || !hasServiceWorker()) return read(await nativeFetch(url, options));
  return withWorkerFreeFrame(async (view) =>
    read(await (view ? view.fetch(url, options) : nativeFetch(url, { ...options, headers: PASS_THROUGH }))),
  );
}

/**
 * Downloads for the agent, and gives what `read` makes of the response. Chromium drops a page from its back-forward
 * cache once a megabyte has arrived for it there, so a download stops when the page is left, and starts anew on Back.
 */
export async function ownFetch<T>(url: string, options: Options, read: Read<T>): Promise<T> {
  for (;;) {
    if (waiting) await new Promise<void>((resolve) => waiting!.push(resolve));
    const left = visit.signal;
    try {
      const signal = options.signal ? AbortSignal.any([left, options.signal]) : left;
      return await send(url, { ...options, signal }, read);
    } catch (error) {
      if (!left.aborted) throw error;
    }
  }
}
