import type { Departure } from '../../core/keeper/updates.ts';
import type { Arrival } from '../../core/protocol/messages.ts';
import { timeOrigin } from '../page/clock.ts';
import { framePath } from './frame-path.ts';

/** The parts of the Navigation API that are read here. */
interface Navigation extends EventTarget {
  readonly activation?: {
    readonly navigationType: string;
    readonly entry: { readonly index: number } | null;
    readonly from: { readonly index: number } | null;
  } | null;
}

interface NavigateEvent extends Event {
  readonly navigationType: string;
  readonly destination: { readonly url: string; readonly sameDocument: boolean };
  readonly sourceElement?: Element | null;
  readonly formData: FormData | null;
  readonly userInitiated: boolean;
}

// Taken before the app, a rerun or a test's clock replaces them.
const { navigation } = window as { navigation?: Navigation };
const entriesOfType = performance.getEntriesByType.bind(performance);
const nativeRandom = crypto.getRandomValues.bind(crypto);
const firstAddress = location.href;

const MAX_TRAVERSAL = 98;
let documentId: string | undefined;

/** How the tab came to this page. `returns` has the last step at each return from the back-forward cache. */
export function readArrival(returns: readonly number[]): Arrival {
  const [timing] = entriesOfType('navigation') as (PerformanceNavigationTiming | undefined)[];
  const { navigationType = timing?.type, entry, from } = navigation?.activation ?? {};
  const resumedAt = returns.at(-1);
  const isTraversal = resumedAt !== undefined || navigationType === 'traverse' || navigationType === 'back_forward';
  const by = isTraversal && entry && from && entry.index >= 0 && from.index >= 0 ? entry.index - from.index : 0;
  // A blank frame keeps its window, and this agent, when it goes on to a page of the same origin.
  const loadedFrom = [timing?.name, firstAddress].find((it) => it && URL.canParse(it) && it !== 'about:blank');
  documentId ??= nativeRandom(new Uint32Array(2)).join('-');
  return {
    id: `${documentId} ${returns.length}`,
    document: documentId,
    frame: framePath(),
    url: (resumedAt === undefined && loadedFrom) || location.href,
    startedAt: timeOrigin,
    type: isTraversal ? 'traverse' : navigationType === 'reload' ? 'reload' : 'navigate',
    by: by !== 0 && Math.abs(by) <= MAX_TRAVERSAL ? by : undefined,
    referrer: document.referrer,
    redirects: timing?.redirectCount ?? 0,
    status: timing?.responseStatus || undefined,
    resumedAt,
  };
}

/** Tells of each navigation that this page begins to another document, and with undefined that it came to nothing. */
export function watchDepartures(tell: (departure: Departure | undefined, isByUser?: boolean) => void): void {
  navigation?.addEventListener('navigate', (event) => {
    const { navigationType: type, destination, sourceElement, formData, userInitiated } = event as NavigateEvent;
    if (destination.sameDocument) return;
    const isLink = sourceElement?.localName === 'a' || sourceElement?.localName === 'area';
    const byElement = isLink ? 'link' : sourceElement || formData ? 'form' : 'script';
    const way = type === 'reload' || type === 'traverse' ? type : byElement;
    tell({ to: destination.url, way, method: formData ? 'POST' : undefined }, userInitiated && way !== 'traverse');
  });
  // A router has intercepted it.
  navigation?.addEventListener('navigatesuccess', () => tell(undefined));
}
