import type { PageWatch } from './page-watch.ts';
import { trackOf } from './tracks.ts';

/** Notes what media queries depend on. Travel cannot put these back, but can say that they have changed. */
export function watchWindowSettings(watch: PageWatch): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  // A second MediaQueryList: in Chromium, reading `matches` early can swallow that list's change event.
  const asked = matchMedia(dark.media);
  const scheme = (): 'dark' | 'light' => (asked.matches ? 'dark' : 'light');
  trackOf(document, 'viewport').value = [innerWidth, innerHeight];
  trackOf(document, 'colorScheme').value = scheme();
  const read = (): void => {
    watch.setUserPosition(document, 'viewport', [innerWidth, innerHeight]);
    watch.setUserPosition(document, 'colorScheme', scheme());
  };
  watch.listen('resize', read);
  watch.readAtRest(read);
  dark.addEventListener('change', watch.guard(read));
}
