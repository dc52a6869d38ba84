/** An address without the app's origin, as the timeline shows it. */
export function localAddress(address: string, base: string): string {
  if (!URL.canParse(address, base)) return address;
  const url = new URL(address, base);
  return url.host && url.host === new URL(base).host ? url.pathname + url.search + url.hash : url.href;
}

/**
 * Today's address, with the recorded start's path, query or fragment wherever it still has those of today's start.
 * They differ if the rerun was given another address to start at.
 */
export function asIfFromRecordedStart(now: string, todaysStart: string, recordedStart: string): string {
  if (![recordedStart, todaysStart].every((it) => URL.canParse(it))) return now;
  const [url, today, recorded] = [new URL(now, todaysStart), new URL(todaysStart), new URL(recordedStart)];
  const parts = (['pathname', 'search', 'hash'] as const).map((it) => (url[it] === today[it] ? recorded : url)[it]);
  return parts.join('');
}
