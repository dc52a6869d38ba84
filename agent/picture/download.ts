import { ownFetch } from '../page/own-fetch.ts';

// Taken before a rerun or a test's clock replaces it, so that saving is never stalled.
const timeout = AbortSignal.timeout.bind(AbortSignal);

/** For all the files of one picture together. */
const PATIENCE_MS = 10_000;

export type Download = (address: string) => Promise<Blob | undefined>;

/** Reads again what the page has loaded, from the browser's cache where it can, and each file once. */
export function startDownloads(): Download {
  const signal = timeout(PATIENCE_MS);
  const started = new Map<string, Promise<Blob | undefined>>();
  const download: Download = async (address) => {
    try {
      const blob = await ownFetch(address, { cache: 'force-cache', signal }, async (it) =>
        it.ok ? it.blob() : undefined,
      );
      // An answer that has turned into a sign-in page or an error is no part of the picture, and may hold anything.
      return blob && !/html|json/.test(blob.type) ? blob : undefined;
    } catch {
      return undefined;
    }
  };
  return (address) => started.get(address) ?? started.set(address, download(address)).get(address)!;
}
