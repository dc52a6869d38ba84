import { isDoneWithin } from '../page/clock.ts';
import type { Recorder } from '../recorder/recorder.ts';

interface Navigation {
  readonly currentEntry: { readonly key: string } | null;
  traverseTo(key: string): { readonly committed: Promise<unknown>; readonly finished: Promise<unknown> };
}

/** One entry of the tab's history, as it was from `step` on. */
interface Address {
  readonly step: number;
  readonly href: string;
  readonly state: unknown;
  readonly key: string | undefined;
}

const TRAVERSAL_MS = 1_000;
const { navigation } = window as { navigation?: Navigation };
// Taken before agent/side-effects/ replaces it, which would hold the call while a replay lasts.
const replaceState = history.replaceState.bind(history);

/** The page's address at each step, so that "continue from here" does not leave it in the future that it drops. */
export class AddressLog {
  #addresses: Address[] = [];

  constructor({ step, events }: Recorder) {
    this.note(0);
    events.onNavigation = () => {
      if (!step.muted) this.note(step.history.last + 1);
    };
  }

  note(step: number): void {
    if (this.#addresses.at(-1)?.step === step) this.#addresses.pop();
    this.#addresses.push({ step, href: location.href, state: history.state, key: navigation?.currentEntry?.key });
  }

  foldTo(step: number): void {
    while ((this.#addresses[1]?.step ?? Infinity) <= step) this.#addresses.shift();
  }

  /** For a history from a file, whose addresses were another tab's. */
  forget(): void {
    this.#addresses = [];
  }

  /** Goes back as the Back button would, so that the app's router hears of it, and drops the later addresses. */
  async returnTo(step: number): Promise<void> {
    this.#addresses = this.#addresses.filter((it) => it.step <= step);
    const wanted = this.#addresses.at(-1);
    if (!wanted) return;
    if (wanted.key && wanted.key !== navigation?.currentEntry?.key) {
      const { committed, finished } = navigation!.traverseTo(wanted.key);
      // The entry is gone if the user went back and then somewhere else.
      await isDoneWithin(TRAVERSAL_MS, Promise.allSettled([committed, finished]));
    }
    const [oldURL, oldHash] = [location.href, location.hash];
    if (oldURL === wanted.href) return;
    replaceState(wanted.state, '', wanted.href);
    dispatchEvent(new PopStateEvent('popstate', { state: history.state }));
    if (location.hash !== oldHash) dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL: wanted.href }));
  }
}
