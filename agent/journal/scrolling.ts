import { isDocument, isElement, lineageOf } from '../page/nodes.ts';
import type { WeakList } from '../page/weak-list.ts';
import type { PageWatch } from './page-watch.ts';
import type { ValueOf } from './tracks.ts';

export type Scroller = Element | Document;

/** Null at the top left corner, where everything starts. */
export function scrollOf(scroller: Scroller): ValueOf<'scroll'> {
  const { scrollLeft = 0, scrollTop = 0 } = (isDocument(scroller) ? scroller.scrollingElement : scroller) ?? {};
  return scrollLeft === 0 && scrollTop === 0 ? null : [scrollLeft, scrollTop];
}

export function scrollTo(scroller: Scroller, position: ValueOf<'scroll'>): void {
  const [left, top] = position ?? [0, 0];
  (isDocument(scroller) ? scroller.scrollingElement : scroller)?.scrollTo({ left, top, behavior: 'instant' });
}

/** Notes the scroll position of each element and window. */
export function watchScrolling(watch: PageWatch, scrollers: WeakList<Scroller>): void {
  const read = (scroller: Scroller): void => {
    // What is hidden reports 0, and has its position again when it is shown.
    if (isElement(scroller) && scroller.clientHeight + scroller.clientWidth === 0) return;
    const position = scrollOf(scroller);
    if (!position && !scrollers.has(scroller)) return;
    scrollers.add(scroller);
    watch.setUserPosition(scroller, 'scroll', position);
  };
  // The `scroll` event comes only with the next frame, by when the app may be a step further.
  const expectScroll = (node: Node): void =>
    watch.readSoon(node, () => {
      const scroller = node === node.ownerDocument?.scrollingElement ? node.ownerDocument : node;
      if (isElement(scroller) || isDocument(scroller)) read(scroller);
      watch.noteUserPosition();
    });

  watch.listen('scroll', (target) => read(target as Scroller));
  watch.scopes.each((scope) => isDocument(scope) && scrollers.add(scope));
  watch.readAtRest(() =>
    scrollers
      .list()
      .filter((it) => it.isConnected)
      .forEach(read),
  );
  watch.scopes.eachRealm((realm) => {
    const { prototype } = realm.Element;
    watch.trap(prototype, 'set scrollTop, set scrollLeft, scroll, scrollTo, scrollBy', { after: expectScroll });
    watch.trap(prototype, 'scrollIntoView', { after: (element) => lineageOf(element).forEach(expectScroll) });
    watch.trap(realm.HTMLElement.prototype, 'focus, blur', {});
    watch.trap(realm, 'scroll, scrollTo, scrollBy', { after: () => expectScroll(realm.document) });
  });
}
