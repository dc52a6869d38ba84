import type { ResultOf } from '../../core/protocol/messages.ts';
import { bodyOf } from '../../core/tape/bodies.ts';
import { ownFetch } from '../page/own-fetch.ts';
import { hasServiceWorker } from '../page/worker-free-frame.ts';

// Taken before a rerun or a test's clock replaces it, so that saving is never stalled.
const timeout = AbortSignal.timeout.bind(AbortSignal);

/** For all the files of one picture together. */
const PATIENCE_MS = 10_000;

export type Download = (address: string) => Promise<Blob | undefined>;

/** Reads again what the page has loaded, from the browser's cache where it can, and each file once. */
export function startDownloads(): Download {
  const signal = timeout(PATIENCE_MS);
  const started = new Map<string, Promise<Blob | undefined>>();
  const attempt = async (address: string, throughWorker: boolean): Promise<Blob | undefined> => {
    try {
      const blob = await ownFetch(address, { cache: 'force-cache', signal, throughWorker }, async (it) =>
        it.ok ? new Blob([await it.arrayBuffer()], { type: it.headers.get('content-type') ?? '' }) : undefined,
      );
      // An answer that has turned into a sign-in page or an error is no part of the picture, and may hold anything.
      return blob && !/html|json/.test(blob.type) ? blob : undefined;
    } catch {
      return undefined;
    }
  };
  const download: Download = async (address) =>
    (await attempt(address, false)) ?? (hasServiceWorker() ? attempt(address, true) : undefined);
  return (address) => started.get(address) ?? started.set(address, download(address)).get(address)!;
}

/** A file of an earlier page load. That may have been another site's, so the request has none of this page's cookies. */
export async function downloadForKeeper(address: string, isFresh = false): Promise<ResultOf<'download'>> {
  if (!/^https?:/.test(address)) return null;
  const cache = isFresh ? 'no-store' : 'force-cache';
  return ownFetch(address, { cache, credentials: 'omit', signal: timeout(PATIENCE_MS) }, async (response) => {
    const { ok, headers } = response;
    if (!ok) return null;
    const type = headers.get('content-type') ?? '';
    const sourceMap = headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? undefined;
    return { type, sourceMap, body: bodyOf(new Uint8Array(await response.arrayBuffer())) };
  }).catch(() => null);
}
