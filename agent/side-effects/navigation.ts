import type { Site } from '../../core/history/model.ts';
import type { Cause } from '../adapters/cause-contract.ts';
import { inferred } from '../page/ambient-cause.ts';
import { exactNow } from '../page/clock.ts';
import { listen } from '../page/listeners.ts';
import { HistoryEntries } from '../tape/history-entries.ts';
import { patchMembers, patchMethod } from '../page/patch.ts';
import { shorten } from '../page/shorten.ts';
import type { Watch } from './watch.ts';

/** A history traversal takes a few milliseconds. One that comes later than this after the app's call was the user's. */
const TRAVERSAL_MS = 1_000;

export function watchNavigation(watch: Watch): void {
  const { host, ambient, secrets, tape } = watch;
  const entries = new HistoryEntries();
  let from = secrets.maskUrl(location.href);
  let latest: Cause | undefined;
  let isInHistoryCall = false;
  /** The URL of a change that the Navigation API has reported, and that `popstate` may report again. */
  let announced: string | undefined;
  /** The `announced` change came from a link or from the app's code, and not from the address bar. */
  let isOwnFragment = false;
  let asked: { cause: Cause | undefined; site: Site; time: number } | undefined;
  let clicked: { cause: Cause | undefined; href: string; event: Event; time: number } | undefined;

  const record = host.guard((tag: string, site?: Site, cause?: Cause | null) => {
    const to = secrets.maskUrl(location.href);
    const name = shorten(`${tag === 'replace' ? 'replace' : 'navigate'} ${to}`);
    latest = watch.record({ kind: 'navigation', tag, name, named: true, site, cause, detail: { from, to } });
    from = to;
    if (tag !== 'traverse') entries.note(tag === 'replace');
    announced = clicked = undefined;
  });

  // The browser follows a link once the click's listeners have run, when the click is no longer the current cause.
  const onClick = host.guard((event: Event) => {
    const link = event.composedPath().find((it) => it instanceof HTMLAnchorElement);
    clicked = link && { cause: host.currentCause, href: link.href, event, time: exactNow() };
  });
  listen(window, 'click', onClick, true);
  const clickOnLink = (): Cause | undefined =>
    clicked?.href === location.href && !clicked.event.defaultPrevented && exactNow() - clicked.time < TRAVERSAL_MS
      ? clicked.cause
      : undefined;

  for (const tag of ['push', 'replace'] as const) {
    patchMethod(History.prototype, `${tag}State`, function change(proceed, _, args) {
      const write = (): void => {
        isInHistoryCall = true;
        try {
          proceed(args);
        } finally {
          isInHistoryCall = false;
        }
        // A router may take the click, fetch, and write the address in a later render.
        const link = tag === 'push' && clicked?.href === location.href ? clicked.cause : undefined;
        const current = host.currentCause;
        record(tag, host.site(change), current && !current.inferred ? current : (inferred(link) ?? current));
      };
      if (!host.inReplay || host.currentCause?.inferred === false) return write();
      // In a replay, a router that writes the address as it renders is acting on another step's state. Only the last
      // such call counts, and only if that step becomes the present.
      const target = new URL((args[2] as string | undefined) ?? location.href, document.baseURI);
      host.hold(() => target.href !== location.href && write(), History);
    });
  }

  const traverse = (proceed: (args: unknown[]) => unknown, _: unknown, args: unknown[]): unknown => {
    asked = { cause: host.currentCause, site: host.site(traverse), time: exactNow() };
    return proceed(args);
  };
  patchMembers(History.prototype, 'back, forward, go', traverse);
  patchMembers(Reflect.get(window, 'Navigation')?.prototype, 'back, forward, traverseTo', traverse);

  const onPopState = host.guard((event: Event) => {
    // Routers dispatch this themselves after `pushState`.
    if (!event.isTrusted) return;
    const request = asked && exactNow() - asked.time < TRAVERSAL_MS ? asked : undefined;
    const by = announced === location.href ? 0 : entries.traverse();
    if (!request && !clickOnLink() && !isOwnFragment && tape.takesInput)
      tape.addInput({ type: 'traverse', by, url: location.href }, 'check');
    isOwnFragment = false;
    if (announced !== location.href)
      record('traverse', request?.site, clickOnLink() ?? inferred(request?.cause) ?? null);
    asked = announced = undefined;
    ambient.explainEvent(event, latest);
  });
  listen(window, 'popstate', onPopState, true);
  listen(window, 'hashchange', (event) => event.isTrusted && ambient.explainEvent(event, latest), true);

  // Covers `location.hash`, links to a fragment, and routers built on the Navigation API.
  (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', function change(event) {
    const { navigationType: type } = event as Event & { navigationType: string | null };
    // No `popstate` has followed a change that a router intercepted.
    if (type === 'traverse') [announced, isOwnFragment] = [undefined, false];
    if (isInHistoryCall || (type !== 'push' && type !== 'replace')) return;
    isOwnFragment = Boolean(clickOnLink() ?? host.currentCause);
    record(type, host.site(change), clickOnLink());
    announced = location.href;
  });
}
