import { requestFrame } from '../page/frames.ts';
import { WeakList } from '../page/weak-list.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import type { Watch } from './watch.ts';

/** Intersections are reported in a task after the frame in which they were measured. */
const FRAMES_TO_REMEASURE = 3;

interface Measurement {
  readonly target: Element;
}

const mutationObservers = new WeakList<MutationObserver>();
const receivers = new WeakMap<MutationObserver, (records: MutationRecord[]) => void>();

/** Changes the DOM with none of the app's mutation observers hearing of it. Only in the past. */
export function unseenByObservers(change: () => void): void {
  const observers = mutationObservers.list();
  for (const observer of observers) {
    const records = observer.takeRecords();
    if (records.length > 0) receivers.get(observer)!(records);
  }
  try {
    change();
  } finally {
    for (const observer of observers) observer.takeRecords();
  }
}

/** Keeps the app from reacting to the DOM changes that travel makes. */
export function holdObservers(watch: Watch): void {
  const { host } = watch;
  patchCallback<MutationRecord, MutationObserver>(watch, 'MutationObserver', (observer, deliver) => {
    const waiting: MutationRecord[] = [];
    const release = (): unknown => waiting.length > 0 && deliver(waiting.splice(0));
    const receive = (records: MutationRecord[]): void => {
      if (!host.hold(release, observer)) return deliver(records);
      // A replay's records are dropped: by the return to the present, what it did to the DOM has been undone.
      if (!host.inReplay) for (const record of records) waiting.push(record);
    };
    mutationObservers.add(observer);
    receivers.set(observer, receive);
    return receive;
  });
  holdMeasurements<ResizeObserverEntry>(watch, ResizeObserver, ({ contentRect, borderBoxSize: [box] }) =>
    [contentRect.width, contentRect.height, box?.inlineSize, box?.blockSize].join(),
  );
  holdMeasurements<IntersectionObserverEntry>(watch, IntersectionObserver, (entry) =>
    [entry.isIntersecting, entry.intersectionRatio].join(),
  );
}

/**
 * Holds an observer's entries in the past. On the return to the present, the app hears of an element only if it now
 * measures differently from what the app last heard.
 */
function holdMeasurements<Entry extends Measurement>(
  watch: Watch,
  { name, prototype }: typeof ResizeObserver | typeof IntersectionObserver,
  summarize: (entry: Entry) => string,
): void {
  const { host } = watch;
  const states = new WeakMap<object, { readonly held: Map<Element, Entry> }>();

  patchCallback<Entry, object>(watch, name, (observer, deliver) => {
    const state = { heard: new WeakMap<Element, Entry>(), held: new Map<Element, Entry>() };
    states.set(observer, state);
    const receive = (entries: Entry[]): void => {
      if (host.hold(awaitFrames, observer)) return entries.forEach((entry) => state.held.set(entry.target, entry));
      const news = entries.filter((entry) => {
        const heard = state.held.delete(entry.target) && state.heard.get(entry.target);
        state.heard.set(entry.target, entry);
        return !heard || summarize(heard) !== summarize(entry);
      });
      if (news.length > 0) deliver(news);
    };
    // The browser reports again whatever the return changed. What it does not report is still as last measured.
    const awaitFrames = (left = FRAMES_TO_REMEASURE): void => {
      if (left > 0) requestFrame(() => awaitFrames(left - 1));
      else receive([...state.held.values()]);
    };
    return receive;
  });

  patchMethod(prototype, 'unobserve', (proceed, observer, args) => {
    states.get(observer)?.held.delete(args[0] as Element);
    return proceed(args);
  });
  patchMethod(prototype, 'disconnect', (proceed, observer, args) => {
    states.get(observer)?.held.clear();
    return proceed(args);
  });
}

function patchCallback<Entry, Observer extends object>(
  watch: Watch,
  name: string,
  createReceiver: (observer: Observer, deliver: (entries: Entry[]) => void) => (entries: Entry[]) => unknown,
): void {
  const explain = watch.host.guard(() => {
    const guess = !watch.host.currentCause && watch.recentCause();
    if (guess) watch.ambient.beginTurn(guess);
  });
  patchClass<Observer>(name, (proceed, args) => {
    const [callback] = args;
    if (typeof callback !== 'function') return proceed(args);
    const observer = proceed(args.with(0, (entries: Entry[]) => receive(entries)));
    const receive = createReceiver(observer, (entries) => {
      explain();
      callback.call(observer, entries, observer);
    });
    return observer;
  });
}
