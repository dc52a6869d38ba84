import type { PageWatch } from './page-watch.ts';
import { slotOf } from './slots.ts';

/** Notes what media queries depend on. Travel cannot put these back, but can say that they have changed. */
export function watchSurroundings(watch: PageWatch): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const scheme = (): 'dark' | 'light' => (matchMedia(dark.media).matches ? 'dark' : 'light');
  slotOf(document, 'viewport').value = [innerWidth, innerHeight];
  slotOf(document, 'colorScheme').value = scheme();
  const read = (): void => {
    watch.setPosture(document, 'viewport', [innerWidth, innerHeight]);
    watch.setPosture(document, 'colorScheme', scheme());
  };
  watch.listen('resize', read);
  watch.readAtRest(read);
  dark.addEventListener('change', watch.guard(read));
}
