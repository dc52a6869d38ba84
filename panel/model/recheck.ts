import type { Selection } from './selection.ts';
import type { Session } from './session.ts';

const RETRY_MS = 1_000;

/**
 * A change in place tells nobody, so the page is asked again and again to look for one, and at once when another view
 * is chosen. The page says how long to rest in between. Gives the function that stops it.
 */
export function keepRechecking(session: Session, selection: Selection): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isAsking = false;
  let isStopped = false;
  const ask = async (): Promise<void> => {
    if (isAsking) return;
    clearTimeout(timer);
    isAsking = true;
    const isOnShow = document.visibilityState === 'visible' && !session.recording.peek();
    // A lost connection has its own notice.
    const rest = isOnShow ? await session.page.request({ type: 'recheck' }).catch(() => RETRY_MS) : RETRY_MS;
    isAsking = false;
    if (isStopped) return;
    session.rechecks.value = session.rechecks.peek() + 1;
    timer = setTimeout(() => void ask(), Math.max(rest, RETRY_MS / 2));
  };
  const stop = selection.bookmark.subscribe(() => void ask());
  return () => {
    isStopped = true;
    clearTimeout(timer);
    stop();
  };
}
