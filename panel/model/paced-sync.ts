const MIN_REST_MS = 80;
const MAX_REST_MS = 1000;
const REST_PER_WORK = 3;

/**
 * Syncs at once after a quiet spell. Under a busy page it rests in proportion to what the last sync cost, which
 * leaves most of the time to the app and to the user.
 */
export function pacedSync(sync: () => Promise<void>): () => void {
  let busy = false;
  let wanted = false;
  const run = async (): Promise<void> => {
    busy = true;
    while (wanted) {
      wanted = false;
      // On the first pass, this also lets the `Client` constructor return, if its transport connected synchronously.
      await Promise.resolve();
      const started = performance.now();
      // A failure shows as the client's `fault`, or as a lost connection.
      await sync().catch(() => {});
      const rest = Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, (performance.now() - started) * REST_PER_WORK));
      await new Promise((resolve) => setTimeout(resolve, rest));
    }
    busy = false;
  };
  return () => {
    wanted = true;
    if (!busy) void run();
  };
}
