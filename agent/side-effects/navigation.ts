import type { Site } from '../../core/model.ts';
import type { Cause } from '../adapter.ts';
import { inferred } from './ambient-cause.ts';
import { listen } from '../page/listeners.ts';
import { patchMethod } from './patch.ts';
import { shorten } from './request-event.ts';
import type { Watch } from './watch.ts';

/** A traversal takes a few milliseconds. One that comes later than this was the user's, not the app's. */
const TRAVERSAL_MS = 1_000;

export function watchNavigation(watch: Watch): void {
  const { host, ambient, secrets } = watch;
  let from = secrets.maskUrl(location.href);
  let latest: Cause | undefined;
  let isInHistoryCall = false;
  /** The Navigation API has told of a change that `popstate` may tell of again. */
  let announced: string | undefined;
  let asked: { cause: Cause | undefined; site: Site; time: number } | undefined;
  let clicked: { cause: Cause | undefined; href: string; event: Event } | undefined;

  const record = host.guard((tag: string, site?: Site, cause?: Cause | null) => {
    const to = secrets.maskUrl(location.href);
    const name = shorten(`${tag === 'replace' ? 'replace' : 'navigate'} ${to}`);
    latest = watch.record({ kind: 'navigation', tag, name, named: true, site, cause, detail: { from, to } });
    from = to;
    announced = clicked = undefined;
  });

  // The browser follows a link once the click's listeners have run, when the click is no longer the current cause.
  const onClick = host.guard((event: Event) => {
    const link = event.composedPath().find((it) => it instanceof HTMLAnchorElement);
    clicked = link && { cause: host.currentCause, href: link.href, event };
  });
  listen(window, 'click', onClick, true);
  const clickOnLink = (): Cause | undefined =>
    clicked?.href === location.href &&
    !clicked.event.defaultPrevented &&
    performance.now() - clicked.event.timeStamp < TRAVERSAL_MS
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
      if (!host.staging || host.currentCause?.inferred === false) return write();
      // A router that writes the address as it renders has been given another step's state. Only the last such call
      // counts, and only if that step becomes the present.
      const target = new URL((args[2] as string | undefined) ?? location.href, document.baseURI);
      host.hold(() => target.href !== location.href && write(), History);
    });
  }

  for (const method of ['back', 'forward', 'go'] as const) {
    patchMethod(History.prototype, method, function traverse(proceed, _, args) {
      asked = { cause: host.currentCause, site: host.site(traverse), time: performance.now() };
      return proceed(args);
    });
  }

  const onPopState = (event: Event): void => {
    // Routers dispatch this themselves after `pushState`.
    if (!event.isTrusted) return;
    const request = asked && performance.now() - asked.time < TRAVERSAL_MS ? asked : undefined;
    if (announced !== location.href)
      record('traverse', request?.site, clickOnLink() ?? inferred(request?.cause) ?? null);
    asked = announced = undefined;
    ambient.explainEvent(event, latest);
  };
  listen(window, 'popstate', onPopState, true);
  listen(window, 'hashchange', (event) => event.isTrusted && ambient.explainEvent(event, latest), true);

  // Covers `location.hash`, links to a fragment, and routers built on the Navigation API.
  (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', function change(event) {
    const { navigationType: type } = event as Event & { navigationType: string | null };
    if (isInHistoryCall || (type !== 'push' && type !== 'replace')) return;
    record(type, host.site(change), clickOnLink());
    announced = location.href;
  });
}
