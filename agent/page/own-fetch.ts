import { listen } from './listeners.ts';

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

/**
 * Downloads for the agent, and gives what `read` makes of the response. Chromium drops a page from its back-forward
 * cache once a megabyte has arrived for it there, so a download stops when the page is left, and starts anew on Back.
 */
export async function ownFetch<T>(
  url: string,
  options: RequestInit,
  read: (response: Response) => Promise<T>,
): Promise<T> {
  for (;;) {
    if (waiting) await new Promise<void>((resolve) => waiting!.push(resolve));
    const left = visit.signal;
    try {
      const signal = options.signal ? AbortSignal.any([left, options.signal]) : left;
      return await read(await nativeFetch(url, { ...options, signal }));
    } catch (error) {
      if (!left.aborted) throw error;
    }
  }
}
